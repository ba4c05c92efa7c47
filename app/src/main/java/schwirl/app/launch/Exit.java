package schwirl.app.launch;

/** The exit statuses. */
public final class Exit {
  public static final int FINISHED = 0;

  /** A failure of disk, rank or program. */
  public static final int FAILED = 1;

  public static final int BAD_INPUT = 2;
  public static final int DIVERGED = 3;

  /** Stopped early with a checkpoint; {@code EX_TEMPFAIL} of sysexits. */
  public static final int INTERRUPTED = 75;

  private Exit() {}
}
