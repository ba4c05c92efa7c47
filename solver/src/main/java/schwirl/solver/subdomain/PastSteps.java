package schwirl.solver.subdomain;

import schwirl.solver.time.StepHistory;

/**
 * Holds a subdomain's {@link StepHistory} as numbers, so that an explicit step allocates nothing.
 */
final class PastSteps {
  private double last;
  private double earlier;
  private int degree = StepHistory.HIGHEST_DEGREE;

  double last() {
    return last;
  }

  StepHistory get() {
    return new StepHistory(last, earlier, degree);
  }

  void set(StepHistory history) {
    last = history.last();
    earlier = history.earlier();
    degree = history.degree();
  }

  /** Notes one more step, and forgets the one before it unless the scheme keeps its state. */
  void add(double step, boolean keepsEarlier) {
    earlier = keepsEarlier ? last : 0;
    degree = keepsEarlier ? degree : StepHistory.HIGHEST_DEGREE;
    last = step;
  }
}
