package schwirl.decomposition.stepping.lockstep;

import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.RungeKuttaStepper;
import schwirl.decomposition.stepping.StepDriver;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.UnsteadyCoupling;

/** All subdomains take the same step, which the fastest signal anywhere limits. */
abstract class LockstepCoupling implements UnsteadyCoupling, StepDriver.Method<StepPlan> {
  final Domain domain;
  private final StepSize size;
  private RunProgress progress;

  /** The CFL number of a unit step: of the current state, and of the last attempt's result. */
  private double inverseDt;

  private double nextInverseDt;

  LockstepCoupling(Domain domain, StepSize size, RunProgress progress) {
    this.domain = domain;
    this.size = size;
    this.progress = progress;
    inverseDt = domain.inverseDtAt(progress.time());
  }

  /** Computes a step, and returns the CFL number of a unit step of its result on any rank. */
  abstract double compute(StepPlan plan) throws StepRejected;

  /** Makes that result the current state, and returns the progress after it. */
  abstract RunProgress commit(StepPlan plan);

  @Override
  public final RunProgress progress() {
    return progress;
  }

  @Override
  public double reach() {
    return limit();
  }

  /** The step that the case's CFL number or fixed step allows from the current state. */
  final double limit() {
    return size.at(inverseDt);
  }

  @Override
  public void resumeAt(double time) {
    progress = progress.at(time);
    domain.forgetLastStep();
    inverseDt = domain.inverseDtAt(time);
  }

  @Override
  public final void attempt(StepPlan plan) throws StepRejected, DivergedException {
    if (plan.interval().end() == plan.interval().start()) {
      throw DivergedException.stalled(plan.interval().length(), progress);
    }
    nextInverseDt = compute(plan);
    if (nextInverseDt == RungeKuttaStepper.FAILED) {
      throw new StepRejected(StepRejected.Cause.UNPHYSICAL);
    }
  }

  @Override
  public final void accept(StepPlan plan) {
    progress = commit(plan);
    inverseDt = nextInverseDt;
  }
}
