package schwirl.decomposition.stepping;

import java.util.Locale;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.partition.PartitionMode;
import schwirl.decomposition.stepping.lockstep.ExplicitLockstep;
import schwirl.decomposition.stepping.lockstep.GlobalNewtonCoupling;
import schwirl.decomposition.subcycling.WaveformCoupling;
import schwirl.solver.implicit.ImplicitSystem;
import schwirl.solver.time.RungeKutta;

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
  public int spareStates(SchwarzSettings schwarz, boolean implicit) {
    if (windowed()) {
      return implicit ? 4 + schwarz.window().orElse(SchwarzSettings.IMPLICIT_WINDOW) : 3;
    }
    return this == LOCKSTEP ? 0 : ImplicitSystem.STATES + 2;
  }

  public PartitionMode mode(SchwarzSettings schwarz, boolean implicit) {
    if (this == WAVEFORM && schwarz.localSteps() != SchwarzSettings.LocalSteps.OFF) {
      return implicit ? PartitionMode.UNEVEN : PartitionMode.LOCAL;
    }
    return this == LOCKSTEP && !implicit ? PartitionMode.TOGETHER : PartitionMode.APART;
  }

  /** Takes charge of a domain that holds a physical state at the clock's time. Collective. */
  public Coupling start(Domain domain, CouplingSettings couplingSettings, RunProgress progress) {
    return Lookahead.over(
        domain, couplingSettings.size(), unsteady(domain, couplingSettings, progress));
  }

  private UnsteadyCoupling unsteady(
      Domain domain, CouplingSettings couplingSettings, RunProgress progress) {
    if (windowed()) {
      return new WaveformCoupling(domain, couplingSettings, progress);
    }
    return domain.scheme().time() instanceof RungeKutta method
        ? new ExplicitLockstep(domain, method, couplingSettings.size(), progress)
        : new GlobalNewtonCoupling(domain, this, couplingSettings, progress);
  }
}
