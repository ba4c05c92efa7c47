package schwirl.decomposition.stepping.lockstep;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.StepDriver;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.TimeInterval;

/**
 * An explicit step that leaves a cell unphysical is taken again with the first-order fallback, and
 * then halved, unless its length is fixed.
 *
 * @param allowed gives the longest step for the current state
 */
record ExplicitRetryPolicy(DoubleSupplier allowed, boolean fixed)
    implements StepDriver.RetryPolicy<StepPlan> {
  @Override
  public StepPlan first(RunProgress now, double until, long lastStep) {
    double start = now.time();
    double dt = allowed.getAsDouble();
    return new StepPlan(
        until - start <= dt * (1 + StepSize.STRETCH)
            ? new TimeInterval(start, until - start, until)
            : new TimeInterval(start, dt, start + dt));
  }

  @Override
  public Optional<StepPlan> after(StepPlan plan, StepRejected why) {
    if (plan.attempt() == 1) {
      return Optional.of(plan.again());
    }
    return fixed || plan.attempt() > StepSize.MAX_HALVINGS + 1
        ? Optional.empty()
        : Optional.of(plan.halved());
  }
}
