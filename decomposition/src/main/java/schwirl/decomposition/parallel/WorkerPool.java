package schwirl.decomposition.parallel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Persistent threads that do one task for each subdomain, again and again. The caller is one of
 * them.
 *
 * <p>Each takes its own subdomains first, which keeps them in its cache, and then any that nobody
 * has begun. A round ends when the tasks are done, so a thread that has no core holds nobody up.
 */
public final class WorkerPool implements AutoCloseable {
  /** A list of tasks, shared out by their loads. */
  public final class TaskSet {
    private final int[][] orders = new int[threads.length][];

    /** The last round in which each task was begun. */
    private final AtomicLongArray begun;

    /** The time that each task has taken. */
    private final long[] nanos;

    private final AtomicLong round = new AtomicLong();
    private IntConsumer task = _ -> {};

    private TaskSet(long[] loads) {
      begun = new AtomicLongArray(loads.length);
      nanos = new long[loads.length];
      int[] owners = Balance.greedy(loads, threads.length);
      for (int w = 0; w < threads.length; w++) {
        int worker = w;
        // Its own from the largest down, then the others' from the smallest up.
        Comparator<Integer> order =
            Comparator.comparingLong(t -> owners[t] == worker ? -loads[t] : loads[t]);
        orders[w] =
            IntStream.range(0, loads.length)
                .boxed()
                .sorted(order)
                .mapToInt(Integer::intValue)
                .toArray();
      }
    }

    /** Calls {@code action} once for each task. What one of them throws is thrown here. */
    public void run(IntConsumer action) {
      long start = System.nanoTime();
      task = action;
      unfinished.set(begun.length());
      round.incrementAndGet();
      current = this;
      calls.incrementAndGet();
      wake();
      work(0);
      for (long since = System.nanoTime(); unfinished.get() > 0; ) {
        if (!Backoff.stayAwake(since)) {
          LockSupport.park(this);
        }
      }
      roundNanos += System.nanoTime() - start;
      switch (failure.getAndSet(null)) {
        case null -> {}
        case RuntimeException e -> throw e;
        case Error e -> throw e;
        case Throwable e -> throw new IllegalStateException(e);
      }
    }

    public long nanos(int number) {
      return nanos[number];
    }

    private void work(int worker) {
      long now = round.get();
      for (int t : orders[worker]) {
        // This fails for a thread that is late for a round which has ended.
        if (begun.get(t) == now - 1 && begun.compareAndSet(t, now - 1, now)) {
          long start = System.nanoTime();
          try {
            task.accept(t);
          } catch (Throwable e) {
            failure.compareAndSet(null, e);
          }
          long taken = System.nanoTime() - start;
          nanos[t] += taken;
          busyNanos.addAndGet(taken);
          if (unfinished.decrementAndGet() == 0 && worker != 0) {
            LockSupport.unpark(threads[0]);
          }
        }
      }
    }
  }

  private final Thread[] threads;
  private final AtomicInteger unfinished = new AtomicInteger();
  private final AtomicInteger sleepers = new AtomicInteger();
  private final AtomicLong busyNanos = new AtomicLong();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** The rounds of all task sets. */
  private final AtomicLong calls = new AtomicLong();

  private long roundNanos;
  private volatile @Nullable TaskSet current;
  private volatile boolean closed;

  /** Must be built by the thread that will run its tasks. */
  public WorkerPool(int count) {
    threads = new Thread[count];
    Arrays.setAll(
        threads,
        w ->
            w == 0
                ? Thread.currentThread()
                : Thread.ofPlatform().name("worker-" + w).daemon().unstarted(() -> serve(w)));
    Arrays.stream(threads).skip(1).forEach(Thread::start);
  }

  public TaskSet tasks(long[] loads) {
    return new TaskSet(loads);
  }

  /** The time that a worker has spent in rounds with nothing to do, on average. */
  public long idleNanos() {
    return roundNanos - busyNanos.get() / threads.length;
  }

  private void wake() {
    if (sleepers.get() > 0) {
      for (int w = 1; w < threads.length; w++) {
        LockSupport.unpark(threads[w]);
      }
    }
  }

  private void serve(int worker) {
    long seen = 0;
    while (!closed) {
      for (long since = System.nanoTime(); calls.get() == seen && !closed; ) {
        if (!Backoff.stayAwake(since)) {
          sleepers.incrementAndGet();
          if (calls.get() == seen && !closed) {
            LockSupport.park(this);
          }
          sleepers.decrementAndGet();
        }
      }
      seen = calls.get();
      TaskSet tasks = current;
      if (tasks != null) {
        tasks.work(worker);
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    wake();
  }
}
