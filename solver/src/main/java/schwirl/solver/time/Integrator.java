package schwirl.solver.time;

import java.util.Locale;

/** The time schemes that a case can choose. The first is the default. */
public enum Integrator {
  RK2(RungeKutta.RK2),
  EULER(RungeKutta.EULER),
  RK3(RungeKutta.RK3),
  RK4(RungeKutta.RK4),
  BDF2(new Bdf2());

  @SuppressWarnings("ImmutableEnumChecker") // A record with an unmodifiable list.
  private final TimeScheme scheme;

  Integrator(TimeScheme scheme) {
    this.scheme = scheme;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  public TimeScheme scheme() {
    return scheme;
  }

  public boolean implicit() {
    return scheme instanceof Bdf2;
  }
}
