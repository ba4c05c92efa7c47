package schwirl.decomposition.stepping.lockstep;

import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.RungeKuttaStepper;
import schwirl.decomposition.stepping.StepDriver;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.solver.time.RungeKutta;

/**
 * All subdomains take the same Runge-Kutta step, and exchange ghosts before every stage. The result
 * is that of one undivided mesh, to the bit.
 */
public final class ExplicitLockstep extends LockstepCoupling {
  private final RungeKuttaStepper stepper;
  private final StepDriver<StepPlan> driver;
  private final long cells;

  public ExplicitLockstep(Domain domain, RungeKutta method, StepSize size, RunProgress progress) {
    super(domain, size, progress);
    stepper = new RungeKuttaStepper(domain, method, domain.exchange());
    driver =
        new StepDriver<>(
            this, new ExplicitRetryPolicy(this::reach, size instanceof StepSize.Fixed));
    cells = domain.mesh().cells();
  }

  @Override
  public void advance(double until, long lastStep) throws DivergedException {
    driver.advance(progress(), until, lastStep);
  }

  @Override
  double compute(StepPlan plan) {
    for (int s = 0; s < domain.subdomains().size(); s++) {
      stepper.plan(s, plan.interval());
    }
    // Nearly every step succeeds at once, so the ranks then compare notes only at its end.
    return plan.attempt() == 1
        ? domain.communicator().allReduceMax(stepper.plainStep())
        : stepper.stepWithFallback();
  }

  @Override
  RunProgress commit(StepPlan plan) {
    stepper.acceptStep();
    return progress()
        .after(
            plan.interval().end(), plan.attempt() * cells, plan.attempt() == 2, plan.attempt() > 2);
  }

  @Override
  public DivergedException failure(StepPlan plan, StepRejected why) {
    TimeInterval step = plan.interval();
    return DivergedException.at(
        stepper.fault(),
        domain.mesh().dimension(),
        step.start() + stepper.failedStage().end() * step.length(),
        progress().steps() + 1);
  }
}
