package schwirl.decomposition.steady;

import schwirl.decomposition.stepping.RunProgress;

/**
 * Says what to change when a flow does not become steady. Its methods are collective, and may look
 * at the current state.
 */
public interface StallAdvice {
  /** For a run whose failure nobody hears of. */
  StallAdvice NONE = new StallAdvice() {};

  /** For a run that has used up its steps. */
  default String outOfSteps(RunProgress now, ResidualTrend trend) {
    return "";
  }

  /** For a step that failed at every CFL number. */
  default String failedStep(RunProgress now) {
    return "";
  }
}
