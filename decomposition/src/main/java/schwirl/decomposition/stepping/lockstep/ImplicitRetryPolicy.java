package schwirl.decomposition.stepping.lockstep;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.StepDriver;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.solver.time.ImplicitStage;

/**
 * An implicit step grows no faster than BDF2 allows, and is halved while Newton's method fails,
 * even if its length is fixed.
 */
public final class ImplicitRetryPolicy implements StepDriver.RetryPolicy<StepPlan> {
  /** What is left before an output time is spread evenly over up to this many steps. */
  private static final int SPREAD = 4;

  private final DoubleSupplier allowed;
  private final DoubleSupplier lastLength;
  private double shortest;

  /** Takes the longest step for the current state, and the length of the last step or 0. */
  public ImplicitRetryPolicy(DoubleSupplier allowed, DoubleSupplier lastLength) {
    this.allowed = allowed;
    this.lastLength = lastLength;
  }

  @Override
  public StepPlan first(RunProgress now, double until, long lastStep) {
    double start = now.time();
    double asked = allowed.getAsDouble();
    double last = lastLength.getAsDouble();
    // Of what was asked for, not of this attempt: a run must not creep on in ever shorter steps.
    shortest = Math.scalb(Math.min(asked, until - start), -StepSize.MAX_HALVINGS);
    double dt = last > 0 ? Math.min(asked, ImplicitStage.MOST_GROWTH * last) : asked;
    TimeInterval rest = new TimeInterval(start, until - start, until);
    return new StepPlan(
        rest.length() <= SPREAD * dt
            ? rest.part(0, rest.steps(dt))
            : new TimeInterval(start, dt, start + dt));
  }

  @Override
  public Optional<StepPlan> after(StepPlan plan, StepRejected why) {
    return plan.interval().length() <= shortest ? Optional.empty() : Optional.of(plan.halved());
  }
}
