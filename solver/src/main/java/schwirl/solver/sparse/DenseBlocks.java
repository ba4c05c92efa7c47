package schwirl.solver.sparse;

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
public record DenseBlocks(int size, int pitch) {
  public static final int WIDTH = 4;
  private static final VectorSpecies<Float> FOUR = FloatVector.SPECIES_128;

  public DenseBlocks(int size) {
    this(size, Math.ceilDiv(size, WIDTH) * WIDTH);
  }

  /** The length of a block. One with fewer than four columns is padded with columns of zeros. */
  public int length() {
    return Math.max(size, WIDTH) * pitch;
  }

  /** Where an entry lies in its block. */
  public int offset(int row, int column) {
    return column * pitch + row;
  }

  /**
   * Sets {@code vectors[to + i * pitch] = factor * values[from + i] + shift}, for i below count.
   */
  public void gather(
      double[] values, int from, int count, double factor, float shift, float[] vectors, int to) {
    for (int i = 0; i < count; i++) {
      vectors[to + i * pitch] = (float) (factor * values[from + i]) + shift;
    }
  }

  /** Copies or adds runs of numbers, from some places to others. Runs are whole SIMD vectors. */
  public static void moveRow(
      float[] source, int[] from, float[] target, int[] to, int width, boolean add) {
    for (int n = 0; n < width; n += WIDTH) {
      for (int run = 0; run < from.length && add; run++) {
        load(source, from[run] + n).add(load(target, to[run] + n)).intoArray(target, to[run] + n);
      }
      for (int run = 0; run < from.length && !add; run++) {
        load(source, from[run] + n).intoArray(target, to[run] + n);
      }
    }
  }

  /** Adds {@code weight} times the block at {@code from} to that at {@code to}. */
  void add(float weight, float[] source, int from, float[] target, int to) {
    for (int n = 0; n < size * pitch; n += WIDTH) {
      load(source, from + n).fma(splat(weight), load(target, to + n)).intoArray(target, to + n);
    }
  }

  /** Subtracts the product of two blocks from the block that {@code target} holds. */
  void subtractProductRow(float[] left, int at, float[] right, int from, float[] target) {
    for (int column = 0; column < size * pitch; column += pitch) {
      for (int row = 0; row < pitch; row += WIDTH) {
        load(target, column + row)
            .sub(times(left, at + row, right, from + column))
            .intoArray(target, column + row);
      }
    }
  }

  /** Multiplies the block of {@code right} at {@code from} by another, from the left. */
  void premultiplyRow(float[] left, int at, float[] right, int from, float[] scratch) {
    System.arraycopy(right, from, scratch, 0, size * pitch);
    for (int column = 0; column < size * pitch; column += pitch) {
      for (int row = 0; row < pitch; row += WIDTH) {
        times(left, at + row, scratch, column).intoArray(right, from + column + row);
      }
    }
  }

  public static FloatVector load(float[] values, int at) {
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
  public void invertRow(float[] matrix, float[] inverse, int at) {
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
