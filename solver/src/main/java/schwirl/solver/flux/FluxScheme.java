package schwirl.solver.flux;

/** The fluxes that a case can choose. */
public enum FluxScheme {
  HLLC("hllc", new Hllc(), 1.0, 0.8, Shear.KEPT_BUT_IN_SHOCKS),
  VAN_LEER("van-leer", new VanLeer(), 0.63, 0.6, Shear.SMEARED),
  ROE("roe", new Roe(), 1.0, 0.8, Shear.KEPT_BUT_IN_SHOCKS),
  AUSM_UP("ausm+up", new AusmPlusUp(), 0.47, 0.45, Shear.KEPT),
  RUSANOV("rusanov", new Rusanov(), 1.0, 0.8, Shear.SMEARED),
  STEGER_WARMING("steger-warming", new StegerWarming(), 0.7, 0.65, Shear.SMEARED),
  GODUNOV("godunov", new Godunov(), 1.0, 0.8, Shear.KEPT);

  /** What a flux does to a jump in the velocity along a face. */
  public enum Shear {
    /** It is damped at the speed of sound. */
    SMEARED,
    KEPT,
    /**
     * It is kept, except on faces that cut through a strong shock, where that would grow a
     * carbuncle.
     */
    KEPT_BUT_IN_SHOCKS
  }

  private final String key;

  @SuppressWarnings("ImmutableEnumChecker") // Fluxes have no state.
  private final Flux flux;

  private final double stableCfl;
  private final double defaultCfl;
  private final Shear shear;

  FluxScheme(String key, Flux flux, double stableCfl, double defaultCfl, Shear shear) {
    this.key = key;
    this.flux = flux;
    this.stableCfl = stableCfl;
    this.defaultCfl = defaultCfl;
    this.shear = shear;
  }

  public String key() {
    return key;
  }

  public Flux flux() {
    return flux;
  }

  /** The CFL number above which noise in still gas grows under RK2. */
  public double stableCfl(double gamma) {
    return stableCfl * softness(gamma);
  }

  public double defaultCfl(double gamma) {
    return defaultCfl * softness(gamma);
  }

  /**
   * A flux with a limit below 1 splits the pressure, which damps harder the lower gamma is than
   * air's.
   */
  private double softness(double gamma) {
    return stableCfl < 1 ? Math.min(1, gamma / 1.4) : 1;
  }

  public Shear shear() {
    return shear;
  }
}
