package schwirl.io.checkpoint;

import static java.util.Objects.requireNonNull;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.io.file.Hdf5Group;
import schwirl.solver.grid.CellArray;
import schwirl.solver.statistics.Accumulator;
import schwirl.solver.statistics.Moments;
import schwirl.solver.statistics.SampleClock;
import schwirl.solver.statistics.WallLoads;
import schwirl.solver.subdomain.Subdomain;

/** The statistics in a checkpoint: for each subdomain, its clock and its moments as they stand. */
public final class StoredStatistics {
  private static final String GROUP = "statistics";
  private static final String CLOCK = "clock";
  private static final String WALL_PLACES = "wall_places";
  private static final String WALL_MOMENTS = "wall_moments";

  private final Checkpoint checkpoint;
  private final double time;

  public StoredStatistics(Checkpoint checkpoint) {
    this.checkpoint = checkpoint;
    time = checkpoint.header().progress().time();
  }

  /** Puts nothing for a subdomain that gathers none. See {@link Checkpoint#capture}. */
  static void put(Subdomain subdomain, Hdf5Group parent, UnaryOperator<double[]> keep) {
    Accumulator statistics = subdomain.statistics();
    if (statistics == null) {
      return;
    }
    Hdf5Group group = parent.putGroup(GROUP);
    SampleClock clock = statistics.clock();
    group.putDataset(
        CLOCK,
        new double[] {
          clock.start(), clock.taken(), clock.held(), (double) clock.steps(), (double) clock.age()
        });
    if (clock.isBlank()) {
      return;
    }
    Moments cells = statistics.sums().cells();
    RankFile.putCells(subdomain, keep.apply(cells.raw()), cells.layout().names(), group);
    List<WallLoads.Place> places = statistics.wallPlaces();
    if (!places.isEmpty()) {
      group.putDataset(
          WALL_PLACES, places.stream().flatMapToDouble(WallLoads.Place::numbers).toArray());
      group.putDataset(
          WALL_MOMENTS,
          IntStream.range(0, places.size())
              .mapToObj(n -> statistics.sums().walls().get(Moments.FIRST + n))
              .flatMapToDouble(Arrays::stream)
              .toArray());
    }
  }

  /** When the stored window starts, which may be yet to come; empty if the run gathered none. */
  public Optional<Double> start() throws IOException {
    Checkpoint.Part first = new Checkpoint.Part(0, checkpoint.header().boxes().getFirst().cells());
    try {
      return checkpoint.groupOf(first).getChildren().containsKey(GROUP)
          ? Optional.of(clockOf(first).start())
          : Optional.empty();
    } catch (HdfException e) {
      throw checkpoint.unreadable(e);
    } finally {
      checkpoint.close();
    }
  }

  /**
   * Gives them to this rank's subdomains, which gather from that start, and lets go of the files.
   */
  public void restore(Domain domain) throws IOException {
    try {
      for (int s = 0; s < domain.subdomains().size(); s++) {
        restore(domain.subdomains().get(s), domain.box(s));
      }
    } catch (HdfException e) {
      throw checkpoint.unreadable(e);
    } finally {
      checkpoint.close();
    }
  }

  /**
   * With local steps, the parts of a new subdomain may have been sampled at different times. Each
   * is then brought up to the checkpoint's.
   */
  private void restore(Subdomain subdomain, BlockBox box) throws IOException {
    Accumulator statistics = requireNonNull(subdomain.statistics());
    if (time <= statistics.clock().start()) {
      return;
    }
    List<Checkpoint.Part> parts = checkpoint.parts(box);
    boolean alike = parts.stream().map(this::clockOf).distinct().count() == 1;
    Map<WallLoads.Place, double[]> walls = new HashMap<>();
    Moments moments = statistics.sums().cells();
    CellArray cells = new CellArray(subdomain.grid(), moments.raw());
    for (Checkpoint.Part part : parts) {
      SampleClock clock = clockOf(part);
      if (clock.isBlank()) {
        continue;
      }
      Function<Moments.Layout, Consumer<double[]>> settling =
          layout -> alike ? _ -> {} : packed -> Accumulator.settle(packed, layout, clock, time);
      double[] packed = checkpoint.read(part, GROUP + "/", moments.layout().names());
      settling.apply(moments.layout()).accept(packed);
      cells.unpack(packed, 0, part.cells().relativeTo(box.cells()));
      ExtraPieces.restore(
          groupOf(part),
          new BlockBox(box.block(), part.cells()),
          subdomain,
          cells,
          settling.apply(moments.layout()));
      readWalls(groupOf(part), settling.apply(WallLoads.LAYOUT), walls);
    }
    double[] unknown = new double[WallLoads.LAYOUT.planes()];
    Arrays.fill(unknown, Double.NaN);
    List<WallLoads.Place> places = statistics.wallPlaces();
    SampleClock clock = clockOf(parts.getFirst());
    for (int n = 0; n < places.size() && !clock.isBlank(); n++) {
      statistics.sums().walls().set(Moments.FIRST + n, walls.getOrDefault(places.get(n), unknown));
    }
    statistics.resume(alike ? clock : clock.settledAt(time));
  }

  private static void readWalls(
      Group group, Consumer<double[]> adjust, Map<WallLoads.Place, double[]> into) {
    if (group.getChildren().get(WALL_PLACES) instanceof Dataset stored) {
      double[] places = (double[]) stored.getData();
      double[] moments = (double[]) group.getDatasetByPath(WALL_MOMENTS).getData();
      int planes = WallLoads.LAYOUT.planes();
      for (int n = 0; n < places.length / WallLoads.Place.NUMBERS; n++) {
        double[] own = Arrays.copyOfRange(moments, n * planes, (n + 1) * planes);
        adjust.accept(own);
        into.put(WallLoads.Place.of(places, n * WallLoads.Place.NUMBERS), own);
      }
    }
  }

  private Group groupOf(Checkpoint.Part part) {
    return (Group) checkpoint.groupOf(part).getByPath(GROUP);
  }

  private SampleClock clockOf(Checkpoint.Part part) {
    double[] n = (double[]) groupOf(part).getDatasetByPath(CLOCK).getData();
    return new SampleClock(n[0], n[1], n[2], (long) n[3], (long) n[4]);
  }
}
