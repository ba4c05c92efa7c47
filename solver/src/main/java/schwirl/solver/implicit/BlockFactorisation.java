package schwirl.solver.implicit;

import jdk.incubator.vector.FloatVector;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.VariableLayout;

/**
 * An approximate factorisation {@code M = (P - L) P^-1 (P - U)} of a {@link BlockMatrix} (Saad
 * 2003, chapter 10). The {@link FactorisationKind} chooses the pivots P. Solving with M takes one
 * forward and one backward sweep over the cells.
 */
public final class BlockFactorisation {
  /** Added to each input, so that a sweep does not decay into subnormal numbers, which are slow. */
  private static final float FLOOR = 1e-20f;

  private final Grid grid;
  private final FactorisationKind kind;
  private final Box cells;
  private final int dimension;
  private final DenseBlocks blocks;

  /** Holds P^-1 on its diagonal, and P^-1 L and P^-1 U beside it. */
  private final BlockMatrix factors;

  /** The variables of each cell side by side, after {@link #margin} cells of zeros. */
  private final float[] solution;

  private final int margin;

  /** The right-hand side of one row of cells. */
  private final float[] input;

  /** Room for one block. */
  private final float[] scratch;

  /**
   * For vectors that {@code grid} lays out.
   *
   * @param factors receives the factors. It may be the very matrix that is factorised, which halves
   *     the memory but destroys that matrix.
   */
  BlockFactorisation(Grid grid, FactorisationKind kind, BlockMatrix factors) {
    this.grid = grid;
    this.kind = kind;
    this.factors = factors;
    cells = factors.cells();
    dimension = factors.dimension();
    blocks = factors.blocks();
    margin = factors.stride(dimension - 1);
    solution = new float[(margin + factors.indexCount()) * blocks.pitch()];
    input = new float[cells.size(0) * blocks.pitch()];
    scratch = new float[blocks.length()];
  }

  /** The memory of a matrix that is factorised in place, in copies of the state. */
  public static int states(VariableLayout layout) {
    DenseBlocks blocks = new DenseBlocks(layout.count());
    return Math.ceilDiv(
        ((2 * layout.dimension() + 1) * blocks.length() + blocks.pitch()) * Float.BYTES,
        blocks.size() * Double.BYTES);
  }

  /** Factorises a matrix that has the shape of the factors. */
  void factorise(BlockMatrix matrix) {
    cells.forEach((i, j, k) -> factoriseCell(matrix, i, j, k));
  }

  private void factoriseCell(BlockMatrix matrix, int i, int j, int k) {
    int length = blocks.length();
    int at = factors.index(i, j, k) * length;
    System.arraycopy(matrix.diagonal(), at, scratch, 0, length);
    for (int axis = 0; axis < dimension; axis++) {
      if (kind == FactorisationKind.INCOMPLETE_LU && (axis == 0 ? i : axis == 1 ? j : k) > 0) {
        eliminateRow(
            matrix.lower(axis), at, factors.upper(axis), at - factors.stride(axis) * length);
      }
    }
    blocks.invertRow(scratch, factors.diagonal(), at);
    for (int axis = 0; axis < dimension; axis++) {
      divideByPivotRow(matrix.lower(axis), factors.lower(axis), at);
      divideByPivotRow(matrix.upper(axis), factors.upper(axis), at);
    }
  }

  /**
   * Subtracts a cell's L times its lower neighbour's P^-1 U from the pivot in the scratch block.
   */
  private void eliminateRow(float[] lower, int at, float[] upper, int neighbour) {
    for (int column = 0; column < scratch.length; column += blocks.pitch()) {
      for (int row = 0; row < blocks.pitch(); row += DenseBlocks.WIDTH) {
        DenseBlocks.load(scratch, column + row)
            .sub(blocks.times(lower, at + row, upper, neighbour + column))
            .intoArray(scratch, column + row);
      }
    }
  }

  /** Sets a cell's block of {@code out} to P^-1 times that of {@code in}, which may be the same. */
  private void divideByPivotRow(float[] in, float[] out, int at) {
    float[] inversePivots = factors.diagonal();
    System.arraycopy(in, at, scratch, 0, scratch.length);
    for (int column = 0; column < scratch.length; column += blocks.pitch()) {
      for (int row = 0; row < blocks.pitch(); row += DenseBlocks.WIDTH) {
        blocks.times(inversePivots, at + row, scratch, column).intoArray(out, at + column + row);
      }
    }
  }

  /**
   * Sets the owned cells of {@code out} to {@code scales * M^-1 (factor * in)}. The factor must
   * bring the input to about 1, for the sake of single precision.
   */
  void solve(double[] in, double factor, double[] scales, double[] out) {
    for (int k = 0; k < cells.z1(); k++) {
      for (int j = 0; j < cells.y1(); j++) {
        for (int v = 0; v < blocks.size(); v++) {
          int from = v * grid.variableStride() + grid.index(0, j, k);
          blocks.gather(in, from, factor, FLOOR, input, v);
        }
        forwardRow(factors.index(0, j, k));
      }
    }
    for (int k = cells.z1() - 1; k >= 0; k--) {
      for (int j = cells.y1() - 1; j >= 0; j--) {
        if (kind != FactorisationKind.FORWARD_GAUSS_SEIDEL) {
          backwardRow(factors.index(0, j, k));
        }
        scatter(j, k, scales, out);
      }
    }
  }

  private void scatter(int j, int k, double[] scales, double[] out) {
    int pitch = blocks.pitch();
    for (int v = 0; v < blocks.size(); v++) {
      int from = (margin + factors.index(0, j, k)) * pitch + v;
      int to = v * grid.variableStride() + grid.index(0, j, k);
      for (int i = 0, count = cells.x1(); i < count; i++) {
        out[to + i] = scales[to + i] * solution[from + i * pitch];
      }
    }
  }

  /** {@code y = P^-1 b + P^-1 L y} along the row of cells that starts at {@code first}. */
  private void forwardRow(int first) {
    int pitch = blocks.pitch();
    int length = blocks.length();
    float[] inversePivots = factors.diagonal();
    for (int i = 0; i < cells.x1(); i++) {
      int at = (first + i) * length;
      int own = (margin + first + i) * pitch;
      for (int row = 0; row < pitch; row += DenseBlocks.WIDTH) {
        FloatVector sum = blocks.times(inversePivots, at + row, input, i * pitch);
        // The neighbour along x comes last, as it has only just been found.
        for (int axis = dimension - 1; axis >= 0; axis--) {
          int neighbour = own - factors.stride(axis) * pitch;
          sum = sum.add(blocks.times(factors.lower(axis), at + row, solution, neighbour));
        }
        sum.intoArray(solution, own + row);
      }
    }
  }

  /** {@code x = y + P^-1 U x}, from the end of that row to its start. */
  private void backwardRow(int first) {
    int pitch = blocks.pitch();
    int length = blocks.length();
    for (int cell = first + cells.x1() - 1; cell >= first; cell--) {
      int own = (margin + cell) * pitch;
      for (int row = 0; row < pitch; row += DenseBlocks.WIDTH) {
        FloatVector sum = DenseBlocks.load(solution, own + row);
        for (int axis = dimension - 1; axis >= 0; axis--) {
          int neighbour = own + factors.stride(axis) * pitch;
          sum =
              sum.add(blocks.times(factors.upper(axis), cell * length + row, solution, neighbour));
        }
        sum.intoArray(solution, own + row);
      }
    }
  }
}
