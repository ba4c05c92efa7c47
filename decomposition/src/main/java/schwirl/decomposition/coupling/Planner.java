package schwirl.decomposition.coupling;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Chooses the length of a window, and the steps of its tiers, for the least work. */
final class Planner {
  /** What starting and ending a window costs, in steps of every cell. */
  private static final double OVERHEAD = 0.2;

  /** A shorter window is taken if it costs no more than this times the best. */
  private static final double NEARLY = 1.015;

  /** The counts of the finest tier's steps that are tried, from the fewest that will do. */
  private static final int TRIES = 8;

  private final long[] cells;
  private final long total;
  private final boolean fixed;

  /** Takes the cells of each tier. With a {@code fixed} step, only a last one is shortened. */
  Planner(long[] cells, boolean fixed) {
    this.cells = cells.clone();
    this.fixed = fixed;
    total = Arrays.stream(cells).sum();
  }

  /**
   * The next window.
   *
   * @param limits the longest step that each tier may take
   * @param most the smallest steps that it may hold
   * @param free whether it may hold fewer, where that suits the tiers better
   */
  Window plan(double now, double until, double[] limits, int most, boolean free) {
    double smallest = Arrays.stream(limits).min().orElseThrow();
    double left = until - now;
    double length = free ? cheapest(limits, most * smallest, most) : most * smallest;
    if (fixed && left < length) {
      length = Math.max(1, Math.floor(left / smallest + StepSize.STRETCH)) * smallest;
    }
    Span span = new Span(now, length, now + length);
    if (left <= length + StepSize.STRETCH * smallest) {
      span = new Span(now, left, until);
    } else if (!fixed && left < 1.25 * length) {
      // Two halves, in place of a whole window and a sliver.
      span = new Span(now, left / 2, now + left / 2);
    }
    return new Window(
        span, Arrays.stream(steps(span, limits, most)).boxed().toList(), span.steps(smallest));
  }

  /** The best lengths are whole numbers of some tier's longest step. */
  private double cheapest(double[] limits, double longest, int most) {
    double[] lengths =
        Arrays.stream(limits)
            .flatMap(
                limit ->
                    IntStream.rangeClosed(1, (int) Math.min(most, longest / limit + 1e-9))
                        .mapToDouble(n -> n * limit))
            .sorted()
            .toArray();
    double[] costs =
        Arrays.stream(lengths)
            .map(
                length ->
                    (work(steps(new Span(0, length, length), limits, most)) + OVERHEAD * total)
                        / length)
            .toArray();
    double least = Arrays.stream(costs).min().orElseThrow();
    return lengths[
        IntStream.range(0, costs.length)
            .filter(n -> costs[n] <= NEARLY * least)
            .findFirst()
            .orElse(0)];
  }

  private int[] steps(Span span, double[] limits, int most) {
    int finest = limits.length - 1;
    int[] needed = new int[limits.length];
    for (int tier = 0; tier <= finest; tier++) {
      needed[tier] = Math.max(span.steps(limits[tier]), tier == 0 ? 1 : needed[tier - 1]);
    }
    int[] best = nested(needed, needed[finest]);
    for (int count = needed[finest] + 1;
        count < needed[finest] + TRIES && count <= most && finest > 0;
        count++) {
      int[] counts = nested(needed, count);
      best = work(counts) < work(best) ? counts : best;
    }
    return best;
  }

  /** Gives each tier the smallest divisor of the next one's count that is enough for it. */
  private static int[] nested(int[] needed, int finest) {
    int[] counts = needed.clone();
    counts[counts.length - 1] = finest;
    for (int tier = counts.length - 2; tier >= 0; tier--) {
      while (counts[tier + 1] % counts[tier] != 0) {
        counts[tier]++;
      }
    }
    return counts;
  }

  private double work(int[] counts) {
    double work = 0;
    for (int tier = 0; tier < counts.length; tier++) {
      work += (double) counts[tier] * cells[tier];
    }
    return work;
  }
}
