package schwirl.solver.implicit;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.simd.Row;

/**
 * The matrix {@code I - span * dR/dU} of a first-order scheme on one subdomain, factorised, in
 * variables that are relative to their sizes. It only preconditions, so single precision is enough.
 *
 * <p>A face has the index of the cell above it, and a layer of empty cells lies past each high
 * side.
 */
public final class BlockFactorisation {
  /**
   * Added to each input, so that the tail of a sweep does not decay into slow subnormal numbers.
   */
  private static final float FLOOR = 1e-20f;

  private final Grid grid;
  private final Box owned;
  private final int dimension;
  private final FactorisationKind kind;
  private final DenseBlocks blocks;
  private final int[] strides;

  /**
   * For each axis and face, the flux's derivatives by the cells behind and ahead. Factorising turns
   * them into the couplings of the cell ahead and of the cell behind, times their inverse pivots.
   */
  private final float[][] behind;

  private final float[][] ahead;
  private final float[] pivots;

  /** For each cell, the rate at which all its variables decay by themselves. */
  private final float[] decays;

  /** The solution, after a margin of empty cells. */
  private final float[] solution;

  private final int margin;
  private final float[] input;
  private final float[] scratch;
  private final float[] rowScales;
  private final MatrixUnits units;

  public BlockFactorisation(Grid grid, FactorisationKind kind) {
    this.grid = grid;
    this.kind = kind;
    owned = grid.owned();
    dimension = grid.dimension();
    blocks = new DenseBlocks(VariableLayout.of(dimension).count());
    strides = new int[dimension + 1];
    strides[0] = 1;
    for (int axis = 0; axis < dimension; axis++) {
      strides[axis + 1] = Math.multiplyExact(strides[axis], owned.size(axis) + 1);
    }
    int length = Math.multiplyExact(strides[dimension], blocks.length());
    behind = new float[dimension][length];
    ahead = new float[dimension][length];
    pivots = new float[length];
    decays = new float[strides[dimension]];
    margin = strides[dimension - 1];
    solution = new float[(margin + strides[dimension]) * blocks.pitch()];
    input = new float[owned.size(0) * blocks.pitch()];
    scratch = new float[blocks.length()];
    rowScales = new float[owned.size(0) * blocks.pitch()];
    units = new MatrixUnits(grid);
  }

  /** Its memory, in copies of the state. */
  public static int states(int dimension) {
    DenseBlocks blocks = new DenseBlocks(VariableLayout.of(dimension).count());
    return Math.ceilDiv(
        ((2 * dimension + 1) * blocks.length() + blocks.pitch()) * Float.BYTES,
        blocks.size() * Double.BYTES);
  }

  /** Starts a new matrix, for variables of these sizes. */
  public void begin(double[] sizes) {
    units.fit(sizes);
    // A failed matrix may have left the padding with no numbers in it.
    for (int axis = 0; axis < dimension && blocks.size() < blocks.pitch(); axis++) {
      Arrays.fill(behind[axis], 0);
      Arrays.fill(ahead[axis], 0);
    }
  }

  private int index(int i, int j, int k) {
    return i + (dimension > 1 ? j * strides[1] : 0) + (dimension > 2 ? k * strides[2] : 0);
  }

  /**
   * Sets a column for a row of faces, from their flux with one side's variable nudged and without.
   */
  public void setColumn(
      int axis,
      boolean ofAhead,
      int j,
      int k,
      int column,
      Row perturbed,
      Row plain,
      double epsilon,
      int count) {
    float[] matrix = (ofAhead ? ahead : behind)[axis];
    int length = blocks.length();
    for (int v = 0; v < blocks.size(); v++) {
      double perEpsilon = 1 / epsilon / units.flux(v);
      int at = index(0, j, k) * length + column * blocks.pitch() + v;
      for (int i = 0; i < count; i++, at += length) {
        matrix[at] = (float) ((perturbed.get(v, i) - plain.get(v, i)) * perEpsilon);
      }
    }
  }

