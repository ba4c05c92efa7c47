package schwirl.decomposition.parallel;

/** How a worker waits: it spins, then gives way to other threads, and at last sleeps. */
public final class Backoff {
  private static final long SPIN_NANOS = 20_000;
  private static final long YIELD_NANOS = 5_000_000;

  private Backoff() {}

  /** Lets a moment pass in a wait that began at {@code since}; false once it is time to sleep. */
  public static boolean stayAwake(long since) {
    long waited = System.nanoTime() - since;
    if (waited < SPIN_NANOS) {
      Thread.onSpinWait();
    } else if (waited < YIELD_NANOS) {
      giveWay();
    }
    return waited < YIELD_NANOS;
  }

  // With more threads than cores, the one that is waited for may need this core.
  @SuppressWarnings("ThreadPriorityCheck")
  private static void giveWay() {
    Thread.yield();
  }
}
