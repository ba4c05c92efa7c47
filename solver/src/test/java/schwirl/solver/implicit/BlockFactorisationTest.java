package schwirl.solver.implicit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.implicit.FactorisationKind.FORWARD_GAUSS_SEIDEL;
import static schwirl.solver.implicit.FactorisationKind.INCOMPLETE_LU;
import static schwirl.solver.implicit.FactorisationKind.SYMMETRIC_GAUSS_SEIDEL;
import static schwirl.solver.implicit.Matrices.times;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import schwirl.solver.grid.Grid;

class BlockFactorisationTest {
  private static final double SINGLE_PRECISION = 2e-5;

  /** A random matrix with a dominant diagonal, and a random right-hand side. */
  private static final class Problem {
    final Grid grid;
    final int size;
    final BlockMatrix matrix;
    final double[][] dense;
    final double[] b;

    Problem(Random random, int... cells) {
      grid = Matrices.gradedGrid(cells);
      size = random.nextInt(3, 7);
      matrix = newMatrix();
      fill(random, matrix.diagonal(), size * (cells.length + 1));
      for (int axis = 0; axis < cells.length; axis++) {
        fill(random, matrix.lower(axis), 0);
        fill(random, matrix.upper(axis), 0);
      }
      dense = Matrices.dense(matrix);
      b = random.doubles(dense.length, -1, 1).toArray();
    }

    static Problem inDimension(long seed, int dimension) {
      Random random = new Random(seed);
      return new Problem(random, random.ints(dimension, 2, 4).toArray());
    }

    BlockMatrix newMatrix() {
      return new BlockMatrix(grid.owned(), grid.dimension(), size);
    }

    private void fill(Random random, float[] values, float shift) {
      for (int at = 0; at < values.length; at += matrix.blocks().length()) {
        for (int row = 0; row < size; row++) {
          for (int column = 0; column < size; column++) {
            values[at + matrix.blocks().offset(row, column)] =
                random.nextFloat(-1, 1) + (row == column ? shift : 0);
          }
        }
      }
    }

    /** M^-1 b. The input's factor and the output's scales cancel. */
    double[] solve(FactorisationKind kind, BlockMatrix storage) {
      BlockFactorisation factors = new BlockFactorisation(grid, kind, storage);
      factors.factorise(matrix);
      int[] unknowns = Matrices.unknowns(grid, size);
      double[] in = grid.newArray(size);
      IntStream.range(0, b.length).forEach(n -> in[unknowns[n]] = b[n]);
      double[] scales = grid.newArray(size);
      Arrays.fill(scales, 0.25);
      double[] out = grid.newArray(size);
      factors.solve(in, 4, scales, out);
      return Arrays.stream(unknowns).mapToDouble(at -> out[at]).toArray();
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
    assertThat(times(problem.dense, problem.solve(INCOMPLETE_LU, problem.newMatrix())))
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
    double[] x = problem.solve(INCOMPLETE_LU, problem.newMatrix());
    double[] y = new double[n];
    Arrays.setAll(y, i -> IntStream.range(i, n).mapToDouble(j -> lu[i][j] * x[j]).sum());
    double[] b = new double[n];
    Arrays.setAll(b, i -> y[i] + IntStream.range(0, i).mapToDouble(j -> lu[i][j] * y[j]).sum());
    assertThat(b).containsExactly(problem.b, within(SINGLE_PRECISION));
  }

  @Property(seed = "3", tries = 20)
  void forwardGaussSeidelSolvesTheLowerTriangle(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    Problem problem = Problem.inDimension(seed, dimension);
    double[] x = problem.solve(FORWARD_GAUSS_SEIDEL, problem.newMatrix());
    assertThat(times(problem.part(problem.dense, offset -> offset <= 0), x))
        .containsExactly(problem.b, within(SINGLE_PRECISION));
  }

  @Property(seed = "4", tries = 20)
  void luSgsSolvesTheProductOfBothTrianglesOverTheDiagonal(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    Problem problem = Problem.inDimension(seed, dimension);
    double[] x = problem.solve(SYMMETRIC_GAUSS_SEIDEL, problem.newMatrix());
    double[] y =
        Matrices.solve(
            problem.part(problem.dense, offset -> offset == 0),
            times(problem.part(problem.dense, offset -> offset >= 0), x));
    assertThat(times(problem.part(problem.dense, offset -> offset <= 0), y))
        .containsExactly(problem.b, within(SINGLE_PRECISION));
  }

  @Property(seed = "5", tries = 20)
  void separateFactorsKeepTheMatrixAndEqualThoseInPlace(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll FactorisationKind kind) {
    Problem problem = Problem.inDimension(seed, dimension);
    double[] separate = problem.solve(kind, problem.newMatrix());
    assertThat(Matrices.dense(problem.matrix)).isDeepEqualTo(problem.dense);
    assertThat(problem.solve(kind, problem.matrix)).containsExactly(separate);
  }
}
