package schwirl.solver.implicit;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The layout and arithmetic of small dense square matrices and their vectors, in single precision.
 * A block is stored column by column. Each column is padded with zeros to whole SIMD vectors of
 * four, on every machine.
 *
 * @param size the number of rows, and of columns
 * @param pitch the length of a column, or of a vector, with its padding
 */
record DenseBlocks(int size, int pitch) {
  static final int WIDTH = 4;
  private static final VectorSpecies<Float> FOUR = FloatVector.SPECIES_128;

  DenseBlocks(int size) {
    this(size, Math.ceilDiv(size, WIDTH) * WIDTH);
  }

  /** The length of a block. One with fewer than four columns is padded with columns of zeros. */
  int length() {
    return Math.max(size, WIDTH) * pitch;
  }

  /** Where an entry lies in its block. */
  int offset(int row, int column) {
    return column * pitch + row;
  }

  /**
   * Sets one entry of vector i to {@code factor * values[from + i] + shift}, for all the vectors.
   */
  void gather(double[] values, int from, double factor, float shift, float[] vectors, int entry) {
    for (int i = 0, count = vectors.length / pitch; i < count; i++) {
      vectors[i * pitch + entry] = (float) (factor * values[from + i]) + shift;
    }
  }

  static FloatVector load(float[] values, int at) {
    return FloatVector.fromArray(FOUR, values, at);
  }

  private static FloatVector splat(float value) {
    return FloatVector.broadcast(FOUR, value);
  }

  /** Four rows, from {@code matrix[at]} on, times the vector at {@code vector[from]}. */
  FloatVector times(float[] matrix, int at, float[] vector, int from) {
    FloatVector low =
        load(matrix, at + pitch).fma(splat(vector[from + 1]), load(matrix, at).mul(vector[from]));
    FloatVector high =
        load(matrix, at + 3 * pitch)
            .fma(splat(vector[from + 3]), load(matrix, at + 2 * pitch).mul(vector[from + 2]));
    for (int column = WIDTH; column < size; column++) {
      high = load(matrix, at + column * pitch).fma(splat(vector[from + column]), high);
    }
    return low.add(high);
  }

  /**
   * Writes the inverse of a block to {@code inverse[at]}, and destroys the block. It is
   * Gauss-Jordan elimination on columns, with the pivots in the fixed order 1, 2, ..., 0. The
   * density comes last because in a gas at rest its diagonal entry is small until the others have
   * been eliminated.
   */
  void invertRow(float[] matrix, float[] inverse, int at) {
    for (int n = 0; n < size * pitch; n += WIDTH) {
      splat(0).intoArray(inverse, at + n);
    }
    for (int column = 0; column < size; column++) {
      inverse[at + column * pitch + column] = 1;
    }
    for (int step = 1; step <= size; step++) {
      int pivot = step == size ? 0 : step;
      float reciprocal = 1 / matrix[pivot * pitch + pivot];
      for (int row = 0; row < pitch; row += WIDTH) {
        load(matrix, pivot * pitch + row).mul(reciprocal).intoArray(matrix, pivot * pitch + row);
        load(inverse, at + pivot * pitch + row)
            .mul(reciprocal)
            .intoArray(inverse, at + pivot * pitch + row);
      }
      for (int column = 0; column < size; column++) {
        float factor = -matrix[column * pitch + pivot];
        for (int row = 0; row < pitch && column != pivot; row += WIDTH) {
          int own = column * pitch + row;
          int other = pivot * pitch + row;
          load(matrix, other).fma(splat(factor), load(matrix, own)).intoArray(matrix, own);
          load(inverse, at + other)
              .fma(splat(factor), load(inverse, at + own))
              .intoArray(inverse, at + own);
        }
      }
    }
  }
}
