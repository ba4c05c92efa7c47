package schwirl.decomposition.stepping;

/** An attempt at a step or a window that cannot be accepted. Every rank throws the same. */
public final class StepRejected extends Exception {
  /** What went wrong. */
  public enum Cause {
    /** A cell was unphysical. */
    UNPHYSICAL,

    /** The flow sped up, so that a step broke the CFL limit. */
    TOO_FAST,

    /** The waveforms kept changing. */
    UNCONVERGED,

    /** Its estimated error was above the tolerance. */
    INACCURATE,

    /** Newton's method failed. */
    UNSOLVED
  }

  private final Cause cause;

  /** For a method that looks for the place only if no retry helps. */
  public StepRejected(Cause cause) {
    this(cause, "");
  }

  /** Takes a sentence that says where, for the user if no retry helps. */
  public StepRejected(Cause cause, String message) {
    super(message, null, false, false);
    this.cause = cause;
  }

  public Cause kind() {
    return cause;
  }
}
