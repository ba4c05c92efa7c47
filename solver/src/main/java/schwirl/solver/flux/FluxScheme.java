package schwirl.solver.flux;

/** The fluxes that a case can choose. */
public enum FluxScheme {
  HLLC("hllc", new Hllc(), 1.0, 0.8),
  VAN_LEER("van-leer", new VanLeer(), 0.7, 0.6);

  private final String key;

  @SuppressWarnings("ImmutableEnumChecker") // Fluxes have no state.
  private final Flux flux;

  private final double stableCfl;
  private final double defaultCfl;

  FluxScheme(String key, Flux flux, double stableCfl, double defaultCfl) {
    this.key = key;
    this.flux = flux;
    this.stableCfl = stableCfl;
    this.defaultCfl = defaultCfl;
  }

  public String key() {
    return key;
  }

  public Flux flux() {
    return flux;
  }

  /** The CFL number above which noise in still gas grows under RK2. */
  public double stableCfl() {
    return stableCfl;
  }

  public double defaultCfl() {
    return defaultCfl;
  }
}
