package schwirl.decomposition.stepping;

import java.util.Locale;

/** The ways of coupling subdomains that a case can choose. */
public enum CouplingScheme {
  /** A halo exchange before each evaluation of R(U). */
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
}
