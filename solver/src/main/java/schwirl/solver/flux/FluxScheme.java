package schwirl.solver.flux;

/** The fluxes that a case can choose. */
public enum FluxScheme {
  HLLC("hllc", new Hllc(), 1.0, 0.8, false),
  VAN_LEER("van-leer", new VanLeer(), 0.7, 0.6, true);

  private final String key;

  @SuppressWarnings("ImmutableEnumChecker") // Fluxes have no state.
  private final Flux flux;

  private final double stableCfl;
  private final double defaultCfl;
  private final boolean smearsShear;

  FluxScheme(String key, Flux flux, double stableCfl, double defaultCfl, boolean smearsShear) {
    this.smearsShear = smearsShear;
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

  /** Whether it damps a jump in the velocity along a face at the speed of sound. */
  boolean smearsShear() {
    return smearsShear;
  }
}
