package schwirl.decomposition.coupling;

import schwirl.decomposition.Domain;
import schwirl.decomposition.partition.Stepping;

/** The couplings that a case can choose. */
public enum CouplingScheme {
  LOCKSTEP("lockstep"),
  WAVEFORM("waveform");

  private final String key;

  CouplingScheme(String key) {
    this.key = key;
  }

  public String key() {
    return key;
  }

  /**
   * The copies of the state that it keeps to go back to, or writes to a checkpoint beside the
   * current one.
   */
  public int spareStates() {
    return this == WAVEFORM ? 4 : 0;
  }

  public Stepping stepping(Schwarz schwarz) {
    return switch (this) {
      case LOCKSTEP -> Stepping.TOGETHER;
      case WAVEFORM ->
          schwarz.localSteps() == Schwarz.LocalSteps.OFF ? Stepping.APART : Stepping.LOCAL;
    };
  }

  /** Takes charge of a domain that holds a physical state at the clock's time. Collective. */
  public Coupling start(Domain domain, StepSize size, Schwarz schwarz, Clock clock) {
    return switch (this) {
      case LOCKSTEP -> new Lockstep(domain, size, clock);
      case WAVEFORM -> new Waveforms(domain, size, schwarz, clock);
    };
  }
}
