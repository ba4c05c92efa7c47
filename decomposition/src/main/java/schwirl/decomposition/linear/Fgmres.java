package schwirl.decomposition.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Flexible GMRES (Saad 1993). Iteration j takes the direction {@code z[j] = M^-1 v[j]}, and makes
 * {@code A z[j]} orthogonal to the basis {@code v[0..j]} to get {@code v[j+1]}. The solution is the
 * combination of the directions that has the least residual.
 *
 * <p>It uses classical Gram-Schmidt, which needs one reduction for all the inner products of an
 * iteration. It does not restart, since the next Newton iteration does that from a better state.
 */
public final class Fgmres implements LinearSolver {
  private final VectorSpace space;
  private final LinearOperator operator;
  private final Preconditioner preconditioner;
  private final int maxIterations;

  /**
   * Orthogonal but not normalised, which saves a pass. The first is the right-hand side itself. The
   * others, like the directions, are allocated when first needed.
   */
  private final List<DistributedVector> basis = new ArrayList<>();

  private final double[] basisNorms;
  private final List<DistributedVector> directions = new ArrayList<>();

  public Fgmres(
      VectorSpace space,
      LinearOperator operator,
      Preconditioner preconditioner,
      int maxIterations) {
    this.space = space;
    this.operator = operator;
    this.preconditioner = preconditioner;
    this.maxIterations = maxIterations;
    basisNorms = new double[maxIterations + 1];
  }

  @Override
  public Result solve(DistributedVector b, double bNorm, DistributedVector x, double target) {
    basis.addFirst(b);
    basisNorms[0] = bNorm;
    Hessenberg leastSquares = new Hessenberg(maxIterations, bNorm);
    int iterations = 0;
    double previousNorm = bNorm;
    while (iterations < maxIterations
        && StoppingRule.continues(previousNorm, leastSquares.residualNorm(), target)) {
      previousNorm = leastSquares.residualNorm();
      if (!leastSquares.addColumn(arnoldiStep(iterations))) {
        break;
      }
      iterations++;
    }
    basis.removeFirst();
    double[] y = leastSquares.solution();
    space.forEach(
        part -> {
          x.clear(part);
          for (int j = 0; j < y.length; j++) {
            x.add(part, y[j], directions.get(j));
          }
        });
    return new Result(iterations, leastSquares.residualNorm());
  }

  /** Finds {@code z[j]} and {@code v[j+1]}, and returns column j of the Hessenberg matrix. */
  private double[] arnoldiStep(int j) {
    if (directions.size() == j) {
      directions.add(new DistributedVector(space));
      basis.add(new DistributedVector(space));
    }
    DistributedVector z = directions.get(j);
    DistributedVector w = basis.get(j + 1);
    double zNorm = preconditioner.apply(basis.get(j), basisNorms[j], z);
    double[] products =
        operator.apply(
            z,
            zNorm,
            w,
            j + 1,
            (part, terms) -> Arrays.setAll(terms, i -> w.dot(part, basis.get(i))));
    basisNorms[j + 1] =
        space.norm(
            part -> {
              for (int i = 0; i <= j; i++) {
                w.add(part, -products[i] / (basisNorms[i] * basisNorms[i]), basis.get(i));
              }
              return w.dot(part, w);
            });
    double[] column = new double[j + 2];
    Arrays.setAll(column, i -> i <= j ? products[i] / basisNorms[i] : basisNorms[i]);
    return column;
  }
}
