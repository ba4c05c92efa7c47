package schwirl.io.file;

import java.io.IOException;
import schwirl.decomposition.parallel.Communicator;
import schwirl.io.InputException;

/**
 * Work that may fail on one rank, and then fails on all in the same way. Every call is collective.
 */
public final class CollectiveIo {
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

  private final Communicator communicator;

  public CollectiveIo(Communicator communicator) {
    this.communicator = communicator;
  }

  /** Every rank does its part. */
  public void each(Action action) throws IOException, InputException {
    String who = communicator.isRoot() ? "" : "On rank " + communicator.rank() + ": ";
    String fault = "";
    try {
      action.run();
    } catch (InputException e) {
      fault = BAD_INPUT + who + e.getMessage();
    } catch (IOException e) {
      fault = BAD_DISK + who + Disk.describe(e);
    }
    fault = communicator.first(fault);
    if (fault.startsWith(BAD_INPUT)) {
      throw new InputException(fault.substring(BAD_INPUT.length()));
    }
    if (fault.startsWith(BAD_DISK)) {
      throw new IOException(fault.substring(BAD_DISK.length()));
    }
  }

  /** The root does the work, and the others wait for it. */
  public void onRoot(Action action) throws IOException, InputException {
    each(communicator.isRoot() ? action : () -> {});
  }

  /** The root does the work, and all get its result. */
  public String askRoot(Query query) throws IOException, InputException {
    String[] answer = {""};
    onRoot(() -> answer[0] = query.run());
    return communicator.broadcast(answer[0]);
  }
}
