package schwirl.solver.reconstruction;

/** Turns cell values into face values along one axis of one subdomain. */
@FunctionalInterface
public interface Reconstruction {
  /** Sets all variables at both faces of the {@code count} cells that the stencil is centred on. */
  void apply(Stencil cells, int count);
}
