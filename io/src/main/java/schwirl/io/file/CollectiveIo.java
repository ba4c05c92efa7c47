package schwirl.io.file;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import schwirl.decomposition.parallel.Communicator;
import schwirl.io.InputException;

/**
 * File work that may fail on one rank, and then fails on all ranks with the same exception. Every
 * call is collective.
 */
public final class CollectiveIo {
  /** Work with a result. */
  @FunctionalInterface
  public interface Query<T> {
    T run() throws IOException, InputException;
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

  /** Every rank does its part. If several fail, all report the failure of the lowest. */
  public void each(Action action) throws IOException, InputException {
    String who = communicator.isRoot() ? "" : "On rank " + communicator.rank() + ": ";
    String message = "";
    boolean badInput = false;
    try {
      action.run();
    } catch (InputException e) {
      message = who + e.getMessage();
      badInput = true;
    } catch (IOException e) {
      message = who + Disk.describe(e);
    }
    String first = communicator.first(message);
    if (first.isEmpty()) {
      return;
    }
    if (communicator.allReduceMax(badInput && message.equals(first) ? 1 : 0) > 0) {
      throw new InputException(first);
    }
    throw new IOException(first);
  }

  /** Every rank does its part, and gets its own result. */
  public <T> T askEach(Query<T> query) throws IOException, InputException {
    List<T> result = new ArrayList<>();
    each(() -> result.add(query.run()));
    return result.getFirst();
  }

  /** The root does the work, and the others wait for it. */
  public void onRoot(Action action) throws IOException, InputException {
    each(communicator.isRoot() ? action : () -> {});
  }

  /** The root does the work and gets its result. The others wait for it, and get nothing. */
  public <T> Optional<T> askRoot(Query<T> query) throws IOException, InputException {
    return askEach(() -> communicator.isRoot() ? Optional.of(query.run()) : Optional.empty());
  }
}
