package schwirl.decomposition.stepping.lockstep;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.StepDriver;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.decomposition.stepping.control.StepController;

/** Implicit steps of the length that a {@link StepController} proposes. */
public final class ControlledRetryPolicy implements StepDriver.RetryPolicy<StepPlan> {
  private final StepController controller;
  private final DoubleSupplier limit;
  private TimeInterval rest = new TimeInterval(0, 0, 0);

  /** Takes the case's own limit on a step from the current state. */
  public ControlledRetryPolicy(StepController controller, DoubleSupplier limit) {
    this.controller = controller;
    this.limit = limit;
  }

  @Override
  public StepPlan first(RunProgress now, double until, long lastStep) {
    rest = new TimeInterval(now.time(), until - now.time(), until);
    return new StepPlan(next());
  }

  private TimeInterval next() {
    double step = controller.stepTowards(rest.length(), 1, limit.getAsDouble());
    return step == rest.length() ? rest : new TimeInterval(rest.start(), step, rest.start() + step);
  }

  @Override
  public Optional<StepPlan> after(StepPlan plan, StepRejected why) {
    boolean failed = why.kind() != StepRejected.Cause.INACCURATE;
    return failed && !controller.retreatsFrom(plan.interval().length())
        ? Optional.empty()
        : Optional.of(new StepPlan(next(), plan.attempt() + 1, plan.rescued() || failed));
  }
}
