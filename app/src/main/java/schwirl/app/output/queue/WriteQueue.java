package schwirl.app.output.queue;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import schwirl.decomposition.parallel.Communicator;
import schwirl.io.InputException;
import schwirl.io.file.CollectiveIo;

/**
 * Has a run's files written on another thread, and keeps the ranks agreed on what is whole.
 *
 * <p>Each rank starts on its own files at once. A write is <em>committed</em>, which means that its
 * root's part is started, when every rank has its files on the disk and all earlier writes are
 * committed. So the shared files change in the order of the calls, and none names a file that is
 * not whole. Nothing is committed after a write that has failed.
 *
 * <p>The ranks learn how far the slowest has come from the {@link Communicator#watermark} that
 * travels with each step's reduction. So the queue sends no message until it is drained, and the
 * writer's thread sends none at all.
 */
public final class WriteQueue implements AutoCloseable {
  /** Nearly all that wait are rows of the history, of a kilobyte or so. */
  static final int CAPACITY = 2048;

  /** The watermark of a rank on which a write has failed. */
  private static final long FAILED = -1;

  /** For the file in hand when a run is lost, whose disk may be what hangs. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private record Entry(WriterThread.Tag tag, PendingWrite write) {}

  private final Communicator communicator;
  private final WriterThread writer;

  /** The same on all ranks. */
  private final Deque<Entry> uncommitted = new ArrayDeque<>();

  private CompletableFuture<?> ownFiles = CompletableFuture.completedFuture(true);
  private long count;
  private long firstLostStep = Long.MAX_VALUE;

  /** The number of the last write whose files this rank has written. */
  private volatile long written;

  public WriteQueue(Communicator communicator) {
    this.communicator = communicator;
    writer = new WriterThread(CAPACITY, () -> communicator.offerWatermark(FAILED));
    communicator.resetWatermark();
  }

  /** Adds a write for a step, and waits only if the queue is full. Collective. */
  public void add(long step, PendingWrite write) throws IOException, InputException {
    WriterThread.Tag tag = new WriterThread.Tag(++count, step);
    uncommitted.add(new Entry(tag, write));
    if (write.onEachRank().isPresent()) {
      CollectiveIo.Action files = write.onEachRank().get();
      ownFiles =
          writer.submit(
              tag,
              () -> {
                files.run();
                written = tag.number();
                communicator.offerWatermark(tag.number());
              });
    }
    poll();
    if (uncommitted.size() >= CAPACITY) {
      drain();
    }
  }

  /**
   * Commits what the last reduction found whole, and throws a failure that it found. Collective.
   */
  public void poll() throws IOException, InputException {
    if (communicator.watermark() == FAILED) {
      drain();
    }
    commitUpTo(communicator.watermark());
  }

  private void commitUpTo(long number) {
    while (!uncommitted.isEmpty()
        && (uncommitted.getFirst().write.onEachRank().isEmpty()
            || uncommitted.getFirst().tag.number() <= number)) {
      Entry entry = uncommitted.removeFirst();
      entry.write.gather().run();
      if (communicator.isRoot()) {
        var _ = writer.submit(entry.tag, entry.write.onRoot());
      }
    }
  }

  /** Waits until this rank has written its own files, and so reads their arrays no more. */
  public void awaitOwnFiles() {
    ownFiles.join();
  }

  /**
   * Finishes every write. If any has failed, all ranks throw the failure of the earliest, and those
   * after it are dropped. Either way the queue is then empty, and can be used again. Collective.
   */
  public void drain() throws IOException, InputException {
    awaitOwnFiles();
    commitUpTo((long) -communicator.allReduceMax((double) -written));
    writer.awaitIdle();
    Optional<WriterThread.Failure> failure = writer.takeFailure();
    WriterThread.Tag none = new WriterThread.Tag(count + 1, 0);
    WriterThread.Tag own = failure.map(WriterThread.Failure::tag).orElse(none);
    long earliest = (long) -communicator.allReduceMax((double) -own.number());
    if (earliest == none.number()) {
      return;
    }
    boolean here = own.number() == earliest;
    firstLostStep =
        Math.min(firstLostStep, (long) communicator.allReduceMax(here ? (double) own.step() : 0));
    uncommitted.clear();
    communicator.resetWatermark();
    new CollectiveIo(communicator).each(here ? failure.orElseThrow()::rethrow : () -> {});
  }

  /** Whether a failure has lost any output of the steps before this one. */
  public boolean lostBefore(long step) {
    return firstLostStep < step;
  }

  /** The time for which this rank's writer has worked. */
  public long busyNanos() {
    return writer.busyNanos();
  }

  /** The longest that this rank's writer has taken over the files of one step. */
  public Duration longestOutput() {
    return Duration.ofNanos(writer.longestStepNanos());
  }

  /** Drops what has not been begun, when the run is lost. Any thread may call it. */
  public void abandon() {
    writer.abandon(PATIENCE);
  }

  /** Waits for the work that has been started, and commits no more. */
  @Override
  public void close() {
    writer.close();
  }
}
