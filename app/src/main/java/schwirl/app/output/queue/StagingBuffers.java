package schwirl.app.output.queue;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Copies of the solver's arrays, from which files are written while the originals change. The
 * outputs of one step share them, and those of the next use the same memory again.
 */
public final class StagingBuffers {
  private final double room;

  /** By length. */
  private final Map<Integer, Deque<double[]>> spare = new HashMap<>();

  /** By original. */
  private final IdentityHashMap<double[], double[]> copies = new IdentityHashMap<>();

  private long bytes;
  private boolean lent;

  /** Takes the most bytes that the copies may fill. */
  public StagingBuffers(double room) {
    this.room = room;
  }

  /** Takes back all the copies, which nothing may read any more. */
  public synchronized void recycle() {
    copies.values().forEach(copy -> spareOf(copy.length).push(copy));
    copies.clear();
    lent = false;
  }

  /**
   * A copy of an array as it was when first asked for since {@link #recycle}. If there is no room,
   * the array itself is {@link #lent}. Threads may ask for different arrays at once.
   */
  public double[] keep(double[] original) {
    double[] copy;
    synchronized (this) {
      copy = copies.get(original);
      if (copy != null) {
        return copy;
      }
      copy = take(original.length);
      if (copy == null) {
        lent = true;
        return original;
      }
      copies.put(original, copy);
    }
    System.arraycopy(original, 0, copy, 0, original.length);
    return copy;
  }

  private Deque<double[]> spareOf(int length) {
    return spare.computeIfAbsent(length, _ -> new ArrayDeque<>());
  }

  private double @Nullable [] take(int length) {
    double[] buffer = spareOf(length).poll();
    long needed = (long) Double.BYTES * length;
    if (buffer == null && bytes + needed <= room) {
      try {
        buffer = new double[length];
        bytes += needed;
      } catch (OutOfMemoryError _) {
        // The room is an estimate, and a calling program may be using the heap too.
        return null;
      }
    }
    return buffer;
  }

  /** Whether an original was given out, so that the run must wait until it has been written. */
  public synchronized boolean lent() {
    return lent;
  }

  /** The memory that has been taken. */
  public synchronized long bytes() {
    return bytes;
  }
}
