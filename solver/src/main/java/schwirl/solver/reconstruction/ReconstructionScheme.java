package schwirl.solver.reconstruction;

import schwirl.solver.grid.Grid;
import schwirl.solver.physics.Gas;

/** The reconstructions that a case can choose. */
public enum ReconstructionScheme {
  MUSCL("muscl", 2),
  FIRST_ORDER("first-order", 1),
  WENO5("weno5", 3);

  private final String key;
  private final int ghostWidth;

  ReconstructionScheme(String key, int ghostWidth) {
    this.key = key;
    this.ghostWidth = ghostWidth;
  }

  public String key() {
    return key;
  }

  /** The cells on each side of a face that its flux depends on. */
  public int ghostWidth() {
    return ghostWidth;
  }

  /** A reconstruction along one axis of a grid. */
  public Reconstruction along(Grid grid, int axis, Gas gas, Limiter limiter) {
    return switch (this) {
      case MUSCL -> limiter.muscl();
      case FIRST_ORDER -> Stencil::flatten;
      case WENO5 -> new Weno5(grid, axis, gas);
    };
  }
}
