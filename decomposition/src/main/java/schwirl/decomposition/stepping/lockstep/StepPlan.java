package schwirl.decomposition.stepping.lockstep;

import schwirl.decomposition.stepping.TimeInterval;

/**
 * One attempt at a step that all subdomains take together.
 *
 * @param attempt counted from 1
 */
public record StepPlan(TimeInterval interval, int attempt) {
  StepPlan again() {
    return new StepPlan(interval, attempt + 1);
  }

  StepPlan halved() {
    return new StepPlan(interval.part(0, 2), attempt + 1);
  }
}
