package schwirl.decomposition.implicit;

/** A rough inverse of a group's Jacobian. */
interface Preconditioner {
  /** See {@link LinearSolver#linearise}. */
  void linearise(double time, double span, boolean afresh);

  /**
   * Sets {@code out} to a change that would roughly make the defect {@code in / norm}.
   *
   * @param norm that of {@code in}
   * @return the norm of {@code out}, relative to the sizes of the variables
   */
  double apply(double[][] in, double norm, double time, double[][] out);
}
