package schwirl.decomposition.linear;

/** An approximate inverse M^-1 of a matrix. It may differ from one call to the next. */
@FunctionalInterface
public interface Preconditioner {
  /**
   * Sets {@code z = M^-1 (r / rNorm)}. Dividing here saves a pass over {@code r}, and keeps the
   * numbers within the range of single precision.
   *
   * @param rNorm the norm of {@code r}, which is above 0
   * @return the norm of {@code z}, in the scaling that the {@link LinearOperator} expects
   */
  double apply(DistributedVector r, double rNorm, DistributedVector z);
}
