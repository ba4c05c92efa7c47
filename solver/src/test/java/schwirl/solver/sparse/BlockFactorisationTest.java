package schwirl.solver.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.sparse.FactorisationKind.FORWARD_GAUSS_SEIDEL;
import static schwirl.solver.sparse.FactorisationKind.INCOMPLETE_LU;
import static schwirl.solver.sparse.FactorisationKind.RELAXED_LU;
import static schwirl.solver.sparse.FactorisationKind.SYMMETRIC_GAUSS_SEIDEL;
import static schwirl.solver.sparse.Matrices.times;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import schwirl.solver.grid.Box;

class BlockFactorisationTest {
  private static final double SINGLE_PRECISION = 2e-5;

  /** A random matrix with a dominant diagonal, and a random right-hand side. */
  private static final class Problem {
    final int size;
    final BlockMatrix matrix;
    final double[][] dense;
    final double[] b;

    Problem(Random random, int... cells) {
      // Blocks of four have kernels of their own.
      size = random.nextBoolean() ? 4 : random.nextInt(3, 7);
      matrix = Matrices.random(random, cells(random, cells), cells.length, size);
      dense = Matrices.dense(matrix);
      b = random.doubles(dense.length, -1, 1).toArray();
    }

    /** A box that may start below the origin, as one with an overlap does. */
    private static Box cells(Random random, int... counts) {
      Box box = Box.cell(0, 0, 0);
      for (int axis = 0; axis < counts.length; axis++) {
        int low = -random.nextInt(3);
        box = box.with(axis, low, low + counts[axis]);
      }
      return box;
    }

    static Problem inDimension(long seed, int dimension) {
      Random random = new Random(seed);
      return new Problem(random, random.ints(dimension, 2, 4).toArray());
    }

    /** M^-1 b. It destroys the matrix. */
    double[] solve(FactorisationKind kind) {
      BlockFactorisation factors = new BlockFactorisation(matrix);
      factors.factorise(kind);
      float[] x = matrix.newVector();
      factors.solve(Matrices.vector(matrix, b), x);
      return Matrices.entries(matrix, x);
    }

    /** The blocks of a dense matrix for which the column's cell minus the row's passes a test. */
    double[][] part(double[][] of, IntPredicate kept) {
      double[][] part = new double[b.length][b.length];
      for (int i = 0; i < b.length; i++) {
        for (int j = 0; j < b.length; j++) {
          part[i][j] = kept.test(j / size - i / size) ? of[i][j] : 0;
        }
      }
      return part;
    }
  }

  @Property(seed = "1", tries = 30)
  void incompleteLuIsExactOnALineOfCellsAlongAnyAxis(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    Random random = new Random(seed);
    int[] cells = new int[dimension];
    Arrays.fill(cells, 1);
    cells[random.nextInt(dimension)] = random.nextInt(1, 12);
    Problem problem = new Problem(random, cells);
    assertThat(times(problem.dense, problem.solve(INCOMPLETE_LU)))
        .containsExactly(problem.b, within(SINGLE_PRECISION));
  }

  /** The textbook ILU(0) drops each update that falls outside the blocks of the matrix. */
  @Property(seed = "2", tries = 20)
  void incompleteLuIsGaussianEliminationWithNoFill(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int dimension) {
    Problem problem = Problem.inDimension(seed, dimension);
    double[][] lu = problem.part(problem.dense, _ -> true);
    int n = lu.length;
    for (int pivot = 0; pivot < n; pivot++) {
      for (int row = pivot + 1; row < n; row++) {
        lu[row][pivot] /= lu[pivot][pivot];
        for (int column = pivot + 1; column < n; column++) {
          lu[row][column] -=
              problem.dense[row][column] == 0 ? 0 : lu[row][pivot] * lu[pivot][column];
        }
      }
    }
    assertThat(timesFactors(lu, problem.solve(INCOMPLETE_LU)))
        .containsExactly(problem.b, within(SINGLE_PRECISION));
  }

  @Property(seed = "3", tries = 20)
  void forwardGaussSeidelSolvesTheLowerTriangle(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    Problem problem = Problem.inDimension(seed, dimension);
    double[] x = problem.solve(FORWARD_GAUSS_SEIDEL);
    assertThat(times(problem.part(problem.dense, offset -> offset <= 0), x))
        .containsExactly(problem.b, within(SINGLE_PRECISION));
  }

  @Property(seed = "4", tries = 20)
  void luSgsSolvesTheProductOfBothTrianglesOverTheDiagonal(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    Problem problem = Problem.inDimension(seed, dimension);
    double[] x = problem.solve(SYMMETRIC_GAUSS_SEIDEL);
    double[] y =
        Matrices.solve(
            problem.part(problem.dense, offset -> offset == 0),
            times(problem.part(problem.dense, offset -> offset >= 0), x));
    assertThat(times(problem.part(problem.dense, offset -> offset <= 0), y))
        .containsExactly(problem.b, within(SINGLE_PRECISION));
  }

  /** The textbook form adds a share of each dropped update to its row's diagonal block. */
  @Property(seed = "5", tries = 20)
  void relaxedLuMovesAShareOfTheDroppedFillToTheDiagonal(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int dimension) {
    Problem problem = Problem.inDimension(seed, dimension);
    int size = problem.size;
    double[][] lu = problem.part(problem.dense, _ -> true);
    int n = lu.length;
    for (int pivot = 0; pivot < n; pivot++) {
      for (int row = pivot + 1; row < n; row++) {
        lu[row][pivot] /= lu[pivot][pivot];
        for (int column = pivot + 1; column < n; column++) {
          boolean fill = problem.dense[row][column] == 0;
          lu[row][fill ? row - row % size + column % size : column] -=
              (fill ? RELAXED_LU.relaxation() : 1) * lu[row][pivot] * lu[pivot][column];
        }
      }
    }
    assertThat(timesFactors(lu, problem.solve(RELAXED_LU)))
        .containsExactly(problem.b, within(SINGLE_PRECISION));
  }

  /** L U x, where L has a unit diagonal and both lie in one array. */
  private static double[] timesFactors(double[][] lu, double[] x) {
    int n = x.length;
    double[] y = new double[n];
    Arrays.setAll(y, i -> IntStream.range(i, n).mapToDouble(j -> lu[i][j] * x[j]).sum());
    double[] b = new double[n];
    Arrays.setAll(b, i -> y[i] + IntStream.range(0, i).mapToDouble(j -> lu[i][j] * y[j]).sum());
    return b;
  }
}
