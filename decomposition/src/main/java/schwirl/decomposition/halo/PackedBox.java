package schwirl.decomposition.halo;

import schwirl.solver.grid.Box;

/**
 * Several variables on a box of cells or faces, packed one variable after another, with x running
 * fastest.
 */
@SuppressWarnings("ArrayRecordComponent")
public // Never compared.
record PackedBox(Box box, int variables, double[] values) {
  public PackedBox(Box box, int variables) {
    this(box, variables, new double[Math.toIntExact(variables * box.cells())]);
  }

  public int variableStride() {
    return values.length / variables;
  }

  /** Copies a part to {@code packed[at]}, or from there if {@code inwards}. */
  void move(Box part, double[] packed, int at, boolean inwards) {
    // Whole rows, and then whole planes, lie end to end.
    int rows = part.size(0) == box.size(0) ? part.size(1) : 1;
    int length = part.size(0) * rows;
    int next = at;
    for (int v = 0; v < variables; v++) {
      for (int k = part.z0(); k < part.z1(); k++) {
        for (int j = part.y0(); j < part.y1(); j += rows, next += length) {
          int own = v * variableStride() + box.offsetOf(part.x0(), j, k);
          if (inwards) {
            System.arraycopy(packed, next, values, own, length);
          } else {
            System.arraycopy(values, own, packed, next, length);
          }
        }
      }
    }
  }
}
