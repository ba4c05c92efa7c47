package schwirl.decomposition.steady;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.diagnostics.notice.StallDiagnosis;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.GlobalSums;
import schwirl.decomposition.newton.DistributedSystem;
import schwirl.decomposition.newton.JfnkSolver;
import schwirl.decomposition.newton.NewtonFailure;
import schwirl.decomposition.newton.SolverCounts;
import schwirl.decomposition.stepping.Coupling;
import schwirl.decomposition.stepping.CouplingSettings;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.SteadyProgress;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.text.MessageFormats;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.RungeKutta;
import schwirl.solver.time.Slot;
import schwirl.solver.time.Stage;

/**
 * Marches to a steady flow in pseudo-time, in which every cell takes its own step. The clock counts
 * one unit of time for each step.
 */
public final class PseudoTimeCoupling implements Coupling {
  /** Beyond this CFL number, a step is Newton's method on the steady equations. */
  private static final double MOST_CFL = 1e8;

  /**
   * The share of the residual that a linear solve aims to leave, and the most that counts as
   * success.
   */
  private static final double FORCING = 0.05;

  private static final double POOR = 0.3;

  /** How the failure of a flow that has run out of steps begins. */
  public static final String OUT_OF_STEPS = "The flow is not steady after ";

  private final Domain domain;
  private final CouplingSettings couplingSettings;
  private final DistributedSystem system;
  private final ConservedTotals invariants;
  private final @Nullable JfnkSolver newton;
  private final Consumer<Domain> start;
  private final ResidualTrend trend;
  private RunProgress progress;

  /** Calls {@code start} before the first step, to improve on the initial state. */
  PseudoTimeCoupling(
      Domain domain,
      CouplingSettings couplingSettings,
      RunProgress progress,
      Consumer<Domain> start) {
    this.domain = domain;
    this.couplingSettings = couplingSettings;
    this.start = start;
    trend = new ResidualTrend(progress.steps());
    system = DistributedSystem.whole(domain);
    invariants = new ConservedTotals(domain);
    newton =
        domain.scheme().integrator().implicit()
            ? new JfnkSolver(system, couplingSettings.implicit().solver(system, true))
            : null;
    double residual = residual(progress.time());
    SteadyProgress before = progress.steady();
    List<Double> totals = invariants.read();
    this.progress =
        progress.with(
            before.cfl() > 0
                ? new SteadyProgress(
                    before.first(),
                    residual,
                    before.cfl(),
                    totals.size() == before.totals().size() ? before.totals() : totals)
                : new SteadyProgress(residual, residual, givenCfl(), totals));
  }

  /**
   * Takes charge of a domain. At step 0 it starts from coarser grids, with {@code initial} on the
   * coarsest. Collective.
   */
  public static Coupling start(
      Domain domain,
      CouplingSettings couplingSettings,
      PrescribedState initial,
      RunProgress progress) {
    return new PseudoTimeCoupling(
        domain,
        couplingSettings,
        progress,
        fine -> new GridSequencing(couplingSettings, initial).improve(fine));
  }

  private double givenCfl() {
    return couplingSettings.size().at(1);
  }

  @Override
  public RunProgress progress() {
    return progress;
  }

  @Override
  public void advance(double until, long lastStep) throws DivergedException {
    if (progress.steps() >= lastStep) {
      throw new DivergedException(
          OUT_OF_STEPS
              + "%s: the residual is %s of its first value."
                  .formatted(
                      MessageFormats.count(progress.steps(), "step"),
                      MessageFormats.number(progress.steady().fall(), 3)),
          diagnosis().outOfSteps(trend, progress.steady().now()));
    }
    double time = progress.time();
    List<Double> totals = progress.steady().totals();
    if (progress.steps() == 0) {
      start.accept(domain);
      invariants.restore(totals);
      residual(time);
    }
    double cfl =
        newton == null ? Math.min(progress.steady().cfl(), givenCfl()) : progress.steady().cfl();
    int attempts = 1;
    double growth;
    while ((growth = newton == null ? explicitStep(cfl, time) : implicitStep(newton, cfl, time))
        == 0) {
      if (attempts++ > StepSize.MAX_HALVINGS) {
        throw failure(time);
      }
      cfl /= newton == null ? 2 : 8;
      residual(time);
    }
    domain.subdomains().forEach(subdomain -> subdomain.acceptStep(0));
    invariants.restore(totals);
    // Signals travel with this.
    domain.communicator().allReduceMax(0);
    progress =
        progress
            .after(time + 1, attempts * domain.mesh().cells(), false, attempts > 1)
            .plus(newton == null ? SolverCounts.NONE : newton.takeCounts().withSteps(1))
            .with(
                new SteadyProgress(
                    progress.steady().first(),
                    residual(time + 1),
                    Math.min(MOST_CFL, growth * cfl),
                    totals));
    trend.add(progress.steady().now(), lastStep);
  }

  private StallDiagnosis diagnosis() {
    return new StallDiagnosis(domain, couplingSettings.implicit(), progress.time());
  }

  /** Evaluates the current state, as the next step needs. */
  private double residual(double time) {
    system.forEach(member -> system.equations(member).beginLocal(time));
    system.evaluate(Slot.CURRENT, time);
    return Math.sqrt(
        GlobalSums.everywhere(
                domain, 1, (member, sums) -> system.equations(member).addSquaredRhs(sums[0]))[0]
            / system.unknowns());
  }

  /** Each kind of step returns the factor on the next CFL number, or 0 if it failed. */
  private double explicitStep(double cfl, double time) {
    for (Stage stage : ((RungeKutta) domain.scheme().time()).stages()) {
      if (!stage.from().equals(Slot.CURRENT)) {
        system.evaluate(stage.from(), time);
      }
      if (domain.largest(member -> system.equations(member).advance(stage, cfl, time) ? 0 : 1)
          > 0) {
        return 0;
      }
    }
    return 1.05;
  }

  /**
   * One Newton iteration on a backward Euler step. The CFL number doubles while they lower the
   * residual with ease.
   */
  private double implicitStep(JfnkSolver solver, double cfl, double time) {
    system.forEach(member -> system.equations(member).stretch(cfl));
    double norm = system.measure(Bdf2.ITERATE);
    if (norm == 0) {
      return 1;
    }
    JfnkSolver.Progress progress = solver.improve(time, cfl, true, norm, FORCING * norm);

    if (progress.share() < 1) {
      return progress.share();
    }
    double left = progress.norm() / norm;
    return left > 2 * POOR ? 0.7 : left > POOR ? 1 : 2;
  }

  private DivergedException failure(double time) {
    long step = progress.steps() + 1;
    if (newton != null) {
      return new DivergedException(
          NewtonFailure.describe(NewtonFailure.in(system), domain.communicator(), time, step)
              .orElseThrow(),
          diagnosis().failedStep());
    }
    Unphysical cell =
        ((RungeKutta) domain.scheme().time())
            .stages().stream()
                .flatMap(
                    stage -> domain.firstUnphysical(domain.subdomains(), stage.into()).stream())
                .findFirst()
                .orElseThrow();
    return new DivergedException(
        DivergedException.words(cell, domain.mesh().dimension(), time, step),
        diagnosis().failedStep());
  }
}
