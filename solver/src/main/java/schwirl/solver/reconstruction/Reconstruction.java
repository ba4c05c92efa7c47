package schwirl.solver.reconstruction;

/**
 * Turns cell values into face values along one axis. Threads share the limiters, which therefore
 * keep no state.
 */
@FunctionalInterface
public interface Reconstruction {
  /** Sets all variables at both faces of the {@code count} cells that the stencil is centred on. */
  void alongRow(Stencil cells, int count);
}
