package schwirl.decomposition.linear;

import java.util.Arrays;
import schwirl.solver.implicit.KrylovBasis;

/**
 * GMRES (Saad and Schultz 1986) with a fixed linear preconditioner on the right. Iteration j makes
 * {@code A M^-1 v[j]} orthogonal to the basis {@code v[0..j]} to get {@code v[j+1]}. The solution
 * is M^-1 times the combination of the basis that has the least residual. Unlike {@link Fgmres} it
 * keeps no directions, and its basis is a {@link KrylovBasis}, so it takes a quarter of the memory.
 *
 * <p>An iteration takes one reduction: it uses classical Gram-Schmidt, and finds the norm of the
 * new vector by Pythagoras's theorem. It does not restart, since the next Newton iteration does
 * that from a better state.
 */
public final class Gmres implements LinearSolver {
  /** Single precision keeps the basis orthogonal until the residual has fallen to this share. */
  private static final double LEAST_SHARE = 1e-4;

  /** If less than this share of a vector's square is left, rounding spoils the difference. */
  private static final double CANCELLATION = 1e-4;

  /** A product that is smaller than this is zero, as far as single precision can tell. */
  private static final double ROUNDING = 1e-6;

  private final VectorSpace space;
  private final LinearOperator operator;
  private final Preconditioner preconditioner;
  private final int maxIterations;
  private final KrylovBasis[] basis;

  public Gmres(
      VectorSpace space,
      LinearOperator operator,
      Preconditioner preconditioner,
      int maxIterations) {
    this.space = space;
    this.operator = operator;
    this.preconditioner = preconditioner;
    this.maxIterations = maxIterations;
    basis = new KrylovBasis[space.size()];
    Arrays.setAll(basis, part -> new KrylovBasis(space.newPart(part).length));
  }

  /** It uses {@code b} for each vector of the basis in turn, and {@code x} for its direction. */
  @Override
  public Result solve(DistributedVector b, double bNorm, DistributedVector x, double target) {
    Hessenberg leastSquares = new Hessenberg(maxIterations, bNorm);
    int iterations = 0;
    int products = 0;
    double previousNorm = bNorm;
    double[] column = {};
    while (iterations < maxIterations
        && leastSquares.residualNorm() > LEAST_SHARE * bNorm
        && StoppingRule.continues(previousNorm, leastSquares.residualNorm(), target)) {
      previousNorm = leastSquares.residualNorm();
      if (iterations == 0) {
        space.forEach(part -> basis[part].set(0, 1 / bNorm, b.part(part)));
      } else {
        combine(orthonormalising(column), b);
      }
      column = arnoldiStep(products++, b, iterations == 0 ? bNorm : 1, x);
      double[] ofProduct = column.clone();
      ofProduct[iterations] += 1;
      if (norm(ofProduct) < ROUNDING || !leastSquares.addColumn(ofProduct)) {
        break;
      }
      iterations++;
    }
    form(leastSquares.solution(), products, b, x);
    return new Result(iterations, leastSquares.residualNorm());
  }

  /**
   * Puts {@code A M^-1 v[j] - v[j]} in the place of {@code v[j+1]}, and returns its coordinates.
   * Under a good preconditioner the product is nearly {@code v[j]}, and single precision would lose
   * the rest.
   */
  private double[] arnoldiStep(int j, DistributedVector v, double norm, DistributedVector z) {
    double[] column =
        operator.apply(
            z,
            preconditioner.apply(v, norm, z),
            v,
            j + 2,
            (part, terms) -> {
              basis[part].setDifference(j + 1, v.part(part));
              basis[part].dots(terms);
            });
    double left = column[j + 1];
    for (int i = 0; i <= j; i++) {
      left -= column[i] * column[i];
    }
    column[j + 1] =
        left > CANCELLATION * column[j + 1] ? Math.sqrt(left) : remainingNorm(column, v);
    return column;
  }

  /** The norm of what Gram-Schmidt will leave of the newest vector, by a reduction of its own. */
  private double remainingNorm(double[] column, DistributedVector w) {
    int last = column.length - 1;
    double[] weights = new double[column.length];
    Arrays.setAll(weights, i -> i < last ? -column[i] : 1);
    return space.norm(
        part -> {
          basis[part].combine(weights);
          double[] sums = new double[column.length];
          basis[part].dots(sums);
          basis[part].setDifference(last, w.part(part));
          return sums[last];
        });
  }

  private static double[] orthonormalising(double[] column) {
    int last = column.length - 1;
    double[] weights = new double[column.length];
    Arrays.setAll(weights, i -> (i < last ? -column[i] : 1) / column[last]);
    return weights;
  }

  private static double norm(double[] coordinates) {
    return Math.sqrt(Arrays.stream(coordinates).map(entry -> entry * entry).sum());
  }

  private void combine(double[] weights, DistributedVector into) {
    space.forEach(
        part -> {
          basis[part].combine(weights);
          basis[part].get(weights.length - 1, into.part(part));
        });
  }

  /** Sets x from its coordinates y. After a single product, x still holds the one direction. */
  private void form(double[] y, int products, DistributedVector scratch, DistributedVector x) {
    double norm = norm(y);
    if (norm == 0) {
      space.forEach(x::clear);
    } else if (products == 1) {
      space.forEach(part -> x.scale(part, y[0]));
    } else {
      combine(Arrays.stream(y).map(entry -> entry / norm).toArray(), scratch);
      preconditioner.apply(scratch, 1, x);
      space.forEach(part -> x.scale(part, norm));
    }
  }
}
