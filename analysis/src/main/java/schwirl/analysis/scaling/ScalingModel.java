package schwirl.analysis.scaling;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.parallel.NetworkCost;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.partition.StepCostModel;
import schwirl.decomposition.setup.auto.IntegratorChoice;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.file.FlatJson;
import schwirl.solver.time.RungeKutta;

/**
 * Predicts the time of a study's work from the real partition at any size, a cost for each cell,
 * and the network. It knows nothing of a crowded network, nor of caches that a smaller share comes
 * to fit.
 */
public final class ScalingModel {
  /**
   * For waveform relaxation that was not measured: the Schwarz iterations of a window, and its
   * steps.
   */
  private static final double ITERATIONS = 3;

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
  private final List<ScalingPoint> sizes;
  private final NetworkCost network;

  /** Takes at least one size. */
  public ScalingModel(Study study, List<ScalingPoint> sizes) throws IOException {
    this.study = study;
    this.sizes = sizes;
    List<FlatJson> studyRuns =
        new ArrayList<>(sizes.stream().flatMap(size -> size.studyRuns().stream()).toList());
    if (Files.exists(study.networkResult())) {
      studyRuns.add(FlatJson.read(study.networkResult()));
    }
    // Of the ranks that had a core each, if any had.
    Comparator<FlatJson> roomy =
        Comparator.comparing(
            studyRun -> studyRun.number("threads") <= studyRun.number("cores_per_rank"));
    Comparator<FlatJson> telling = roomy.thenComparingDouble(studyRun -> studyRun.number("ranks"));
    studyRuns.removeIf(studyRun -> !studyRun.has("network.latency"));
    studyRuns.stream()
        .max(telling)
        .ifPresent(best -> studyRuns.removeIf(studyRun -> telling.compare(studyRun, best) < 0));
    network =
        new NetworkCost(
            given(
                study.prediction().latency(),
                ScalingPoint.median(studyRuns, studyRun -> studyRun.number("network.latency"))),
            given(
                study.prediction().bandwidth(),
                ScalingPoint.median(studyRuns, studyRun -> studyRun.number("network.bandwidth"))));
  }

  private static double given(double asked, double measured) {
    return Double.isNaN(asked) ? measured : asked;
  }

  /** NaN where it was neither measured nor given. */
  public NetworkCost network() {
    return network;
  }

