package schwirl.solver.reconstruction;

/** The limiters of MUSCL (van Leer 1979) that a case can choose. */
public enum Limiter {
  VAN_LEER("van-leer", new VanLeerLimiter()),
  MINMOD("minmod", new Minmod()),
  VAN_ALBADA("van-albada", new VanAlbada()),
  MC("mc", new MonotonizedCentral()),
  SUPERBEE("superbee", new Superbee()),
  NONE("none", new Unlimited());

  private final String key;

  @SuppressWarnings("ImmutableEnumChecker") // Limiters have no state.
  private final Reconstruction muscl;

  Limiter(String key, Reconstruction muscl) {
    this.key = key;
    this.muscl = muscl;
  }

  public String key() {
    return key;
  }

  Reconstruction muscl() {
    return this == NONE
        ? muscl
        : (cells, count) -> {
          muscl.alongRow(cells, count);
          cells.boundByNeighbours(count);
        };
  }
}
