package schwirl.decomposition.stepping.lockstep;

import schwirl.decomposition.stepping.TimeInterval;

/**
 * One attempt at a step that all subdomains take together.
 *
 * @param attempt counted from 1
 * @param rescued whether it has been shortened because an attempt failed
 */
public record StepPlan(TimeInterval interval, int attempt, boolean rescued) {
  /** A first attempt. */
  StepPlan(TimeInterval interval) {
    this(interval, 1, false);
  }

  StepPlan again() {
    return new StepPlan(interval, attempt + 1, rescued);
  }

  StepPlan halved() {
    return new StepPlan(interval.part(0, 2), attempt + 1, true);
  }
}
