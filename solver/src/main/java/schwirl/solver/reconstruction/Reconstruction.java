package schwirl.solver.reconstruction;

/** Turns cell values into face values. It keeps no state, so that threads can share it. */
public interface Reconstruction {
  /** Sets one variable at both faces of the {@code count} cells that the stencil is centred on. */
  void alongRow(Stencil cells, int variable, int count);
}
