package schwirl.decomposition.parallel;

import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/** Shares out loads, so that the busiest taker has as little as it can. */
public final class Balance {
  /** The extra load on the busiest taker that is worth paying to keep neighbours together. */
  private static final double PRICE_OF_NEIGHBOURS = 1.03;

  private Balance() {}

  /** The taker of each load: largest first, each to whoever has least (Graham 1969). */
  public static int[] greedy(long[] loads, int takers) {
    long[] totals = new long[takers];
    PriorityQueue<Integer> idlest =
        new PriorityQueue<>(
            Comparator.<Integer>comparingLong(t -> totals[t])
                .thenComparing(Comparator.naturalOrder()));
    IntStream.range(0, takers).forEach(idlest::add);
    int[] owners = new int[loads.length];
    for (int load :
        IntStream.range(0, loads.length)
            .boxed()
            .sorted(Comparator.comparingLong(l -> -loads[l]))
            .toList()) {
      int taker = idlest.remove();
      owners[load] = taker;
      totals[taker] += loads[load];
      idlest.add(taker);
    }
    return owners;
  }

  /** Gives each taker a run of the list, unless {@link #greedy} balances clearly better. */
  public static int[] inRuns(long[] loads, int takers) {
    int[] runs = new int[loads.length];
    double total = Arrays.stream(loads).sum();
    long before = 0;
    for (int l = 0, taker = -1; l < loads.length; before += loads[l++]) {
      int ideal = (int) ((before + 0.5 * loads[l]) / total * takers);
      // Nobody is skipped, and enough loads are left for the rest.
      taker =
          Math.clamp(
              Math.max(ideal, takers - (loads.length - l)),
              Math.max(taker, 0),
              Math.min(taker + 1, takers - 1));
      runs[l] = taker;
    }
    int[] greedy = greedy(loads, takers);
    return busiest(loads, runs, takers) <= PRICE_OF_NEIGHBOURS * busiest(loads, greedy, takers)
        ? runs
        : greedy;
  }

  public static long busiest(long[] loads, int[] owners, int takers) {
    long[] totals = new long[takers];
    for (int l = 0; l < loads.length; l++) {
      totals[owners[l]] += loads[l];
    }
    return Arrays.stream(totals).max().orElseThrow();
  }
}
