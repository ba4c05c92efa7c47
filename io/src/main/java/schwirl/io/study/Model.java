package schwirl.io.study;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import schwirl.decomposition.coupling.CouplingScheme;
import schwirl.decomposition.mesh.Piece;
import schwirl.decomposition.partition.Cutting;
import schwirl.decomposition.partition.Demand;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.Partitioner;
import schwirl.decomposition.transport.Network;
import schwirl.io.InputException;
import schwirl.io.Stored;
import schwirl.io.casefile.Case;

/**
 * Predicts the time of a study's work from the real partition at any size, a cost for each cell,
 * and the network. It knows nothing of a crowded network, nor of caches that a smaller share comes
 * to fit.
 */
public final class Model {
  /** For waveform relaxation that was not measured: the sweeps of a window, and its steps. */
  private static final double SWEEPS = 3;

  private static final double WINDOW = 8;

  /**
   * The model's figures for a size.
   *
   * @param speedup over one worker under the variant's own coupling, on the same mesh
   * @param measured the seconds of that size; NaN for a prediction
   */
  public record Forecast(
      int variant,
      String coupling,
      int workers,
      long cells,
      double imbalance,
      double seconds,
      double speedup,
      double measured) {}

  private final Study study;
  private final List<Size> sizes;
  private final Network network;

  /** Takes at least one size. */
  public Model(Study study, List<Size> sizes) throws IOException {
    this.study = study;
    this.sizes = sizes;
    List<Stored> laps =
        new ArrayList<>(sizes.stream().flatMap(size -> size.laps().stream()).toList());
    if (Files.exists(study.networkResult())) {
      laps.add(Stored.read(study.networkResult()));
    }
    // Of the ranks that had a core each, if any had.
    Comparator<Stored> roomy =
        Comparator.comparing(lap -> lap.number("threads") <= lap.number("cores_per_rank"));
    Comparator<Stored> telling = roomy.thenComparingDouble(lap -> lap.number("ranks"));
    laps.removeIf(lap -> !lap.has("network.latency"));
    laps.stream()
        .max(telling)
        .ifPresent(best -> laps.removeIf(lap -> telling.compare(lap, best) < 0));
    network =
        new Network(
            given(
                study.outlook().latency(), Size.median(laps, lap -> lap.number("network.latency"))),
            given(
                study.outlook().bandwidth(),
                Size.median(laps, lap -> lap.number("network.bandwidth"))));
  }

  private static double given(double asked, double measured) {
    return Double.isNaN(asked) ? measured : asked;
  }

  /** NaN where it was neither measured nor given. */
  public Network network() {
    return network;
  }

  /** For each measured size, and then each that is to be predicted. */
  public List<Forecast> forecasts() throws InputException {
    List<Forecast> forecasts = new ArrayList<>();
    Set<CouplingScheme> missing = EnumSet.of(CouplingScheme.LOCKSTEP, CouplingScheme.WAVEFORM);
    for (Size size : sizes) {
      Case setup = caseAt(size.variant(), size.workers(), List.of());
      missing.remove(setup.decomposition().coupling());
      Partition partition = measuredPartition(setup, size);
      double cost = cellCost(size.variant(), size.workers());
      Demand demand = Demand.of(setup.mesh(), partition, rhythm(setup, partition, size));
      double seconds =
          size.median("steps")
              * (partition.ranks() > 1 ? demand.seconds(cost, network) : demand.work() * cost);
      forecasts.add(
          new Forecast(
              size.variant(),
              setup.decomposition().coupling().key(),
              size.workers(),
              setup.mesh().cells(),
              partition.imbalance(),
              seconds,
              Double.NaN,
              size.seconds()));
    }
    for (int variant : sizes.stream().map(Size::variant).distinct().toList()) {
      predict(variant, List.of(), forecasts);
    }
    for (CouplingScheme coupling :
        caseAt(sizes.getFirst().variant(), 1, List.of()).time().steady()
            ? Set.<CouplingScheme>of()
            : missing) {
      predict(
          sizes.getFirst().variant(),
          List.of("decomposition.coupling=" + coupling.key()),
          forecasts);
    }
    return forecasts;
  }

