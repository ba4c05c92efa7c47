package schwirl.solver.reconstruction;

/**
 * A limiter's way to turn one variable's cell values into face values. It keeps no state, so that
 * threads can share it.
 */
interface Slopes {
  /** Sets the variable at both faces of the {@code count} cells that the stencil is centred on. */
  void alongRow(Stencil cells, int variable, int count);
}
