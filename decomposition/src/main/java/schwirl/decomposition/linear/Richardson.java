package schwirl.decomposition.linear;

import java.util.List;

/**
 * Preconditioned Richardson iteration, {@code x += M^-1 (b - A x)}. With several preconditioners,
 * an iteration applies each in turn to the residual that the last one left, as multiplicative
 * Schwarz does with its colours.
 */
public final class Richardson implements LinearSolver {
  /** A solve is given up once its residual has grown by this factor. */
  private static final double DIVERGENCE_FACTOR = 100;

  private final VectorSpace space;
  private final LinearOperator operator;
  private final List<Preconditioner> preconditioners;
  private final int maxIterations;
  private final double tolerance;
  private final DistributedVector direction;
  private final DistributedVector product;

  /** It iterates down to {@code tolerance} even where a solve's target is higher. */
  public Richardson(
      VectorSpace space,
      LinearOperator operator,
      List<? extends Preconditioner> preconditioners,
      int maxIterations,
      double tolerance) {
    this.space = space;
    this.operator = operator;
    this.preconditioners = List.copyOf(preconditioners);
    this.maxIterations = maxIterations;
    this.tolerance = tolerance;
    direction = new DistributedVector(space);
    product = new DistributedVector(space);
  }

  /**
   * Leaves the residual in {@code b}. The exception is a solver that may apply only one
   * preconditioner once: it has no use for the residual, and saves the product with A.
   */
  @Override
  public Result solve(DistributedVector b, double bNorm, DistributedVector x, double target) {
    space.forEach(x::clear);
    boolean singlePass = maxIterations * preconditioners.size() == 1;
    int iterations = 0;
    double norm = bNorm;
    double previousNorm = bNorm;
    while (iterations < maxIterations
        && StoppingRule.continues(previousNorm, norm, Math.min(target, tolerance))
        && norm < DIVERGENCE_FACTOR * bNorm) {
      previousNorm = norm;
      for (Preconditioner preconditioner : preconditioners) {
        // The direction is that of the normalised residual, so the step is the residual's norm.
        double step = norm;
        if (step > 0) {
          double directionNorm = preconditioner.apply(b, step, direction);
          space.forEach(part -> x.add(part, step, direction));
          norm = singlePass ? norm : updateResidual(b, step, directionNorm);
        }
      }
      iterations++;
    }
    return new Result(iterations, norm);
  }

  /** Subtracts {@code step * A direction} from the residual, and returns its new norm. */
  private double updateResidual(DistributedVector residual, double step, double directionNorm) {
    VectorSpace.Terms squares =
        (part, terms) -> {
          residual.add(part, -step, product);
          terms[0] = residual.dot(part, residual);
        };
    return Math.sqrt(operator.apply(direction, directionNorm, product, 1, squares)[0]);
  }
}
