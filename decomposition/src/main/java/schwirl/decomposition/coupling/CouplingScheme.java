package schwirl.decomposition.coupling;

import schwirl.decomposition.Domain;

/** The couplings that a case can choose. */
public enum CouplingScheme {
  LOCKSTEP("lockstep");

  private final String key;

  CouplingScheme(String key) {
    this.key = key;
  }

  public String key() {
    return key;
  }

  /** Takes charge of a domain that holds a physical state at the clock's time. Collective. */
  public Coupling start(Domain domain, StepSize size, Clock clock) {
    return switch (this) {
      case LOCKSTEP -> new Lockstep(domain, size, clock);
    };
  }
}
