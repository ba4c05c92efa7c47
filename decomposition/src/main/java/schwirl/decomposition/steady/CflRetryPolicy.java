package schwirl.decomposition.steady;

import java.util.Optional;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.StepDriver;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.StepSize;

/**
 * A step in pseudo-time that fails is taken again at a lower CFL number.
 *
 * @param highest CFL number to start from
 * @param reduction the factor by which it falls at each attempt
 */
record CflRetryPolicy(double highest, double reduction)
    implements StepDriver.RetryPolicy<CflRetryPolicy.Plan> {
  /** One attempt, counted from 1. */
  record Plan(double cfl, int attempt) {}

  @Override
  public Plan first(RunProgress now, double until, long lastStep) {
    return new Plan(Math.min(now.steady().cfl(), highest), 1);
  }

  @Override
  public Optional<Plan> after(Plan plan, StepRejected why) {
    return plan.attempt > StepSize.MAX_HALVINGS
        ? Optional.empty()
        : Optional.of(new Plan(plan.cfl / reduction, plan.attempt + 1));
  }
}
