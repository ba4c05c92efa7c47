package schwirl.solver.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/**
 * A sparse matrix {@code A = D - L - U} on a box of cells, with a dense block for each cell and for
 * each neighbour across a face. D is the diagonal block, and L and U couple a cell to its lower and
 * upper neighbour along each axis. It serves only to precondition, so single precision is enough.
 *
 * <p>All the blocks of a cell's row are stored at that cell's {@link #index}. Those that couple it
 * to a cell outside the box are no part of A, and only ever multiply zeros. One spare layer of
 * cells lies past each high side, so that the same numbering also covers the faces.
 */
public final class BlockMatrix {
  private final Box cells;
  private final int dimension;
  private final DenseBlocks blocks;
  private final int[] strides;
  private final float[] diagonal;
  private final float[][] lower;
  private final float[][] upper;

  /** A matrix of zeros. */
  public BlockMatrix(Box cells, int dimension, int blockSize) {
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

  public Box cells() {
    return cells;
  }

  public int dimension() {
    return dimension;
  }

  public DenseBlocks blocks() {
    return blocks;
  }

  /** A cell's number. Its blocks start at that times {@link DenseBlocks#length}. */
  public int index(int i, int j, int k) {
    return i
        - cells.x0()
        + (dimension > 1 ? (j - cells.y0()) * strides[1] : 0)
        + (dimension > 2 ? (k - cells.z0()) * strides[2] : 0);
  }

  /** The step in {@link #index} to the next cell along an axis. */
  public int stride(int axis) {
    return strides[axis];
  }

  /** The number of cells, with the spare layers. */
  int indexCount() {
    return strides[dimension];
  }

  public float[] diagonal() {
    return diagonal;
  }

  public float[] lower(int axis) {
    return lower[axis];
  }

  public float[] upper(int axis) {
    return upper[axis];
  }

  /** L or U, whichever couples each cell to its neighbour on a side. */
  public float[] beside(Side side) {
    return side.sign() < 0 ? lower[side.axis()] : upper[side.axis()];
  }

  /** D, and then the blocks on each side. */
  public List<float[]> arrays() {
    return Stream.concat(
            Stream.<float[]>of(diagonal), Side.all(dimension).stream().map(this::beside))
        .toList();
  }

  /** Makes the row of the cell that has this index a row of the identity. */
  public void clearRow(int cell) {
    int at = cell * blocks.length();
    Arrays.fill(diagonal, at, at + blocks.length(), 0);
    for (int axis = 0; axis < dimension; axis++) {
      Arrays.fill(lower[axis], at, at + blocks.length(), 0);
      Arrays.fill(upper[axis], at, at + blocks.length(), 0);
    }
    for (int v = 0; v < blocks.size(); v++) {
      diagonal[at + blocks.offset(v, v)] = 1;
    }
  }

  /** A vector of zeros, with the variables of each cell side by side at its {@link #place}. */
  public float[] newVector() {
    return new float[place(indexCount())];
  }

  /** Where the cell that has this index lies in a vector, which starts with a layer of zeros. */
  public int place(int cell) {
    return (strides[dimension - 1] + cell) * blocks.pitch();
  }

  /** Zeroes the padding in L and U, where a failed factorisation in place may have left NaN. */
  public void clearPadding() {
    for (int axis = 0; axis < dimension && blocks.size() < blocks.pitch(); axis++) {
      Arrays.fill(lower[axis], 0);
      Arrays.fill(upper[axis], 0);
    }
  }
}
