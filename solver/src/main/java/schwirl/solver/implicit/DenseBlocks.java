package schwirl.solver.implicit;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Small square matrices and their vectors, in single precision. A column is padded to whole vectors
 * of four, on every machine.
 *
 * @param size the rows, which are as many as the columns
 * @param pitch the numbers that a column, or a vector, takes
 */
record DenseBlocks(int size, int pitch) {
  static final int WIDTH = 4;
  private static final VectorSpecies<Float> FOUR = FloatVector.SPECIES_128;

  DenseBlocks(int size) {
    this(size, Math.ceilDiv(size, WIDTH) * WIDTH);
  }

  /** The numbers that a matrix takes. A small one has columns of zeros up to the fourth. */
  int length() {
    return Math.max(size, WIDTH) * pitch;
  }

  static FloatVector load(float[] values, int at) {
    return FloatVector.fromArray(FOUR, values, at);
  }

  static FloatVector splat(float value) {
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
   * Inverts a matrix, which it destroys, by operations on its columns. The density comes last:
   * where the gas is at rest its own entry is slight, until the others have been eliminated.
   */
  void invertRow(float[] matrix, float[] inverse, int at) {
    for (int n = 0; n < size * pitch; n += WIDTH) {
      splat(0).intoArray(inverse, at + n);
    }
    for (int column = 0; column < size; column++) {
      inverse[at + column * pitch + column] = 1;
    }
    for (int turn = 1; turn <= size; turn++) {
      int pivot = turn == size ? 0 : turn;
      float reciprocal = 1 / matrix[pivot * pitch + pivot];
      for (int part = 0; part < pitch; part += WIDTH) {
        load(matrix, pivot * pitch + part).mul(reciprocal).intoArray(matrix, pivot * pitch + part);
        load(inverse, at + pivot * pitch + part)
            .mul(reciprocal)
            .intoArray(inverse, at + pivot * pitch + part);
      }
      for (int column = 0; column < size; column++) {
        float factor = -matrix[column * pitch + pivot];
        for (int part = 0; part < pitch && column != pivot; part += WIDTH) {
          int own = column * pitch + part;
          int other = pivot * pitch + part;
          load(matrix, other).fma(splat(factor), load(matrix, own)).intoArray(matrix, own);
          load(inverse, at + other)
              .fma(splat(factor), load(inverse, at + own))
              .intoArray(inverse, at + own);
        }
      }
    }
  }
}
