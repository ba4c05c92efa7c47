package schwirl.solver.grid;

/**
 * Some variables in every cell of a grid, ghosts included. Kernels work on the {@link #raw} array.
 */
public final class CellArray {
  private final Grid grid;
  private final int variables;
  private final double[] values;

  /** Of zeros. */
  public CellArray(Grid grid, int variables) {
    this(grid, grid.newArray(variables));
  }

  /** A view of an array that {@link Grid#newArray} made. */
  public CellArray(Grid grid, double[] values) {
    this.grid = grid;
    this.values = values;
    variables = values.length / grid.variableStride();
  }

  public double[] raw() {
    return values;
  }

  public int variables() {
    return variables;
  }

  /** Where a variable starts in {@link #raw}. */
  public int offset(int variable) {
    return variable * grid.variableStride();
  }

  /** In the cell that has this {@link Grid#index}. */
  public double get(int variable, int cell) {
    return values[offset(variable) + cell];
  }

  public void set(int variable, int cell, double value) {
    values[offset(variable) + cell] = value;
  }

  public void add(int variable, int cell, double value) {
    values[offset(variable) + cell] += value;
  }

  /** Copies a box to {@code packed[at]}, one variable after another and with x running fastest. */
  public void pack(Box box, double[] packed, int at) {
    move(box, packed, at, false);
  }

  /** The inverse of {@link #pack}. */
  public void unpack(double[] packed, int at, Box box) {
    move(box, packed, at, true);
  }

  private void move(Box box, double[] packed, int at, boolean inwards) {
    int length = box.size(0);
    int next = at;
    for (int v = 0; v < variables; v++) {
      for (int k = box.z0(); k < box.z1(); k++) {
        for (int j = box.y0(); j < box.y1(); j++, next += length) {
          int own = offset(v) + grid.index(box.x0(), j, k);
          if (inwards) {
            copyRun(packed, next, values, own, length);
          } else {
            copyRun(values, own, packed, next, length);
          }
        }
      }
    }
  }

  /** Copies a box into an equal box of another array. */
  public void copyTo(Box box, CellArray other, Box target) {
    int length = box.size(0);
    int stride = grid.stride(1);
    int otherStride = other.grid.stride(1);
    for (int v = 0; v < variables; v++) {
      for (int k = 0; k < box.size(2); k++) {
        int from = offset(v) + grid.index(box.x0(), box.y0(), box.z0() + k);
        int to = other.offset(v) + other.grid.index(target.x0(), target.y0(), target.z0() + k);
        for (int j = box.y0(); j < box.y1(); j++, from += stride, to += otherStride) {
          copyRun(values, from, other.values, to, length);
        }
      }
    }
  }

  private static void copyRun(double[] source, int from, double[] target, int to, int length) {
    // The ghosts at the end of a row are too few to pay for a call.
    if (length <= 2) {
      target[to] = source[from];
      target[to + length - 1] = source[from + length - 1];
    } else {
      System.arraycopy(source, from, target, to, length);
    }
  }
}
