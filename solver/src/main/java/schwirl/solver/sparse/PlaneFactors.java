package schwirl.solver.sparse;

import static schwirl.solver.sparse.DenseBlocks.load;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import schwirl.solver.grid.Box;

/**
 * The work of a {@link BlockFactorisation} on a row of cells, for blocks of 4 x 4 in two
 * dimensions. Each cell waits for the one before it, so what passes between them stays in the
 * vector registers, where the general form goes through memory.
 */
final class PlaneFactors {
  private static final int LENGTH = 16;
  private static final int PITCH = DenseBlocks.WIDTH;
  private static final VectorSpecies<Float> FOUR = FloatVector.SPECIES_128;
  private static final VectorShuffle<Float> FIRST = everywhere(0);
  private static final VectorShuffle<Float> SECOND = everywhere(1);
  private static final VectorShuffle<Float> THIRD = everywhere(2);
  private static final VectorShuffle<Float> FOURTH = everywhere(3);
  private static final VectorShuffle<Float> NEXT = VectorShuffle.fromValues(FOUR, 1, 2, 3, 0);
  private static final float[] IDENTITY = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};

  private final BlockMatrix matrix;
  private final float[] diagonal;
  private final float[] west;
  private final float[] east;
  private final float[] south;
  private final float[] north;
  private final int count;
  private final int stride;

  PlaneFactors(BlockMatrix matrix) {
    this.matrix = matrix;
    diagonal = matrix.diagonal();
    west = matrix.lower(0);
    east = matrix.upper(0);
    south = matrix.lower(1);
    north = matrix.upper(1);
    count = matrix.cells().size(0);
    stride = matrix.stride(1);
  }

  static boolean suits(BlockMatrix matrix) {
    return matrix.dimension() == 2 && matrix.blocks().size() == PITCH;
  }

  private static VectorShuffle<Float> everywhere(int lane) {
    return VectorShuffle.fromValues(FOUR, lane, lane, lane, lane);
  }

  /** The block at {@code blocks[at]} times a vector, plus another. */
  private static FloatVector times(float[] blocks, int at, FloatVector x, FloatVector plus) {
    FloatVector low =
        load(blocks, at + PITCH)
            .fma(x.rearrange(SECOND), load(blocks, at).fma(x.rearrange(FIRST), plus));
    FloatVector high =
        load(blocks, at + 3 * PITCH)
            .fma(x.rearrange(FOURTH), load(blocks, at + 2 * PITCH).mul(x.rearrange(THIRD)));
    return low.add(high);
  }

  /** Factorises a row of cells, after the one below it. */
  void factorise(int j, float relaxation) {
    Box cells = matrix.cells();
    int at = matrix.index(cells.x0(), j, 0) * LENGTH;
    float upwards = j + 1 < cells.y1() ? relaxation : 0;
    for (int i = 0; i < count; i++, at += LENGTH) {
      if (j > cells.y0()) {
        eliminateRow(south, at, north, east, at - stride * LENGTH, i + 1 < count ? relaxation : 0);
      }
      if (i > 0) {
        eliminateRow(west, at, east, north, at - LENGTH, upwards);
      }
      invertRow(at);
      divideRow(east, north, at);
      divideRow(west, south, at);
    }
  }

  /** Subtracts L times the neighbour's {@code P^-1 (U + share U')} from the pivot. */
  private void eliminateRow(
      float[] lower, int at, float[] upper, float[] across, int neighbour, float share) {
    FloatVector shares = FloatVector.broadcast(FOUR, -share);
    for (int n = 0; n < LENGTH; n += PITCH) {
      FloatVector column = load(across, neighbour + n).mul(shares).sub(load(upper, neighbour + n));
      times(lower, at, column, load(diagonal, at + n)).intoArray(diagonal, at + n);
    }
  }

  /**
   * As {@link DenseBlocks#invertRow}, in place. Each column of the pivot has one of the inverse.
   */
  private void invertRow(int at) {
    FloatVector a0 = load(diagonal, at);
    FloatVector a1 = load(diagonal, at + PITCH);
    FloatVector a2 = load(diagonal, at + 2 * PITCH);
    FloatVector a3 = load(diagonal, at + 3 * PITCH);
    FloatVector b0 = load(IDENTITY, 0);
    FloatVector b1 = load(IDENTITY, PITCH);
    FloatVector b2 = load(IDENTITY, 2 * PITCH);
    FloatVector b3 = load(IDENTITY, 3 * PITCH);
    // Each turn eliminates with the second column, and then moves all columns and rows up by one.
    for (int turn = 0; turn < PITCH; turn++) {
      FloatVector reciprocal = FloatVector.broadcast(FOUR, 1).div(a1.rearrange(SECOND));
      FloatVector a = a1.mul(reciprocal);
      FloatVector b = b1.mul(reciprocal);
      FloatVector minus0 = a0.rearrange(SECOND).neg();
      FloatVector minus2 = a2.rearrange(SECOND).neg();
      FloatVector minus3 = a3.rearrange(SECOND).neg();
      a1 = a.fma(minus2, a2).rearrange(NEXT);
      a2 = a.fma(minus3, a3).rearrange(NEXT);
      a3 = a.fma(minus0, a0).rearrange(NEXT);
      a0 = a.rearrange(NEXT);
      b1 = b.fma(minus2, b2);
      b2 = b.fma(minus3, b3);
      b3 = b.fma(minus0, b0);
      b0 = b;
    }
    b0.intoArray(diagonal, at);
    b1.intoArray(diagonal, at + PITCH);
    b2.intoArray(diagonal, at + 2 * PITCH);
    b3.intoArray(diagonal, at + 3 * PITCH);
  }

  /** Multiplies a cell's blocks on two sides by its P^-1. */
  private void divideRow(float[] one, float[] other, int at) {
    FloatVector zero = FloatVector.zero(FOUR);
    for (int n = at; n < at + LENGTH; n += PITCH) {
      times(diagonal, at, load(one, n), zero).intoArray(one, n);
      times(diagonal, at, load(other, n), zero).intoArray(other, n);
    }
  }

  /** {@code y = P^-1 b + P^-1 L y} along the row of cells that starts at {@code first}. */
  void forwardRow(int first, float[] b, float[] y) {
    FloatVector zero = FloatVector.zero(FOUR);
    FloatVector last = zero;
    int start = matrix.place(first);
    for (int i = 0; i < count; i++) {
      int at = (first + i) * LENGTH;
      int own = start + i * PITCH;
      FloatVector known =
          times(south, at, load(y, own - stride * PITCH), times(diagonal, at, load(b, own), zero));
      last = times(west, at, last, known);
      last.intoArray(y, own);
    }
  }

  /** {@code x = y + P^-1 U x}, from the end of that row to its start. */
  void backwardRow(int first, float[] x) {
    FloatVector last = FloatVector.zero(FOUR);
    int start = matrix.place(first);
    for (int i = count - 1; i >= 0; i--) {
      int at = (first + i) * LENGTH;
      int own = start + i * PITCH;
      last = times(east, at, last, times(north, at, load(x, own + stride * PITCH), load(x, own)));
      last.intoArray(x, own);
    }
  }
}
