package schwirl.decomposition.coupling;

/** A window that cannot be accepted. Every rank throws the same. */
final class Setback extends Exception {
  /** What went wrong. */
  enum Cause {
    /** A cell was spoilt. */
    UNPHYSICAL,

    /** The flow sped up, so that a step broke the CFL limit. */
    TOO_FAST,

    /** The waveforms kept changing. */
    UNCONVERGED,
    /** Newton's method failed. */
    UNSOLVED
  }

  private final Cause cause;

  /** Takes a sentence that says where, for the user if no retry helps. */
  Setback(Cause cause, String message) {
    super(message, null, false, false);
    this.cause = cause;
  }

  Cause kind() {
    return cause;
  }
}