  /** For each measured size, and then each that is to be predicted. */
  public List<Forecast> forecasts() throws InputException {
    List<Forecast> forecasts = new ArrayList<>();
    Set<CouplingScheme> missing = EnumSet.of(CouplingScheme.LOCKSTEP, CouplingScheme.WAVEFORM);
    for (ScalingPoint size : sizes) {
      Case setup = caseAt(size.variant(), size.workers(), List.of());
      missing.remove(setup.decomposition().coupling());
      Partition partition = measuredPartition(setup, size);
      double cost = cellCost(size.variant(), size.workers());
      StepCostModel demand = demand(setup, partition, size);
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
    for (int variant : sizes.stream().map(ScalingPoint::variant).distinct().toList()) {
      predict(variant, List.of(), forecasts);
    }
    Case first = caseAt(sizes.getFirst().variant(), 1, List.of());
    // Neither a steady flow nor "auto" leaves the coupling to the case.
    for (CouplingScheme coupling :
        first.time().steady() || first.choice().isPresent() ? Set.<CouplingScheme>of() : missing) {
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

  private Partition measuredPartition(Case setup, ScalingPoint size) {
    int ranks = study.ranksAt(size.workers());
    int threads = study.threadsAt(size.workers());
    List<BlockBox> blockBoxes =
        cut(setup, study.weak() ? size.workers() : study.workers().getLast(), 1).boxes();
    return setup
        .problem()
        .partitioner(_ -> {})
        .keep(blockBoxes, setup.decomposition().request(), ranks, threads);
  }

  private static Partition cut(Case setup, int ranks, int threads) {
    return setup
        .problem()
        .partitioner(_ -> {})
        .cut(setup.decomposition().request(), ranks, threads);
  }

  private void predict(int variant, List<String> coupling, List<Forecast> forecasts)
      throws InputException {
    ScalingPoint measured = referenceSize(variant, Integer.MAX_VALUE);
    double cost = cellCost(variant, Integer.MAX_VALUE);
    for (int workers : study.prediction().workers()) {
      Case own = caseAt(variant, workers, study.prediction().overrides());
      Case setup =
          coupling.isEmpty()
              ? own
              : caseAt(
                  variant,
                  workers,
                  Stream.concat(study.prediction().overrides().stream(), coupling.stream())
                      .toList());
      int threads = study.mode().equals("hybrid") ? study.threadsAt(workers) : 1;
      Partition partition = cut(setup, workers / threads, threads);
      Partition alone = cut(own, 1, 1);
      double step = demand(setup, partition, measured).seconds(cost, network);
      double stepAlone = demand(own, alone, measured).work() * cellCost(variant, 1);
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
  private ScalingPoint referenceSize(int variant, int workers) {
    List<ScalingPoint> own = sizes.stream().filter(size -> size.variant() == variant).toList();
    return workers <= own.getFirst().workers()
        ? own.getFirst()
        : own.stream()
            .filter(size -> !size.oversubscribed())
            .reduce((_, later) -> later)
            .orElse(own.getFirst());
  }

  /** The seconds that a cell's worth of work takes in a step, with no waiting. */
  public double cellCost(int variant, int workers) throws InputException {
    ScalingPoint size = referenceSize(variant, workers);
    Case setup = caseAt(variant, size.workers(), List.of());
    Partition partition = measuredPartition(setup, size);
    return given(
        study.prediction().cellCost(),
        size.compute() / size.median("steps") / demand(setup, partition, size).meanWork());
  }

  private static StepCostModel demand(Case setup, Partition partition, ScalingPoint measured) {
    if (setup.implicitRegion().isEmpty()) {
      return StepCostModel.of(setup.mesh(), partition, rhythm(setup, partition, measured));
    }
    IntegratorChoice.Work work = setup.choice().orElseThrow().work();
    int stages = ((RungeKutta) setup.scheme().time()).stages().size();
    return StepCostModel.ofMixed(
        setup.mesh(),
        partition,
        stages,
        evaluations(measured),
        work.implicitStep() * 2 / stages,
        work.replacedSteps() * 2 / stages);
  }

  /** Of the residual, in an implicit step. */
  private static double evaluations(ScalingPoint measured) {
    return measured.median("implicit.linear_iterations_per_step")
        + 2 * measured.median("implicit.newton_per_step");
  }

  private static StepCostModel.Rhythm rhythm(
      Case setup, Partition partition, ScalingPoint measured) {
    boolean implicit = setup.scheme().integrator().implicit();
    double stages =
        setup.scheme().time() instanceof RungeKutta explicit
            ? explicit.stages().size()
            : evaluations(measured);
    if (setup.decomposition().coupling() == CouplingScheme.LOCKSTEP) {
      return new StepCostModel.Rhythm(stages, implicit ? 3 * stages : 1, false, 1, 1, 0);
    }
    boolean relaxes =
        setup.decomposition().coupling().windowed()
            ? setup.decomposition().schwarz().groups(setup.mesh(), partition).count()
                > partition.levels()
            : partition.boxes().size() > 1;
    double iterations = measured.median("schwarz.iterations_per_window");
    return new StepCostModel.Rhythm(
        stages,
        1,
        relaxes,
        iterations >= 2 ? iterations : ITERATIONS,
        given(measured.median("steps") / measured.median("schwarz.windows"), WINDOW),
        setup.decomposition().schwarz().overlap() - setup.scheme().ghostWidth());
  }
}