  private Case caseAt(int variant, int workers, List<String> more) throws InputException {
    return study.read(study.overridesAt(variant, workers, more));
  }

  private Partition measuredPartition(Case setup, Size size) {
    int ranks = study.ranksAt(size.workers());
    int threads = study.threadsAt(size.workers());
    List<Piece> pieces =
        cut(setup, study.weak() ? size.workers() : study.workers().getLast(), 1).pieces();
    return new Partitioner(setup.mesh(), setup.stepping(), _ -> {})
        .keep(pieces, setup.decomposition().cutting(), ranks, threads);
  }

  private static Partition cut(Case setup, int ranks, int threads) {
    return new Partitioner(setup.mesh(), setup.stepping(), _ -> {})
        .cut(setup.decomposition().cutting(), ranks, threads);
  }

  private void predict(int variant, List<String> coupling, List<Forecast> forecasts)
      throws InputException {
    Size measured = gauge(variant, Integer.MAX_VALUE);
    double cost = cellCost(variant, Integer.MAX_VALUE);
    for (int workers : study.outlook().workers()) {
      Case own = caseAt(variant, workers, study.outlook().overrides());
      Case setup =
          coupling.isEmpty()
              ? own
              : caseAt(
                  variant,
                  workers,
                  Stream.concat(study.outlook().overrides().stream(), coupling.stream()).toList());
      int threads = study.mode().equals("hybrid") ? study.threadsAt(workers) : 1;
      Partition partition = cut(setup, workers / threads, threads);
      Partition alone = cut(own, 1, 1);
      double step =
          Demand.of(setup.mesh(), partition, rhythm(setup, partition, measured))
              .seconds(cost, network);
      double stepAlone =
          Demand.of(own.mesh(), alone, rhythm(own, alone, measured)).work() * cellCost(variant, 1);
      forecasts.add(
          new Forecast(
              variant,
              setup.decomposition().coupling().key(),
              workers,
              setup.mesh().cells(),
              partition.imbalance(),
              measured.median("steps") * step,
              stepAlone / step,
              Double.NaN));
    }
  }

  /**
   * The size whose cost stands for so many workers: one core is faster alone than with the others
   * busy.
   */
  private Size gauge(int variant, int workers) {
    List<Size> own = sizes.stream().filter(size -> size.variant() == variant).toList();
    return workers <= own.getFirst().workers()
        ? own.getFirst()
        : own.stream()
            .filter(size -> !size.oversubscribed())
            .reduce((_, later) -> later)
            .orElse(own.getFirst());
  }

  /** The seconds that a cell's worth of work takes in a step, with no waiting. */
  public double cellCost(int variant, int workers) throws InputException {
    Size size = gauge(variant, workers);
    Case setup = caseAt(variant, size.workers(), List.of());
    Partition partition = measuredPartition(setup, size);
    return given(
        study.outlook().cellCost(),
        size.compute()
            / size.median("steps")
            / Demand.of(setup.mesh(), partition, rhythm(setup, partition, size)).meanWork());
  }

  private static Demand.Rhythm rhythm(Case setup, Partition partition, Size measured) {
    boolean implicit = setup.scheme().integrator().implicit();
    double stages =
        implicit
            ? measured.median("implicit.linear_iterations_per_step")
                + 2 * measured.median("implicit.newton_per_step")
            : setup.scheme().integrator().stages().size();
    if (setup.decomposition().coupling() == CouplingScheme.LOCKSTEP) {
      return new Demand.Rhythm(stages, implicit ? 3 * stages : 1, false, 1, 1, 0);
    }
    boolean relaxes =
        partition.pieces().size() > 1
            && !(setup.decomposition().cutting() instanceof Cutting.Auto && partition.tiers() > 1);
    double sweeps = measured.median("schwarz.iterations_per_window");
    return new Demand.Rhythm(
        stages,
        1,
        relaxes,
        sweeps >= 2 ? sweeps : SWEEPS,
        given(measured.median("steps") / measured.median("schwarz.windows"), WINDOW),
        setup.decomposition().schwarz().overlap() - setup.scheme().ghostWidth());
  }
}
