package schwirl.decomposition.linear;

/** A matrix A that is known only by its products with vectors. */
@FunctionalInterface
public interface LinearOperator {
  /**
   * Sets {@code y = A x}, and takes {@code count} means in the same pass.
   *
   * @param xNorm as {@link Preconditioner#apply} returned it. A finite difference chooses its step
   *     by this.
   * @param terms is called for each part once that part of {@code y} is set, while it is in cache
   * @return the {@link VectorSpace#means} of those terms
   */
  double[] apply(
      DistributedVector x, double xNorm, DistributedVector y, int count, VectorSpace.Terms terms);
}
