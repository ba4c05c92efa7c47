package schwirl.solver.physics;

import schwirl.solver.grid.Grid;

/**
 * A {@link SpaceTimeFunction} at the centres of a grid's owned cells, with the very same values. It
 * keeps working space, so only one thread may use it.
 */
@FunctionalInterface
public interface RowFunction {
  /** Sets {@code out[i]} for the cells from {@code from} up to {@code to} of row {@code (j, k)}. */
  void evaluate(int j, int k, double time, int from, int to, double[] out);

  /** One that evaluates a function cell by cell, and keeps nothing. */
  static RowFunction pointwise(SpaceTimeFunction function, Grid grid) {
    return (j, k, time, from, to, out) -> {
      double y = grid.along(1).centre(j);
      double z = grid.along(2).centre(k);
      for (int i = from; i < to; i++) {
        out[i] = function.at(grid.along(0).centre(i), y, z, time);
      }
    };
  }
}
