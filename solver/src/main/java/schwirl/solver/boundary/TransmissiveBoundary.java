package schwirl.solver.boundary;

import schwirl.solver.gas.Gas;
import schwirl.solver.grid.Grid;

/** Repeats the last owned cell. */
final class TransmissiveBoundary extends Boundary {
  TransmissiveBoundary(Surface surface, Grid grid, Gas gas) {
    super(surface, grid, gas);
  }

  @Override
  void fill(State state, double time, int layer) {
    repeat(state.cells(), layer);
  }
}
