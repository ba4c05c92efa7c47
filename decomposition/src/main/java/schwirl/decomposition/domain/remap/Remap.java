package schwirl.decomposition.domain.remap;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.SequencedMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import schwirl.decomposition.domain.GlobalSums;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.parallel.Communicator;
import schwirl.solver.cut.CutCells;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.SpaceTimeFunction;
import schwirl.solver.simd.ExactSum;
import schwirl.solver.subdomain.GasVisitor;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * A stored state on a new mesh, which may have more axes. Each new cell takes the mean, over its
 * volume, of the stored cells' limited linear states. That depends on the two meshes alone, and so
 * on the partition of neither.
 */
public final class Remap {
  /** The points whose states {@link #byPlace} remembers. */
  private static final int RECENT = 256;

  private final MeshSearch source;
  private final MeshSearch target;
  private final StoredCells stored;
  private final Gas gas;
  private final Optional<PrescribedState> fill;
  private final boolean sameCells;

  /**
   * Reads nothing yet.
   *
   * @param gas of the new mesh
   * @param fill the state of whatever the stored mesh does not cover
   */
  public Remap(Mesh from, StoredCells stored, Mesh to, Gas gas, Optional<PrescribedState> fill) {
    source = new MeshSearch(from);
    target = new MeshSearch(to);
    this.stored = stored;
    this.gas = gas;
    this.fill = fill;
    sameCells = to.geometry().differenceFrom(from.geometry()).isEmpty();
  }

  /** A point of the new mesh's gas that the stored mesh does not cover, if there is one. */
  public Optional<Point> firstGap() {
    return sameCells ? Optional.empty() : Gaps.first(source, target);
  }

  /** Whether the two meshes have any cell in common. */
  public boolean overlaps() {
    return target.regions().stream()
        .map(target.mesh()::bounds)
        .anyMatch(
            box ->
                IntStream.range(0, source.regions().size())
                    .anyMatch(region -> !source.within(region, box).isEmpty()));
  }

  /** Gives the gas of a subdomain its state. Threads may do so for several at once. */
  public void onto(Subdomain subdomain, BlockBox box) {
    SourceStates states = new SourceStates(source, stored);
    int region = target.regions().indexOf(target.mesh().regionAround(box));
    Box owned = box.cells();
    CutCells cuts = subdomain.cutCells();
    // A tile at a time, so that the stored cells which are needed next have mostly been read.
    for (Box tile : SourceStates.tiles(subdomain.grid().owned(), target.dimension())) {
      GasVisitor visitor =
          (i, j, k, piece, index, _, _) -> {
            MeshSearch.Cell cell =
                new MeshSearch.Cell(region, owned.x0() + i, owned.y0() + j, owned.z0() + k);
            double[] state = conserved(states, cell, piece);
            for (int v = 0; v < state.length; v++) {
              subdomain.cells(Slot.CURRENT).set(v, index, state[v]);
            }
          };
      visitor.visitAll(subdomain.grid(), cuts == null ? null : cuts.cells(), tile);
    }
  }

  private double[] conserved(SourceStates states, MeshSearch.Cell cell, int piece) {
    Donors donors =
        sameCells
            ? Donors.itself(source.at(Point.of(target.bounds(cell)::middle)).orElseThrow(), piece)
            : Donors.of(source, target.bounds(cell), target.pieces(cell), piece);
    double[] mean = new double[gas.layout().count()];
    if (donors.share() > 0) {
      // As differences from the first, which keeps a uniform state, and a single donor, exactly.
      double[] first = states.state(donors.list().getFirst());
      double volume = 0;
      for (Donors.Donor donor : donors.list()) {
        double[] state = states.state(donor);
        for (int v = 0; v < state.length; v++) {
          mean[v] += donor.volume() * (state[v] - first[v]);
        }
        volume += donor.volume();
      }
      for (int v = 0; v < first.length; v++) {
        mean[v] = mean[v] == 0 ? first[v] : first[v] + mean[v] / volume;
      }
    }
    if (donors.share() < 1) {
      double[] rest = new double[mean.length];
      gas.toConserved(fill.orElseThrow().at(target.centroid(cell, piece), 0), rest, 0, 1);
      Arrays.setAll(mean, v -> rest[v] + donors.share() * (mean[v] - rest[v]));
    }
    return mean;
  }

  /** The state of the new cell that holds a point, for a look at it that allocates no subdomain. */
  public PrescribedState byPlace() {
    SourceStates states = new SourceStates(source, stored);
    // Each variable is asked for in turn, by several threads at once.
    SequencedMap<Point, double[]> latest = new LinkedHashMap<>();
    IntFunction<SpaceTimeFunction> field =
        variable ->
            (x, y, z, _) -> {
              Point point = new Point(x, y, z);
              synchronized (states) {
                if (latest.size() > RECENT) {
                  latest.pollFirstEntry();
                }
                return latest.computeIfAbsent(point, _ -> primitive(states, point))[variable];
              }
            };
    return new PrescribedState(
        field.apply(DENSITY),
        IntStream.range(VELOCITY, gas.layout().momentumEnd()).mapToObj(field).toList(),
        field.apply(PRESSURE));
  }

  private double[] primitive(SourceStates states, Point point) {
    double[] primitive = new double[gas.layout().count()];
    MeshSearch.Cell cell = target.at(point).orElseThrow();
    int piece = 0;
    // The centroid of a sliver may lie on the face of a covered cell.
    if (target.volumes(cell) != 1) {
      Donors.Donor nearest = Donors.nearest(target, point).getFirst();
      cell = nearest.cell();
      piece = nearest.piece();
    }
    gas.toPrimitive(conserved(states, cell, piece), 0, 1, primitive);
    return primitive;
  }

  /**
   * The mean of each primitive variable over the stored gas within the new mesh's bounds. The ranks
   * share the reading. Collective.
   *
   * @param storedGas that of the stored state
   */
  public double[] mean(Communicator communicator, Gas storedGas) {
    int variables = gas.layout().count();
    double[] sums =
        GlobalSums.everywhere(
            share -> share.accept(communicator.rank()),
            communicator,
            variables + 1,
            (rank, into) -> addShare(rank, communicator.size(), storedGas, into));
    return IntStream.range(0, variables).mapToDouble(v -> sums[v] / sums[variables]).toArray();
  }

  private void addShare(int rank, int ranks, Gas storedGas, ExactSum[] sums) {
    SourceStates states = new SourceStates(source, stored);
    double[] primitive = new double[storedGas.layout().count()];
    for (int r = 0; r < source.regions().size(); r++) {
      int region = r;
      Box wanted = source.within(r, target.mesh().geometry().bounds());
      List<Box> tiles = SourceStates.tiles(source.regions().get(r).cells(), source.dimension());
      int from = (int) ((long) tiles.size() * rank / ranks);
      for (Box tile : tiles.subList(from, (int) (tiles.size() * (rank + 1L) / ranks))) {
        tile.intersection(wanted)
            .forEach(
                (i, j, k) -> {
                  MeshSearch.Cell cell = new MeshSearch.Cell(region, i, j, k);
                  for (int piece = 0; piece < source.volumes(cell); piece++) {
                    double volume = source.volume(cell, piece);
                    storedGas.toPrimitive(states.state(cell, piece), 0, 1, primitive);
                    for (int v = 0; v < primitive.length; v++) {
                      sums[v].add(volume * primitive[v]);
                    }
                    sums[sums.length - 1].add(volume);
                  }
                });
      }
    }
  }
}
