package schwirl.decomposition.diagnostics.signal;

import java.util.function.DoubleUnaryOperator;

/** One measure of successive cycles, such as their length, and whether it has ceased to change. */
final class CycleSeries {
  /** A change is taken to shrink at least by this factor from one cycle to the next. */
  private static final double SLOWEST = 0.9;

  /** In tolerances: the change before the last one, and the distance of a cycle from the mean. */
  private static final double MOST_CHANGE = 5;

  private double last = Double.NaN;
  private double change = Double.NaN;
  private double earlierChange = Double.NaN;

  /** Over the streak: the sum of the values, and that of each times its place, counted from 0. */
  private double sum;

  private double moment;

  /** Takes a cycle, which has so many before it in its streak. */
  void add(double value, int before) {
    earlierChange = change;
    change = value - last;
    last = value;
    sum = (before == 0 ? 0 : sum) + value;
    moment = (before == 0 ? 0 : moment) + before * value;
  }

  double last() {
    return last;
  }

  double mean(int streak) {
    return sum / streak;
  }

  /** Whether the last cycle may be the last of a streak of so many. */
  boolean holds(int streak, double tolerance) {
    if (streak == 1) {
      // A change that keeps its sign has the rest of its geometric series still to come.
      double ratio = change * earlierChange > 0 ? Math.min(change / earlierChange, SLOWEST) : 0;
      return Math.abs(change) * Math.max(1, ratio / (1 - ratio)) <= tolerance
          && Math.abs(earlierChange) <= MOST_CHANGE * tolerance;
    }
    // A line that is fitted to the whole streak sees a slow drift, and is blind to jitter.
    double count = streak;
    double slope = (moment - 0.5 * (count - 1) * sum) * 12 / (count * (count * count - 1));
    return Math.abs(slope) * (count - 1) / 2 <= tolerance
        && Math.abs(last - mean(streak)) <= MOST_CHANGE * tolerance;
  }

  /** See {@link Envelope#exchange}. */
  void exchange(DoubleUnaryOperator memory) {
    last = memory.applyAsDouble(last);
    change = memory.applyAsDouble(change);
    earlierChange = memory.applyAsDouble(earlierChange);
    sum = memory.applyAsDouble(sum);
    moment = memory.applyAsDouble(moment);
  }
}
