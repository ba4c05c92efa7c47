package schwirl.solver.implicit;

import java.util.Arrays;
import schwirl.solver.grid.Box;

/**
 * A sparse matrix {@code A = D - L - U} on a box of cells, with a dense block for each cell and for
 * each neighbour across a face. D is the diagonal block, and L and U couple a cell to its lower and
 * upper neighbour along each axis. It serves only to precondition, so single precision is enough.
 *
 * <p>All the blocks of a cell's row are stored at that cell's {@link #index}. Those that couple it
 * to a cell outside the box are no part of A, and only ever multiply zeros. One spare layer of
 * cells lies past each high side, so that the same numbering also covers the faces.
 */
final class BlockMatrix {
  private final Box cells;
  private final int dimension;
  private final DenseBlocks blocks;
  private final int[] strides;
  private final float[] diagonal;
  private final float[][] lower;
  private final float[][] upper;

  /** A matrix of zeros, for a box that starts at the origin. */
  BlockMatrix(Box cells, int dimension, int blockSize) {
    this.cells = cells;
    this.dimension = dimension;
    blocks = new DenseBlocks(blockSize);
    strides = new int[dimension + 1];
    strides[0] = 1;
    for (int axis = 0; axis < dimension; axis++) {
      strides[axis + 1] = Math.multiplyExact(strides[axis], cells.size(axis) + 1);
    }
    int length = Math.multiplyExact(indexCount(), blocks.length());
    diagonal = new float[length];
    lower = new float[dimension][length];
    upper = new float[dimension][length];
  }

  Box cells() {
    return cells;
  }

  int dimension() {
    return dimension;
  }

  DenseBlocks blocks() {
    return blocks;
  }

  /** A cell's number. Its blocks start at that times {@link DenseBlocks#length}. */
  int index(int i, int j, int k) {
    return i + (dimension > 1 ? j * strides[1] : 0) + (dimension > 2 ? k * strides[2] : 0);
  }

  /** The step in {@link #index} to the next cell along an axis. */
  int stride(int axis) {
    return strides[axis];
  }

  /** The number of cells, with the spare layers. */
  int indexCount() {
    return strides[dimension];
  }

  float[] diagonal() {
    return diagonal;
  }

  float[] lower(int axis) {
    return lower[axis];
  }

  float[] upper(int axis) {
    return upper[axis];
  }

  /** Zeroes the padding in L and U, where a failed factorisation in place may have left NaN. */
  void clearPadding() {
    for (int axis = 0; axis < dimension && blocks.size() < blocks.pitch(); axis++) {
      Arrays.fill(lower[axis], 0);
      Arrays.fill(upper[axis], 0);
    }
  }
}
