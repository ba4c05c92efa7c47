package schwirl.decomposition.stepping.lockstep;

import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.RungeKuttaStepper;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.UnsteadyCoupling;
import schwirl.solver.time.RungeKutta;

/**
 * All subdomains take the same step, and exchange ghosts before every stage. The result is that of
 * one undivided mesh, to the bit.
 */
public final class ExplicitLockstep implements UnsteadyCoupling {
  private final Domain domain;
  private final StepSize size;
  private final RungeKuttaStepper stepper;
  private final long cells;
  private RunProgress progress;
  private double inverseDt;

  public ExplicitLockstep(Domain domain, RungeKutta method, StepSize size, RunProgress progress) {
    this.domain = domain;
    this.size = size;
    this.progress = progress;
    stepper = new RungeKuttaStepper(domain, method, domain.exchange());
    cells = domain.mesh().cells();
    inverseDt = domain.inverseDtAt(progress.time());
  }

  @Override
  public RunProgress progress() {
    return progress;
  }

  @Override
  public double reach() {
    return size.at(inverseDt);
  }

  @Override
  public void resumeAt(double time) {
    progress = progress.at(time);
    domain.forgetLastStep();
    inverseDt = domain.inverseDtAt(time);
  }

  @Override
  public void advance(double until, long lastStep) throws DivergedException {
    double start = progress.time();
    double step = size.at(inverseDt);
    double end = start + step;
    if (until - start <= step * (1 + StepSize.STRETCH)) {
      step = until - start;
      end = until;
    }
    if (end == start) {
      throw DivergedException.stalled(step, progress);
    }
    int attempts = 1;
    plan(start, step, end);
    // Nearly every step succeeds, so the ranks compare notes only once, at its end.
    double newInverseDt = domain.communicator().allReduceMax(stepper.plainStep());
    while (newInverseDt == RungeKuttaStepper.FAILED) {
      if (attempts > 1) {
        if (attempts > StepSize.MAX_HALVINGS + 1 || size instanceof StepSize.Fixed) {
          throw DivergedException.at(
              stepper.fault(),
              domain.mesh().dimension(),
              start + stepper.failedStage().end() * step,
              progress.steps() + 1);
        }
        step /= 2;
        end = start + step;
        plan(start, step, end);
      }
      newInverseDt = stepper.stepWithFallback();
      attempts++;
    }
    stepper.acceptStep();
    inverseDt = newInverseDt;
    progress = progress.after(end, attempts * cells, attempts == 2, attempts > 2);
  }

  private void plan(double start, double step, double end) {
    for (int s = 0; s < domain.subdomains().size(); s++) {
      stepper.plan(s, start, step, end);
    }
  }
}
