package schwirl.decomposition.linear;

/** Solves the linear systems of Newton's method for a group. */
public interface LinearSolver {
  /**
   * How a solve went.
   *
   * @param left the norm of the residual that the linear system is left with
   */
  record Result(int iterations, double left) {}

  /**
   * Takes the iterate, which has been evaluated, as the state to linearise about.
   *
   * @param gammaDt that multiplies the rate of change in the system
   * @param afresh whether the factors of an earlier state must be replaced
   */
  void linearise(double time, double gammaDt, boolean afresh);

  /**
   * Sets each member's change to what would, taken from the iterate, remove the residual. It stops
   * at a target or at its own limit: Newton's method judges the result.
   *
   * @param norm the residual's
   */
  Result solve(double time, double norm, double target);

  /**
   * Whether a solve should go on. It passes its target, by up to a hundredfold, while iterations
   * gain much. They do at short steps, where a fixed share of the residual would be a first-order
   * error.
   *
   * @param before the norm that was left before the last iteration
   */
  static boolean goesOn(double before, double left, double target) {
    return left > target || (left > 0.01 * target && left < 0.2 * before);
  }
}
