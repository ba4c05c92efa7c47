package schwirl.solver.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DenseBlocksTest {
  private static float[] block(DenseBlocks blocks, double[][] matrix) {
    float[] block = new float[blocks.length()];
    for (int row = 0; row < blocks.size(); row++) {
      for (int column = 0; column < blocks.size(); column++) {
        block[blocks.offset(row, column)] = (float) matrix[row][column];
      }
    }
    return block;
  }

  private static double[] times(DenseBlocks blocks, float[] block, double[] x) {
    float[] vector = new float[blocks.pitch()];
    IntStream.range(0, x.length).forEach(v -> vector[v] = (float) x[v]);
    float[] product = new float[blocks.pitch()];
    for (int row = 0; row < blocks.pitch(); row += DenseBlocks.WIDTH) {
      blocks.times(block, row, vector, 0).intoArray(product, row);
    }
    return IntStream.range(0, x.length).mapToDouble(v -> product[v]).toArray();
  }

  private static float[] inverse(DenseBlocks blocks, double[][] matrix) {
    float[] inverse = new float[blocks.length()];
    blocks.invertRow(block(blocks, matrix), inverse, 0);
    return inverse;
  }

  @Property(seed = "1", tries = 60)
  void multipliesAndInvertsBlocksOfAnySize(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 9) int size) {
    Random random = new Random(seed);
    double[][] matrix = new double[size][];
    Arrays.setAll(matrix, _ -> random.doubles(size, -1, 1).toArray());
    IntStream.range(0, size).forEach(v -> matrix[v][v] += size + 1);
    double[] x = random.doubles(size, -1, 1).toArray();
    double[] b = Matrices.times(matrix, x);
    DenseBlocks blocks = new DenseBlocks(size);
    assertThat(times(blocks, block(blocks, matrix), x)).containsExactly(b, within(1e-5));
    assertThat(times(blocks, inverse(blocks, matrix), b)).containsExactly(x, within(1e-6));
  }

  @Test
  void theDensitysOwnEntryMayBeZero() {
    DenseBlocks blocks = new DenseBlocks(3);
    float[] inverse = inverse(blocks, new double[][] {{0, 1, 0}, {1, 2, 0}, {0, 0, 4}});
    assertThat(times(blocks, inverse, new double[] {2, 5, 12})).containsExactly(1, 2, 3);
  }
}
