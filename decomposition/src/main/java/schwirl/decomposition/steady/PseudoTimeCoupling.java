package schwirl.decomposition.steady;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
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
import schwirl.decomposition.stepping.StepDriver;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.subdomain.SavedState;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Bdf2;
import schwirl.solver.time.RungeKutta;
import schwirl.solver.time.Slot;
import schwirl.solver.time.Stage;

/**
 * Marches to a steady flow in pseudo-time, in which every cell takes its own step. Its progress
 * counts one unit of time for each step.
 */
public final class PseudoTimeCoupling implements Coupling, StepDriver.Method<CflRetryPolicy.Plan> {
  /** Beyond this CFL number, a step is Newton's method on the steady equations. */
  private static final double MOST_CFL = 1e8;

  /**
   * The share of the residual that a linear solve aims to leave, and the most that counts as
   * success.
   */
  private static final double FORCING = 0.05;

  private static final double POOR = 0.3;

  private final Domain domain;
  private final CouplingSettings couplingSettings;
  private final DistributedSystem system;
  private final ConservedTotals conservedTotals;
  private final @Nullable JfnkSolver newton;
  private final Consumer<Domain> start;
  private final ResidualTrend trend;
  private final StallAdvice advice;
  private final StepDriver<CflRetryPolicy.Plan> driver;
  private RunProgress progress;

  /** The factor on the CFL number that the last attempt has earned. */
  private double growth;

  /** Calls {@code start} before the first step, to improve on the initial state. */
  PseudoTimeCoupling(
      Domain domain,
      CouplingSettings couplingSettings,
      RunProgress progress,
      StallAdvice advice,
      Consumer<Domain> start) {
    this.domain = domain;
    this.couplingSettings = couplingSettings;
    this.start = start;
    this.advice = advice;
    trend = new ResidualTrend(progress.steps());
    system = DistributedSystem.whole(domain);
    conservedTotals = new ConservedTotals(domain);
    newton =
        domain.scheme().integrator().implicit()
            ? new JfnkSolver(system, couplingSettings.implicit().solver(system, true))
            : null;
    driver =
        new StepDriver<>(
            this,
            newton == null
                ? new CflRetryPolicy(givenCfl(), 2)
                : new CflRetryPolicy(Double.POSITIVE_INFINITY, 8));
    double residual = residual(progress.time());
    SteadyProgress before = progress.steady();
    List<Double> totals = conservedTotals.read();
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
      RunProgress progress,
      StallAdvice advice) {
    return new PseudoTimeCoupling(
        domain,
        couplingSettings,
        progress,
        advice,
        fine -> new GridSequencing(couplingSettings, initial).initialise(fine));
  }

  /**
   * Takes charge of a domain that starts from another run's state, and so from no coarser grid.
   * That state may be all but steady, so the residual's fall counts from that of {@code reference},
   * if that is larger. Collective.
   */
  public static Coupling carryOn(
      Domain domain,
      CouplingSettings couplingSettings,
      PrescribedState reference,
      RunProgress progress,
      StallAdvice advice) {
    PseudoTimeCoupling coupling =
        new PseudoTimeCoupling(domain, couplingSettings, progress, advice, _ -> {});
    if (progress.steady().cfl() == 0) {
      coupling.countFrom(reference);
    }
    return coupling;
  }

