package schwirl.io.file;

/**
 * Clears away the arrays of files that have been written. They live long enough to reach the old
 * generation, which the JVM would rather grow to its limit than collect.
 */
public final class GcTrigger {
  private static final long ALLOWED_BYTES = 32 << 20;

  private long clean = used();

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** Collects, if enough has gathered to be worth the pause. */
  public void collectIfWorthwhile() {
    if (used() - clean > Math.max(ALLOWED_BYTES, clean / 16)) {
      System.gc();
      clean = used();
    }
  }
}
