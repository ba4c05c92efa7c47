package schwirl.app.run;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import schwirl.app.output.ForceAverages;
import schwirl.decomposition.diagnostics.HistorySample;
import schwirl.decomposition.diagnostics.HistorySampler;
import schwirl.decomposition.diagnostics.signal.SettlingDetector;
import schwirl.decomposition.diagnostics.statistics.FlowStatistics;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.setup.Couplings;
import schwirl.decomposition.stepping.Coupling;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.Lookahead;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.CheckpointHeader;

/**
 * A case's coupling, whose progress also tells how far the flow has settled. It watches the lift of
 * each solid, or without one the first probe.
 */
final class SettlingCoupling implements Coupling {
  /** Explicit steps resolve sound, so a period takes hundreds of them and few need a sample. */
  private static final int MOST_STEPS_BETWEEN = 16;

  private static final int SAMPLES_IN_A_PERIOD = 64;

  /** Forces are steady once they have been constant while the flow went so many lengths. */
  private static final double STEADY_PASSAGES = 10;

  private final Coupling coupling;
  private final Case setup;
  private final Domain domain;
  private final HistorySampler sampler;
  private final SettlingDetector detector;
  private final boolean byLift;
  private RunProgress.Settling settling;

  private SettlingCoupling(
      Coupling coupling, Case setup, Domain domain, RunProgress.Settling earlier) {
    this.coupling = coupling;
    this.setup = setup;
    this.domain = domain;
    byLift = setup.dimension() > 1 && !setup.solids().isEmpty();
    sampler =
        new HistorySampler(
            domain, byLift ? List.of() : setup.probes().subList(0, 1), setup.ambientPressure());
    // A probe may lie in calm gas, and what uses the time may stir the flow again.
    boolean mayEndSteady = byLift && Lookahead.timedFields(domain).isEmpty();
    detector =
        new SettlingDetector(
            new SettlingDetector.Goal(
                setup.time().settled(),
                setup.forces().averageFrom(),
                setup.time().end(),
                mayEndSteady
                    ? STEADY_PASSAGES * setup.forces().passage()
                    : Double.POSITIVE_INFINITY),
            byLift ? setup.solids().size() : 2,
            !byLift,
            coupling.progress().time(),
            earlier);
    if (earlier.memory().isEmpty()) {
      settling = new RunProgress.Settling(coupling.progress().time(), 0, false, List.of());
    } else if (earlier.from() < setup.forces().averageFrom()) {
      settling = new RunProgress.Settling(earlier.from(), 0, false, earlier.memory());
    } else {
      settling = earlier;
    }
  }

  /** The case's own coupling, unless it has {@code time.settled}. Collective. */
  static Coupling create(Case setup, Domain domain, Optional<CheckpointHeader> resumed) {
    RunProgress start = resumed.map(CheckpointHeader::progress).orElse(RunProgress.START);
    Coupling coupling =
        Couplings.create(setup.problem(), domain, start.with(RunProgress.Settling.NONE));
    boolean changed =
        resumed.stream()
            .flatMap(header -> header.changes().stream())
            .anyMatch(change -> change.time() == start.time());
    return setup.time().settled() == 0
        ? coupling
        : new SettlingCoupling(
            coupling, setup, domain, changed ? RunProgress.Settling.NONE : start.settling());
  }

  @Override
  public RunProgress progress() {
    return coupling.progress().with(settling);
  }

  @Override
  public void advance(double until, long lastStep) throws DivergedException {
    double before = coupling.progress().time();
    coupling.advance(until, lastStep);
    RunProgress now = coupling.progress();
    if (now.reachedMultipleOf(stepsBetween((now.time() - before) / now.stride()))) {
      settling = detector.add(now.time(), loads(now.time()));
      if (settling.from() == now.time()) {
        setup
            .statistics()
            .filter(wanted -> !wanted.own())
            .ifPresent(
                wanted -> FlowStatistics.beginAt(domain, Math.max(wanted.from(), now.time())));
      }
    }
  }

  /** A power of two, so that the samples stay evenly spaced while the step and the period vary. */
  private int stepsBetween(double step) {
    double steps = detector.shortestPeriod() / step / SAMPLES_IN_A_PERIOD;
    return setup.takesImplicitSteps()
        ? 1
        : Integer.highestOneBit((int) Math.clamp(steps, 1, MOST_STEPS_BETWEEN));
  }

  /** The same on every rank. */
  private List<SettlingDetector.Load> loads(double time) {
    HistorySample sample = sampler.read(time);
    if (!byLift) {
      List<Double> state = sample.probes().getFirst();
      double across = setup.dimension() > 1 ? state.get(VELOCITY + 1) : 0;
      double sound = Math.sqrt(state.get(PRESSURE) / state.get(DENSITY));
      return List.of(
          new SettlingDetector.Load(state.get(VELOCITY), across, ForceAverages.ROUNDING * sound),
          new SettlingDetector.Load(
              0,
              state.get(PRESSURE) - setup.ambientPressure(),
              ForceAverages.ROUNDING * state.get(PRESSURE)));
    }
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (int s = 0; s < setup.solids().size(); s++) {
      double[] force = setup.forces().coefficients(sample.forces().get(s));
      numbers.add(force[0]).add(force[1]);
      numbers.add(ForceAverages.noise(setup, setup.solids().get(s), sample.totals().get(ENERGY)));
    }
    double[] shared = domain.communicator().broadcast(numbers.build().toArray());
    return IntStream.range(0, setup.solids().size())
        .mapToObj(
            s -> new SettlingDetector.Load(shared[3 * s], shared[3 * s + 1], shared[3 * s + 2]))
        .toList();
  }
}