  private void countFrom(PrescribedState reference) {
    List<SavedState> saved =
        domain.subdomains().stream().map(subdomain -> new SavedState(subdomain, false)).toList();
    saved.forEach(SavedState::save);
    domain.initialise(reference);
    double first = residual(progress.time());
    saved.forEach(SavedState::restore);
    domain.subdomains().forEach(Subdomain::resetBoundaryState);
    double now = residual(progress.time());
    SteadyProgress before = progress.steady();
    progress =
        progress.with(
            new SteadyProgress(first > now ? first : now, now, before.cfl(), before.totals()));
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
      throw DivergedException.notSteady(progress, advice.outOfSteps(progress, trend));
    }
    if (progress.steps() == 0) {
      start.accept(domain);
      conservedTotals.restore(progress.steady().totals());
      residual(progress.time());
    }
    driver.advance(progress, until, lastStep);
    trend.add(progress.steady().now(), lastStep);
  }

  @Override
  public void attempt(CflRetryPolicy.Plan plan) throws StepRejected {
    growth =
        newton == null
            ? explicitStep(plan.cfl(), progress.time())
            : implicitStep(newton, plan.cfl(), progress.time());
    if (growth == 0) {
      throw new StepRejected(
          newton == null ? StepRejected.Cause.UNPHYSICAL : StepRejected.Cause.UNSOLVED);
    }
  }

  @Override
  public void rollBack() {
    residual(progress.time());
  }

  @Override
  public void accept(CflRetryPolicy.Plan plan) {
    double time = progress.time() + 1;
    List<Double> totals = progress.steady().totals();
    domain.subdomains().forEach(subdomain -> subdomain.acceptStep(0));
    conservedTotals.restore(totals);
    // Requests to stop or to write a checkpoint travel with this.
    domain.communicator().allReduceMax(0);
    progress =
        progress
            .after(time, plan.attempt() * domain.mesh().cells(), false, plan.attempt() > 1)
            .plus(newton == null ? SolverCounts.NONE : newton.takeCounts().withSteps(1))
            .with(
                new SteadyProgress(
                    progress.steady().first(),
                    residual(time),
                    Math.min(MOST_CFL, growth * plan.cfl()),
                    totals));
  }

  /** Evaluates the current state, as the next step needs. */
  private double residual(double time) {
    system.forEach(member -> system.pseudoTimeStep(member).setLocalSteps(time));
    system.evaluate(Slot.CURRENT, time);
    return Math.sqrt(
        GlobalSums.everywhere(
                domain, 1, (member, sums) -> system.pseudoTimeStep(member).addSquaredRhs(sums[0]))[
                0]
            / system.unknowns());
  }

  /** Each kind of step returns the factor on the next CFL number, or 0 if it failed. */
  private double explicitStep(double cfl, double time) {
    for (Stage stage : ((RungeKutta) domain.scheme().time()).stages()) {
      if (!stage.from().equals(Slot.CURRENT)) {
        system.evaluate(stage.from(), time);
      }
      if (domain.largest(
              member -> system.pseudoTimeStep(member).explicitStage(stage, cfl, time) ? 0 : 1)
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
    system.forEach(member -> system.pseudoTimeStep(member).beginBackwardEuler(cfl));
    double norm = system.computeResidual(Bdf2.ITERATE);
    if (norm == 0) {
      return 1;
    }
    JfnkSolver.Progress progress = solver.iterate(time, cfl, true, norm, FORCING * norm);

    if (progress.stepFraction() < 1) {
      return progress.stepFraction();
    }
    double left = progress.residualNorm() / norm;
    return left > 2 * POOR ? 0.7 : left > POOR ? 1 : 2;
  }

  @Override
  public DivergedException failure(CflRetryPolicy.Plan plan, StepRejected why) {
    double time = progress.time();
    long step = progress.steps() + 1;
    if (newton != null) {
      return new DivergedException(
          DivergedException.Kind.NOT_CONVERGED,
          NewtonFailure.describe(
                  NewtonFailure.ofEachPart(system), domain.communicator(), time, step)
              .orElseThrow(),
          advice.failedStep(progress));
    }
    Unphysical cell =
        ((RungeKutta) domain.scheme().time())
            .stages().stream()
                .flatMap(
                    stage -> domain.firstUnphysical(domain.subdomains(), stage.into()).stream())
                .findFirst()
                .orElseThrow();
    return new DivergedException(
        DivergedException.Kind.UNPHYSICAL,
        DivergedException.words(cell, domain.mesh().dimension(), time, step),
        advice.failedStep(progress));
  }
}
