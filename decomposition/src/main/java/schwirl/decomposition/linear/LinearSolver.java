package schwirl.decomposition.linear;

/** An iterative method for {@code A x = b}, with its operator, preconditioner and work vectors. */
public interface LinearSolver {
  /**
   * How a solve ended.
   *
   * @param residualNorm the last known norm of {@code b - A x}
   */
  record Result(int iterations, double residualNorm) {}

  /**
   * Iterates from {@code x = 0} until the {@link StoppingRule} is met or the solver's own limit is
   * reached. Missing the target is not an error: the caller judges the result.
   *
   * @param b may be overwritten
   * @param target for the norm of the residual {@code b - A x}
   */
  Result solve(DistributedVector b, double bNorm, DistributedVector x, double target);
}
