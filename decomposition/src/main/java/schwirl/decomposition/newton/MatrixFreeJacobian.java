package schwirl.decomposition.newton;

import schwirl.decomposition.linear.DistributedVector;
import schwirl.decomposition.linear.LinearOperator;
import schwirl.decomposition.linear.VectorSpace;
import schwirl.solver.time.Bdf2;

/**
 * The Jacobian of the full scheme, by a finite difference (Knoll and Keyes 2004):
 *
 * <pre>J v = v - gammaDt (R(U + epsilon v) - R(U)) / epsilon</pre>
 *
 * <p>U is the iterate, whose R(U) must have been evaluated. Each product evaluates R once.
 */
final class MatrixFreeJacobian implements LinearOperator {
  /** The scaled norm of {@code epsilon v}: near the square root of the rounding error. */
  private static final double PERTURBATION = 3e-8;

  private final DistributedSystem system;
  private double time;

  MatrixFreeJacobian(DistributedSystem system) {
    this.system = system;
  }

  /** Sets the time at which boundaries and sources are evaluated. */
  void setTime(double time) {
    this.time = time;
  }

  @Override
  public double[] apply(
      DistributedVector x, double xNorm, DistributedVector y, int count, VectorSpace.Terms terms) {
    double epsilon = xNorm > 0 ? PERTURBATION / xNorm : 1;
    system.forEach(part -> system.part(part).setTrial(epsilon, x.part(part), time));
    return system.evaluate(
        Bdf2.TRIAL,
        time,
        y::part,
        count,
        (part, sums) -> {
          system.part(part).jacobianProduct(epsilon, x.part(part), y.part(part));
          terms.set(part, sums);
        });
  }
}
