package schwirl.io;

import java.io.IOException;
import schwirl.decomposition.transport.Ranks;

/**
 * Work that may fail on one rank, and then fails on all in the same way. Every call is collective.
 */
public final class Together {
  private static final String BAD_INPUT = "input:";
  private static final String BAD_DISK = "disk:";

  /** Work with a text for its result. */
  @FunctionalInterface
  public interface Query {
    String run() throws IOException, InputException;
  }

  /** Work with no result. */
  @FunctionalInterface
  public interface Action {
    void run() throws IOException, InputException;
  }

  private final Ranks ranks;

  public Together(Ranks ranks) {
    this.ranks = ranks;
  }

  /** Every rank does its part. */
  public void each(Action action) throws IOException, InputException {
    String who = ranks.isRoot() ? "" : "On rank " + ranks.rank() + ": ";
    String fault = "";
    try {
      action.run();
    } catch (InputException e) {
      fault = BAD_INPUT + who + e.getMessage();
    } catch (IOException e) {
      fault = BAD_DISK + who + Disk.describe(e);
    }
    fault = ranks.first(fault);
    if (fault.startsWith(BAD_INPUT)) {
      throw new InputException(fault.substring(BAD_INPUT.length()));
    }
    if (fault.startsWith(BAD_DISK)) {
      throw new IOException(fault.substring(BAD_DISK.length()));
    }
  }

  /** The root does the work, and the others wait for it. */
  public void onRoot(Action action) throws IOException, InputException {
    each(ranks.isRoot() ? action : () -> {});
  }

  /** The root does the work, and all get its result. */
  public String askRoot(Query query) throws IOException, InputException {
    String[] answer = {""};
    onRoot(() -> answer[0] = query.run());
    return ranks.fromRoot(answer[0]);
  }
}
