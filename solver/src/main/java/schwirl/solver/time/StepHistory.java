package schwirl.solver.time;

/**
 * The steps that led to a subdomain's current state.
 *
 * @param last the length of the last; 0 if there is no previous state
 * @param earlier the length of the one before it; 0 if there is no state before the previous one
 * @param degree the highest degree of polynomial that is trusted to extrapolate the states
 */
public record StepHistory(double last, double earlier, int degree) {
  /** That of a parabola through three states. */
  public static final int HIGHEST_DEGREE = 2;

  /** With no state before the previous one. */
  public static StepHistory of(double last) {
    return new StepHistory(last, 0, HIGHEST_DEGREE);
  }

  public StepHistory withDegree(int trusted) {
    return new StepHistory(last, earlier, trusted);
  }

  /** The degree of the polynomial through all the states that there are. */
  public int availableDegree() {
    return last == 0 ? 0 : earlier == 0 ? 1 : HIGHEST_DEGREE;
  }

  /**
   * The degree with which to predict the next state. A parabola through states that lie very
   * unevenly would magnify what Newton's method has left in them.
   */
  public int predictorDegree() {
    boolean uneven = last > (ImplicitStage.MOST_GROWTH + 0.01) * earlier;
    return Math.min(degree, uneven ? Math.min(1, availableDegree()) : availableDegree());
  }

  /**
   * A polynomial's value as {@code U[n] + previous * (U[n-1] - U[n]) + earlier * (U[n-2] -
   * U[n-1])}.
   */
  public record Weights(double previous, double earlier) {}

  /** The polynomial of an available degree through the newest states, a step after the last. */
  public Weights extrapolation(int ofDegree, double step) {
    if (ofDegree < HIGHEST_DEGREE) {
      return new Weights(ofDegree == 0 ? 0 : -step / last, 0);
    }
    double curvature = step * ((step + last) / (last + earlier));
    return new Weights(-(step + curvature) / last, curvature / earlier);
  }

  /**
   * The local error of a BDF2 step, over its solution's distance from the parabola. It is 2/9 for
   * equal steps.
   */
  public double errorFactor(double step) {
    return step * ((step + last) / (2 * step + last)) / (step + last + earlier);
  }

  /** The local error of a BDF2 step, over what it would be if the last had been as long. */
  public double unevenness(double step) {
    double ratio = last / step;
    return 0.75 * (1 + ratio) * (1 + ratio) / (2 + ratio);
  }
}