  /** Counts a variable of the ghosts behind some cells as {@code response} times the cell's own. */
  public void fold(Side side, Box cells, int variable, double response) {
    float[] ghost = (side.sign() < 0 ? behind : ahead)[side.axis()];
    float[] own = (side.sign() < 0 ? ahead : behind)[side.axis()];
    cells
        .moved(side.axis(), Math.max(0, side.sign()))
        .forEach(
            (i, j, k) -> {
              int at = index(i, j, k) * blocks.length() + variable * blocks.pitch();
              for (int v = 0; v < blocks.size(); v++) {
                own[at + v] += (float) response * ghost[at + v];
              }
            });
  }

  public void damp(int i, int j, int k, double rate) {
    decays[index(i, j, k)] = (float) (rate / units.rate());
  }

  /**
   * Factorises, once all columns are set. Takes each equation's span times its weight, and each
   * variable's size.
   */
  public void factorise(double[] spans, double[] sizes) {
    owned
        .with(0, 0, 1)
        .forEach(
            (_, j, k) -> {
              gatherScales(spans, j, k);
              diagonalOfRow(j, k);
            });
    owned
        .with(0, 0, 1)
        .forEach(
            (_, j, k) -> {
              gatherScales(spans, j, k);
              for (int i = 0; i < owned.x1(); i++) {
                int cell = grid.index(i, j, k);
                double decay = decays[index(i, j, k)] * units.rate();
                factorise(i, j, k, (float) (1 + decay * spans[cell] * sizes[cell]));
              }
            });
  }

  private void gatherScales(double[] spans, int j, int k) {
    for (int v = 0; v < blocks.size(); v++) {
      gather(spans, v, j, k, units.flux(v) / units.length(), 0, rowScales);
    }
  }

  private float perWidth(int axis, int i, int j, int k) {
    return (float) (units.length() / grid.along(axis).width(axis == 0 ? i : axis == 1 ? j : k));
  }

  private void diagonalOfRow(int j, int k) {
    int length = blocks.length();
    int pitch = blocks.pitch();
    int first = index(0, j, k) * length;
    Arrays.fill(pivots, first, first + owned.x1() * length, 0);
    for (int axis = 0; axis < dimension; axis++) {
      float[] high = behind[axis];
      float[] low = ahead[axis];
      int next = strides[axis] * length;
      for (int i = 0, at = first; i < owned.x1(); i++, at += length) {
        float perWidth = perWidth(axis, i, j, k);
        for (int part = 0; part < pitch; part += DenseBlocks.WIDTH) {
          FloatVector scale = DenseBlocks.load(rowScales, i * pitch + part).mul(perWidth);
          for (int n = at + part; n < at + length; n += pitch) {
            DenseBlocks.load(high, n + next)
                .sub(DenseBlocks.load(low, n))
                .fma(scale, DenseBlocks.load(pivots, n))
                .intoArray(pivots, n);
          }
        }
      }
    }
  }

  private void factorise(int i, int j, int k, float diagonal) {
    int length = blocks.length();
    int at = index(i, j, k) * length;
    for (int v = 0; v < blocks.size(); v++) {
      pivots[at + v * blocks.pitch() + v] += diagonal;
    }
    for (int axis = 0; axis < dimension; axis++) {
      float perWidth = perWidth(axis, i, j, k);
      scaleRow(behind[axis], at, i, perWidth);
      scaleRow(ahead[axis], at + strides[axis] * length, i, -perWidth);
      if (kind == FactorisationKind.INCOMPLETE_LU && (axis == 0 ? i : axis == 1 ? j : k) > 0) {
        eliminateRow(behind[axis], ahead[axis], at);
      }
    }
    System.arraycopy(pivots, at, scratch, 0, length);
    blocks.invertRow(scratch, pivots, at);
    for (int axis = 0; axis < dimension; axis++) {
      divideRow(at, behind[axis], at);
      divideRow(at, ahead[axis], at + strides[axis] * length);
    }
  }

  /**
   * Turns a face's derivative into minus the matrix's entry for the cell at {@code i} of its row.
   */
  private void scaleRow(float[] matrix, int at, int i, float factor) {
    for (int part = 0; part < blocks.pitch(); part += DenseBlocks.WIDTH) {
      FloatVector scale = DenseBlocks.load(rowScales, i * blocks.pitch() + part).mul(factor);
      for (int n = at + part; n < at + blocks.length(); n += blocks.pitch()) {
        DenseBlocks.load(matrix, n).mul(scale).intoArray(matrix, n);
      }
    }
  }

