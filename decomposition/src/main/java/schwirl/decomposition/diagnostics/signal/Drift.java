package schwirl.decomposition.diagnostics.signal;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;

/**
 * A one-way change of a statistic across an averaging window.
 *
 * @param early its mean over the first third of the window, as {@code late} is over the last
 */
public record Drift(double early, double late) {
  /**
   * Takes the statistic over at least two successive parts of the window. A statistic that merely
   * wanders has no drift: one end's mean must lie outside all that the far half has seen.
   */
  static Optional<Drift> in(double[] parts) {
    int count = parts.length;
    int third = Math.max(1, (count + 1) / 3);
    double early = over(parts, 0, third).getAverage();
    double late = over(parts, count - third, count).getAverage();
    return outside(early, over(parts, count - count / 2, count))
            || outside(late, over(parts, 0, count / 2))
        ? Optional.of(new Drift(early, late))
        : Optional.empty();
  }

  private static DoubleSummaryStatistics over(double[] parts, int from, int to) {
    return Arrays.stream(parts, from, to).summaryStatistics();
  }

  private static boolean outside(double value, DoubleSummaryStatistics range) {
    return value < range.getMin() || value > range.getMax();
  }

  /** Whether it is more than a share of its larger end, and more than a floor. */
  boolean exceeds(double share, double floor) {
    return Math.abs(late - early)
        > Math.max(floor, share * Math.max(Math.abs(early), Math.abs(late)));
  }
}
