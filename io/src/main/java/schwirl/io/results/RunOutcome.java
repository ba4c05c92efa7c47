package schwirl.io.results;

/**
 * How a run stands, and why.
 *
 * @param message the cause of a failure, for the user; otherwise empty
 */
public record RunOutcome(Summary.Status status, StopReason reason, String message) {
  public static final RunOutcome RUNNING =
      new RunOutcome(Summary.Status.RUNNING, StopReason.RUNNING, "");
  public static final RunOutcome INTERRUPTED =
      new RunOutcome(Summary.Status.INTERRUPTED, StopReason.INTERRUPTED, "");

  public static RunOutcome finished(StopReason reason) {
    return new RunOutcome(Summary.Status.FINISHED, reason, "");
  }

  public static RunOutcome failed(StopReason reason, String message) {
    return new RunOutcome(Summary.Status.FAILED, reason, message);
  }
}
