package schwirl.solver.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.sparse.Matrices.times;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import schwirl.solver.grid.Box;

class AggregationTest {
  /**
   * A random matrix whose cells are aggregated in pairs along x, so that the coarse one is a chain.
   */
  private static final class TwoLevels {
    final int size;
    final int chain;
    final BlockMatrix matrix;
    final double[][] dense;
    final CoarsePattern pattern;
    final Aggregation aggregation;

    TwoLevels(Random random, int dimension) {
      size = dimension + 2;
      Box cells = Box.sized(random.nextInt(1, 9), dimension > 1 ? 3 : 1, dimension > 2 ? 2 : 1);
      chain = Math.ceilDiv(cells.x1(), 2);
      matrix = Matrices.random(random, cells, dimension, size);
      dense = Matrices.dense(matrix);
      LongStream.Builder pairs = LongStream.builder();
      for (int row = 0; row < chain; row++) {
        for (int column = Math.max(0, row - 1); column < Math.min(chain, row + 2); column++) {
          pairs.add(CoarsePattern.pair(row, column));
        }
      }
      pattern = new CoarsePattern(pairs.build());
      CellAggregation ofCells =
          new CellAggregation(matrix, cells, pattern, (i, _, _) -> i / 2, List.of());
      aggregation = ofCells.aggregation();
      for (int n = 0; n < aggregation.weights().length; n++) {
        aggregation.weights()[n] = random.nextFloat(0.5f, 2);
      }
      ofCells.coarsen();
    }

    /** Solves the coarse system for a right-hand side, which is exact on a chain. */
    void solveCoarse(float[] b) {
      CoarseMatrix coarse = new CoarseMatrix(matrix.blocks(), pattern);
      System.arraycopy(aggregation.coarseMatrix(), 0, coarse.values(), 0, coarse.values().length);
      coarse.factorise();
      aggregation.restrict(b);
      coarse.solve(aggregation.restricted(), aggregation.coarseSolution());
    }

    double[] prolonged() {
      float[] x = matrix.newVector();
      aggregation.prolong(x);
      return Matrices.entries(matrix, x);
    }
  }

  /** The coarse matrix's diagonal is raised by a ten-thousandth. */
  @Property(seed = "1", tries = 30)
  void theCoarseLevelFindsASolutionThatIsConstantInEachAggregate(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    Random random = new Random(seed);
    TwoLevels levels = new TwoLevels(random, dimension);
    int size = levels.size;
    int count = levels.matrix.cells().x1();
    double[] coarse = random.doubles((long) levels.chain * size, -1, 1).toArray();
    double[] x = new double[levels.dense.length];
    Arrays.setAll(x, n -> coarse[n / size % count / 2 * size + n % size]);
    levels.solveCoarse(Matrices.vector(levels.matrix, times(levels.dense, x)));
    assertThat(levels.prolonged()).containsExactly(x, within(5e-4));
  }

  @Property(seed = "2", tries = 30)
  void theResidualIsThatOfTheDenseMatrixAndHasNoCoarsePart(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    Random random = new Random(seed);
    TwoLevels levels = new TwoLevels(random, dimension);
    double[] b = random.doubles(levels.dense.length, -1, 1).toArray();
    float[] residual = Matrices.vector(levels.matrix, b);
    levels.solveCoarse(residual);
    levels.aggregation.subtractProduct(residual);
    double[] product = times(levels.dense, levels.prolonged());
    double[] expected = new double[b.length];
    Arrays.setAll(expected, n -> b[n] - product[n]);
    assertThat(Matrices.entries(levels.matrix, residual)).containsExactly(expected, within(1e-5));
    levels.aggregation.restrict(residual);
    float[] left = levels.aggregation.restricted();
    assertThat(left).containsExactly(new float[left.length], within(2e-3f));
  }
}
