package schwirl.app.output.queue;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import schwirl.io.InputException;
import schwirl.io.file.CollectiveIo;

/**
 * The thread that does one rank's file work, in the order given. Once a write has failed, the work
 * of all later writes is skipped.
 */
final class WriterThread implements AutoCloseable {
  /**
   * Which write some work belongs to.
   *
   * @param number counts a run's writes from 1, alike on all ranks
   * @param step whose state it records
   */
  record Tag(long number, long step) {}

  /** A write that failed on this rank. */
  record Failure(Tag tag, Throwable cause) {
    void rethrow() throws IOException, InputException {
      switch (cause) {
        case IOException e -> throw e;
        case InputException e -> throw e;
        case RuntimeException e -> throw e;
        case Error e -> throw e;
        default -> throw new IllegalStateException(cause);
      }
    }
  }

  private final ExecutorService executor =
      Executors.newSingleThreadExecutor(Thread.ofPlatform().name("writer").daemon().factory());
  private final int capacity;
  private final Semaphore places;
  private final Runnable onFailure;
  private CompletableFuture<?> last = CompletableFuture.completedFuture(true);
  private volatile @Nullable Failure failure;
  private volatile boolean abandoned;

  // The thread alone changes these.
  private volatile long busyNanos;
  private volatile long longestStepNanos;
  private long stepNanos;
  private long timedStep = -1;

  /**
   * Starts with no work.
   *
   * @param capacity the most pieces of work that may wait
   * @param onFailure is called on the thread
   */
  WriterThread(int capacity, Runnable onFailure) {
    this.capacity = capacity;
    places = new Semaphore(capacity);
    this.onFailure = onFailure;
  }

  /** Waits for a place if there is none. The result completes even if the work fails. */
  CompletableFuture<?> submit(Tag tag, CollectiveIo.Action work) {
    places.acquireUninterruptibly();
    last = CompletableFuture.runAsync(() -> perform(tag, work), executor);
    return last;
  }

  private void perform(Tag tag, CollectiveIo.Action work) {
    long start = System.nanoTime();
    try {
      Failure earlier = failure;
      if (!abandoned && (earlier == null || tag.number < earlier.tag.number)) {
        work.run();
      }
    } catch (IOException | InputException | RuntimeException | Error e) {
      failure = new Failure(tag, e);
      onFailure.run();
    } finally {
      time(tag.step, System.nanoTime() - start);
      places.release();
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // One thread writes, and the others only read.
  private void time(long step, long nanos) {
    stepNanos = (step == timedStep ? stepNanos : 0) + nanos;
    timedStep = step;
    busyNanos += nanos;
    longestStepNanos = Math.max(longestStepNanos, stepNanos);
  }

  /** Waits for all the work so far. */
  void awaitIdle() {
    last.join();
  }

  /** The earliest write that has failed. It is forgotten, so that work is done again. Once idle. */
  Optional<Failure> takeFailure() {
    Optional<Failure> taken = Optional.ofNullable(failure);
    failure = null;
    return taken;
  }

  long busyNanos() {
    return busyNanos;
  }

  /** The longest that the files of one step have taken. */
  long longestStepNanos() {
    return longestStepNanos;
  }

  /** Begins no more work, and waits a while for that in hand. Any thread may call it. */
  void abandon(Duration patience) {
    abandoned = true;
    try {
      if (places.tryAcquire(capacity, patience.toMillis(), TimeUnit.MILLISECONDS)) {
        places.release(capacity);
      }
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  /** Waits for all the work so far, and ends the thread. */
  @Override
  public void close() {
    executor.close();
  }
}
