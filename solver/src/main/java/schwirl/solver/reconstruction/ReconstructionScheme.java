package schwirl.solver.reconstruction;

/** The reconstructions that a case can choose. */
public enum ReconstructionScheme {
  MUSCL("muscl", 2),
  FIRST_ORDER("first-order", 1);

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

  public Reconstruction with(Limiter limiter) {
    return switch (this) {
      case MUSCL -> limiter.muscl();
      case FIRST_ORDER -> Stencil::flatten;
    };
  }
}
