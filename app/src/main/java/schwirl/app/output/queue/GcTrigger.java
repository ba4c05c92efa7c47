package schwirl.app.output.queue;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.List;

/**
 * Clears away what outputs have left in the old generation, which the JVM would rather grow to its
 * limit than collect. The cells of a file leave nothing, but the gradients near a large body do.
 */
public final class GcTrigger {
  private static final long ALLOWED_BYTES = 32 << 20;

  /** Of the heap's pools, only the old generation has a threshold. */
  private final List<MemoryPoolMXBean> old =
      ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP && pool.isUsageThresholdSupported())
          .toList();

  private long clean = used();

  private long used() {
    return old.stream().mapToLong(pool -> pool.getUsage().getUsed()).sum();
  }

  /**
   * Collects, if enough has gathered to be worth the pause.
   *
   * @param kept the bytes that have been allocated for good since this was made
   */
  public void collectIfWorthwhile(long kept) {
    if (used() - kept - clean > Math.max(ALLOWED_BYTES, clean / 16)) {
      System.gc();
      clean = used() - kept;
    }
  }
}