  /** Takes from a pivot its coupling with the cell behind, whose own has been divided already. */
  private void eliminateRow(float[] lower, float[] upper, int at) {
    for (int column = at; column < at + blocks.length(); column += blocks.pitch()) {
      for (int part = 0; part < blocks.pitch(); part += DenseBlocks.WIDTH) {
        DenseBlocks.load(pivots, column + part)
            .sub(blocks.times(lower, at + part, upper, column))
            .intoArray(pivots, column + part);
      }
    }
  }

  private void divideRow(int pivot, float[] matrix, int at) {
    System.arraycopy(matrix, at, scratch, 0, scratch.length);
    for (int column = 0; column < scratch.length; column += blocks.pitch()) {
      for (int part = 0; part < blocks.pitch(); part += DenseBlocks.WIDTH) {
        blocks.times(pivots, pivot + part, scratch, column).intoArray(matrix, at + column + part);
      }
    }
  }

  /**
   * Sets the owned cells of {@code out} to {@code sizes} times the solution for {@code factor *
   * in}, which is of order one.
   */
  public void solve(double[] in, double factor, double[] sizes, double[] out) {
    for (int k = 0; k < owned.z1(); k++) {
      for (int j = 0; j < owned.y1(); j++) {
        for (int v = 0; v < blocks.size(); v++) {
          gather(in, v, j, k, factor, FLOOR, input);
        }
        forwardRow(index(0, j, k));
      }
    }
    for (int k = owned.z1() - 1; k >= 0; k--) {
      for (int j = owned.y1() - 1; j >= 0; j--) {
        if (kind != FactorisationKind.FORWARD) {
          backwardRow(index(0, j, k));
        }
        scatter(j, k, sizes, out);
      }
    }
  }

  private void gather(
      double[] values, int v, int j, int k, double factor, float floor, float[] row) {
    int pitch = blocks.pitch();
    int from = v * grid.variableStride() + grid.index(0, j, k);
    for (int i = 0, count = owned.x1(); i < count; i++) {
      row[i * pitch + v] = (float) (factor * values[from + i]) + floor;
    }
  }

  private void scatter(int j, int k, double[] sizes, double[] out) {
    int pitch = blocks.pitch();
    for (int v = 0; v < blocks.size(); v++) {
      int from = (margin + index(0, j, k)) * pitch + v;
      int to = v * grid.variableStride() + grid.index(0, j, k);
      for (int i = 0, count = owned.x1(); i < count; i++) {
        out[to + i] = sizes[to + i] * solution[from + i * pitch];
      }
    }
  }

  private void forwardRow(int first) {
    int pitch = blocks.pitch();
    int length = blocks.length();
    for (int i = 0; i < owned.x1(); i++) {
      int at = (first + i) * length;
      int own = (margin + first + i) * pitch;
      for (int part = 0; part < pitch; part += DenseBlocks.WIDTH) {
        FloatVector sum = blocks.times(pivots, at + part, input, i * pitch);
        // The neighbour along x comes last, as it has only just been found.
        for (int axis = dimension - 1; axis >= 0; axis--) {
          sum =
              sum.add(blocks.times(behind[axis], at + part, solution, own - strides[axis] * pitch));
        }
        sum.intoArray(solution, own + part);
      }
    }
  }

  private void backwardRow(int first) {
    int pitch = blocks.pitch();
    int length = blocks.length();
    for (int cell = first + owned.x1() - 1; cell >= first; cell--) {
      int own = (margin + cell) * pitch;
      for (int part = 0; part < pitch; part += DenseBlocks.WIDTH) {
        FloatVector sum = DenseBlocks.load(solution, own + part);
        for (int axis = dimension - 1; axis >= 0; axis--) {
          sum =
              sum.add(
                  blocks.times(
                      ahead[axis],
                      (cell + strides[axis]) * length + part,
                      solution,
                      own + strides[axis] * pitch));
        }
        sum.intoArray(solution, own + part);
      }
    }
  }
}
