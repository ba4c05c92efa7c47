package schwirl.decomposition.subcycling;

import java.util.Arrays;
import java.util.stream.IntStream;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.TimeInterval;

/** Chooses the length of a window, and the steps of its levels, for the least work. */
final class WindowPlanner {
  /** What starting and ending a window costs, in steps of every cell. */
  private static final double OVERHEAD = 0.2;

  /** A shorter window is taken if it costs no more than this times the best. */
  private static final double NEARLY = 1.015;

  /** The counts of the finest level's steps that are tried, from the fewest that will do. */
  private static final int TRIES = 8;

  private final long[] cells;
  private final long total;
  private final boolean fixed;

  /** Takes the cells of each level. With a {@code fixed} step, only a last one is shortened. */
  WindowPlanner(long[] cells, boolean fixed) {
    this.cells = cells.clone();
    this.fixed = fixed;
    total = Arrays.stream(cells).sum();
  }

  /**
   * The next window.
   *
   * @param limits the longest step that each level may take
   * @param most the smallest steps that it may hold
   * @param free whether it may hold fewer, where that suits the levels better
   */
  Window plan(double now, double until, double[] limits, int most, boolean free) {
    double smallest = Arrays.stream(limits).min().orElseThrow();
    double left = until - now;
    double length = free ? cheapest(limits, most * smallest, most) : most * smallest;
    if (fixed && left < length) {
      length = Math.max(1, Math.floor(left / smallest + StepSize.STRETCH)) * smallest;
    }
    TimeInterval interval = new TimeInterval(now, length, now + length);
    if (left <= length + StepSize.STRETCH * smallest) {
      interval = new TimeInterval(now, left, until);
    } else if (!fixed && left < 1.25 * length) {
      // Two halves, in place of a whole window and a sliver.
      interval = new TimeInterval(now, left / 2, now + left / 2);
    }
    return new Window(
        interval,
        Arrays.stream(steps(interval, limits, most)).boxed().toList(),
        interval.steps(smallest));
  }

  /** A window whose length is given. */
  Window divide(TimeInterval interval, double[] limits) {
    int[] steps = steps(interval, limits, Integer.MAX_VALUE);
    return new Window(interval, Arrays.stream(steps).boxed().toList(), steps[steps.length - 1]);
  }

  /** The best lengths are whole numbers of some level's longest step. */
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
                    (work(steps(new TimeInterval(0, length, length), limits, most))
                            + OVERHEAD * total)
                        / length)
            .toArray();
    double least = Arrays.stream(costs).min().orElseThrow();
    return lengths[
        IntStream.range(0, costs.length)
            .filter(n -> costs[n] <= NEARLY * least)
            .findFirst()
            .orElse(0)];
  }

  private int[] steps(TimeInterval interval, double[] limits, int most) {
    int finest = limits.length - 1;
    int[] needed = new int[limits.length];
    for (int level = 0; level <= finest; level++) {
      needed[level] = Math.max(interval.steps(limits[level]), level == 0 ? 1 : needed[level - 1]);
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

  /** Gives each level the smallest divisor of the next one's count that is enough for it. */
  private static int[] nested(int[] needed, int finest) {
    int[] counts = needed.clone();
    counts[counts.length - 1] = finest;
    for (int level = counts.length - 2; level >= 0; level--) {
      while (counts[level + 1] % counts[level] != 0) {
        counts[level]++;
      }
    }
    return counts;
  }

  private double work(int[] counts) {
    double work = 0;
    for (int level = 0; level < counts.length; level++) {
      work += (double) counts[level] * cells[level];
    }
    return work;
  }
}
