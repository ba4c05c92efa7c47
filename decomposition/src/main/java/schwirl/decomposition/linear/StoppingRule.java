package schwirl.decomposition.linear;

/**
 * When a linear solve stops. It goes on beyond its target while the residual falls fast. That
 * happens at short time steps, where leaving a fixed fraction of the residual would make an error
 * of first order in time.
 */
final class StoppingRule {
  /** An iteration is fast if it leaves less than this fraction of the residual. */
  private static final double FAST_CONVERGENCE = 0.2;

  /** Even fast iterations stop at this fraction of the target. */
  private static final double LOWEST_FRACTION = 0.01;

  private StoppingRule() {}

  /** Takes the residual's norm before and after the last iteration. False if that is NaN. */
  static boolean continues(double previousNorm, double norm, double target) {
    return norm > target
        || (norm > LOWEST_FRACTION * target && norm < FAST_CONVERGENCE * previousNorm);
  }
}
