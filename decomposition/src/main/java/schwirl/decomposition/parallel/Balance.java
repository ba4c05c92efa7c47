package schwirl.decomposition.parallel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Load balancing: shares loads among ranks or threads, so that the busiest has as little as it can.
 */
public final class Balance {
  /** The extra load on the busiest worker that is worth paying to keep neighbours together. */
  private static final double PRICE_OF_NEIGHBOURS = 1.03;

  private Balance() {}

  /** The worker of each load: largest first, each to whoever has least (Graham 1969). */
  public static int[] greedy(long[] loads, int workers) {
    long[] totals = new long[workers];
    PriorityQueue<Integer> idlest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(t -> totals[t])
                .thenComparing(Comparator.naturalOrder()));
    IntStream.range(0, workers).forEach(idlest::add);
    int[] owners = new int[loads.length];
    for (int load :
        IntStream.range(0, loads.length)
            .boxed()
            .sorted(Comparator.comparingLong(l -> -loads[l]))
            .toList()) {
      int worker = idlest.remove();
      owners[load] = worker;
      totals[worker] += loads[load];
      idlest.add(worker);
    }
    return owners;
  }

  /**
   * Gives each worker a contiguous part of the list, unless {@link #greedy} balances clearly
   * better.
   */
  public static int[] inRuns(long[] loads, int workers) {
    int[] runs = new int[loads.length];
    double total = Arrays.stream(loads).sum();
    long before = 0;
    for (int l = 0, worker = -1; l < loads.length; before += loads[l++]) {
      int ideal = (int) ((before + 0.5 * loads[l]) / total * workers);
      // No worker is skipped, and enough loads are left for the rest.
      worker =
          Math.clamp(
              Math.max(ideal, workers - (loads.length - l)),
              Math.max(worker, 0),
              Math.min(worker + 1, workers - 1));
      runs[l] = worker;
    }
    int[] greedy = greedy(loads, workers);
    return busiest(loads, runs, workers) <= PRICE_OF_NEIGHBOURS * busiest(loads, greedy, workers)
        ? runs
        : greedy;
  }

  public static long busiest(long[] loads, int[] owners, int workers) {
    long[] totals = new long[workers];
    for (int l = 0; l < loads.length; l++) {
      totals[owners[l]] += loads[l];
    }
    return Arrays.stream(totals).max().orElseThrow();
  }
}
