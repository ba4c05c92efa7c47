package schwirl.solver.sparse;

import jdk.incubator.vector.FloatVector;
import org.jspecify.annotations.Nullable;
import schwirl.solver.grid.Box;

/**
 * An approximate factorisation {@code M = (P - L) P^-1 (P - U)} of a {@link BlockMatrix} (Saad
 * 2003, chapter 10). The {@link FactorisationKind} chooses the pivots P. Solving with M takes one
 * forward and one backward sweep over the cells.
 *
 * <p>It works in place, and leaves P^-1 on the matrix's diagonal, and P^-1 L and P^-1 U beside it.
 */
public final class BlockFactorisation {
  private final BlockMatrix factors;
  private final Box cells;
  private final int dimension;
  private final DenseBlocks blocks;
  private final float[] pivot;
  private final float[] scratch;
  private final @Nullable PlaneFactors plane;
  private FactorisationKind kind = FactorisationKind.INCOMPLETE_LU;

  public BlockFactorisation(BlockMatrix matrix) {
    factors = matrix;
    cells = matrix.cells();
    dimension = matrix.dimension();
    blocks = matrix.blocks();
    pivot = new float[blocks.length()];
    scratch = new float[blocks.length()];
    plane = PlaneFactors.suits(matrix) ? new PlaneFactors(matrix) : null;
  }

  /** Replaces what the matrix holds now by its factors. */
  public void factorise(FactorisationKind chosen) {
    kind = chosen;
    if (plane == null || !kind.eliminates()) {
      cells.forEach(this::factoriseCell);
      return;
    }
    for (int j = cells.y0(); j < cells.y1(); j++) {
      plane.factorise(j, kind.relaxation());
    }
  }

  private void factoriseCell(int i, int j, int k) {
    int at = factors.index(i, j, k) * blocks.length();
    System.arraycopy(factors.diagonal(), at, pivot, 0, pivot.length);
    for (int axis = 0; axis < dimension && kind.eliminates(); axis++) {
      if (along(axis, i, j, k) > cells.low(axis)) {
        int neighbour = at - factors.stride(axis) * blocks.length();
        System.arraycopy(factors.upper(axis), neighbour, scratch, 0, scratch.length);
        for (int across = 0; across < dimension && kind.relaxation() > 0; across++) {
          if (across != axis && along(across, i, j, k) + 1 < cells.high(across)) {
            blocks.add(kind.relaxation(), factors.upper(across), neighbour, scratch, 0);
          }
        }
        blocks.subtractProductRow(factors.lower(axis), at, scratch, 0, pivot);
      }
    }
    blocks.invertRow(pivot, factors.diagonal(), at);
    for (int axis = 0; axis < dimension; axis++) {
      blocks.premultiplyRow(factors.diagonal(), at, factors.lower(axis), at, scratch);
      blocks.premultiplyRow(factors.diagonal(), at, factors.upper(axis), at, scratch);
    }
  }

  private static int along(int axis, int i, int j, int k) {
    return axis == 0 ? i : axis == 1 ? j : k;
  }

  /** Sets {@code x = M^-1 b}, for two different vectors of the matrix. */
  public void solve(float[] b, float[] x) {
    for (int k = cells.z0(); k < cells.z1(); k++) {
      for (int j = cells.y0(); j < cells.y1(); j++) {
        int first = factors.index(cells.x0(), j, k);
        if (plane != null) {
          plane.forwardRow(first, b, x);
        } else {
          forwardRow(first, b, x);
        }
      }
    }
    if (kind != FactorisationKind.FORWARD_GAUSS_SEIDEL) {
      for (int k = cells.z1() - 1; k >= cells.z0(); k--) {
        for (int j = cells.y1() - 1; j >= cells.y0(); j--) {
          int first = factors.index(cells.x0(), j, k);
          if (plane != null) {
            plane.backwardRow(first, x);
          } else {
            backwardRow(first, x);
          }
        }
      }
    }
  }

  /** {@code y = P^-1 b + P^-1 L y} along the row of cells that starts at {@code first}. */
  private void forwardRow(int first, float[] b, float[] y) {
    int pitch = blocks.pitch();
    int length = blocks.length();
    float[] inversePivots = factors.diagonal();
    for (int cell = first; cell < first + cells.size(0); cell++) {
      int own = factors.place(cell);
      for (int row = 0; row < pitch; row += DenseBlocks.WIDTH) {
        FloatVector sum = blocks.times(inversePivots, cell * length + row, b, own);
        // The neighbour along x comes last, as it has only just been found.
        for (int axis = dimension - 1; axis >= 0; axis--) {
          int neighbour = own - factors.stride(axis) * pitch;
          sum = sum.add(blocks.times(factors.lower(axis), cell * length + row, y, neighbour));
        }
        sum.intoArray(y, own + row);
      }
    }
  }

  /** {@code x = y + P^-1 U x}, from the end of that row to its start. */
  private void backwardRow(int first, float[] x) {
    int pitch = blocks.pitch();
    int length = blocks.length();
    for (int cell = first + cells.size(0) - 1; cell >= first; cell--) {
      int own = factors.place(cell);
      for (int row = 0; row < pitch; row += DenseBlocks.WIDTH) {
        FloatVector sum = DenseBlocks.load(x, own + row);
        for (int axis = dimension - 1; axis >= 0; axis--) {
          int neighbour = own + factors.stride(axis) * pitch;
          sum = sum.add(blocks.times(factors.upper(axis), cell * length + row, x, neighbour));
        }
        sum.intoArray(x, own + row);
      }
    }
  }
}
