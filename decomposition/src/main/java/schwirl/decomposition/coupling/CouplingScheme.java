package schwirl.decomposition.coupling;

import java.util.Locale;
import schwirl.decomposition.Domain;
import schwirl.decomposition.partition.Stepping;
import schwirl.solver.Equations;

/** The couplings that a case can choose. */
public enum CouplingScheme {
  /** An exchange for every residual. */
  LOCKSTEP,
  /** Schwarz iterations on each window of steps. */
  WAVEFORM,
  /** Schwarz iterations on each of Newton's linear systems. */
  NEWTON_SCHWARZ,
  /** Schwarz iterations on each implicit step: a window of one. */
  SCHWARZ_NEWTON,
  /** One Schwarz iteration on each of Newton's linear systems. */
  NEWTON_PARTITION;

  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public boolean needsNewton() {
    return this != LOCKSTEP && this != WAVEFORM;
  }

  /** Whether its subdomains exchange waveforms. */
  public boolean windowed() {
    return this == WAVEFORM || this == SCHWARZ_NEWTON;
  }

  /** The copies of the state that it keeps, beyond those of the integrator and of one solver. */
  public int spareStates(Schwarz schwarz, boolean implicit) {
    if (windowed()) {
      return implicit ? 4 + schwarz.window().orElse(Schwarz.IMPLICIT_WINDOW) : 3;
    }
    return this == LOCKSTEP ? 0 : Equations.STATES + 2;
  }

  public Stepping stepping(Schwarz schwarz, boolean implicit) {
    if (this == WAVEFORM && schwarz.localSteps() != Schwarz.LocalSteps.OFF) {
      return implicit ? Stepping.UNEVEN : Stepping.LOCAL;
    }
    return this == LOCKSTEP && !implicit ? Stepping.TOGETHER : Stepping.APART;
  }

  /** Takes charge of a domain that holds a physical state at the clock's time. Collective. */
  public Coupling start(Domain domain, Controls controls, Clock clock) {
    return Lookahead.over(domain, controls.size(), unsteady(domain, controls, clock));
  }

  private UnsteadyCoupling unsteady(Domain domain, Controls controls, Clock clock) {
    if (windowed()) {
      return new Waveforms(domain, controls, clock);
    }
    return domain.scheme().integrator().implicit()
        ? new JointSolves(domain, this, controls, clock)
        : new Lockstep(domain, controls.size(), clock);
  }
}
