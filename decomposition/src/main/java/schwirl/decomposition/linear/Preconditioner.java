package schwirl.decomposition.linear;

/** A rough inverse of a group's Jacobian. */
public interface Preconditioner {
  /** See {@link LinearSolver#linearise}. */
  void linearise(double time, double gammaDt, boolean afresh);

  /**
   * Sets {@code out} to a change that would roughly make the residual {@code in / norm}.
   *
   * @param norm that of {@code in}
   * @return the norm of {@code out}, relative to the sizes of the variables
   */
  double apply(double[][] in, double norm, double time, double[][] out);
}
