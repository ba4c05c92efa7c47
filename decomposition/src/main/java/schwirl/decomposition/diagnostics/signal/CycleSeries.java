package schwirl.decomposition.diagnostics.signal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** One measure of successive cycles, such as their length, and whether it has ceased to change. */
final class CycleSeries {
  /** A change is taken to shrink at least by this factor from one cycle to the next. */
  private static final double SLOWEST = 0.9;

  /** Changes are compared over up to so many cycles, since a slow one is lost in that of one. */
  private static final int LONGEST_LAG = 4;

  /** In tolerances: a change between two cycles, or the distance of one from the mean. */
  private static final double MOST_CHANGE = 5;

  /** That of the last cycle in the mean jitter. */
  private static final double JITTER_WEIGHT = 0.2;

  /** The largest changes from jitter are about so many times its mean. */
  private static final double JITTER_PEAK = 4;

  /** The newest first; NaN before the first cycle. */
  private final double[] values = new double[2 * LONGEST_LAG + 1];

  /** How much the measure may still change. */
  private double tolerance;

  /** The recent size of changes that the next one took back, as it does those from a ripple. */
  private double jitter;

  /** Over the streak: the sum of the values, and that of each times its place, counted from 0. */
  private double sum;

  private double moment;

  CycleSeries() {
    Arrays.fill(values, Double.NaN);
  }

  /** Takes a cycle, which has so many before it in its streak. */
  void add(double value, int before, double newTolerance) {
    System.arraycopy(values, 0, values, 1, values.length - 1);
    values[0] = value;
    tolerance = newTolerance;
    double reversal = Math.min(Math.abs(change(0, 1)), Math.abs(change(1, 1)));
    boolean jitters = change(0, 1) * change(1, 1) < 0 && reversal < 2 * MOST_CHANGE * tolerance;
    jitter += JITTER_WEIGHT * ((jitters ? reversal : 0) - jitter);
    sum = (before == 0 ? 0 : sum) + value;
    moment = (before == 0 ? 0 : moment) + before * value;
  }

  private double change(int ago, int lag) {
    return values[ago] - values[ago + lag];
  }

  double last() {
    return values[0];
  }

  double mean(int streak) {
    return sum / streak;
  }

  /** Whether the last two changes were of a few tolerances at most. */
  boolean isNear() {
    return Math.max(Math.abs(change(0, 1)), Math.abs(change(1, 1)))
        <= MOST_CHANGE * tolerance + JITTER_PEAK * jitter;
  }

  /** Whether the last cycle may be the last of a streak of so many. */
  boolean holds(int streak) {
    double noise = JITTER_PEAK * jitter;
    if (streak == 1) {
      return isNear()
          && Math.abs(change(0, 1)) <= tolerance + noise
          && IntStream.rangeClosed(1, LONGEST_LAG).noneMatch(lag -> toCome(lag, noise) > tolerance);
    }
    // A line that is fitted to the whole streak sees a slow drift, and jitter hardly tilts it.
    double count = streak;
    double slope = (moment - 0.5 * (count - 1) * sum) * 12 / (count * (count * count - 1));
    return Math.abs(slope) * (count - 1) / 2 <= tolerance + 2 * noise / count
        && Math.abs(last() - mean(streak)) <= MOST_CHANGE * tolerance + noise;
  }

  /** A change that keeps its sign has the rest of its geometric series still to come. */
  private double toCome(int lag, double noise) {
    double ratio = Math.min(change(0, lag) / change(lag, lag), StrictMath.pow(SLOWEST, lag));
    return ratio > 0 ? (Math.abs(change(0, lag)) - noise) * ratio / (1 - ratio) : 0;
  }

  /** See {@link Envelope#exchange}. */
  void exchange(DoubleUnaryOperator memory) {
    for (int n = 0; n < values.length; n++) {
      values[n] = memory.applyAsDouble(values[n]);
    }
    tolerance = memory.applyAsDouble(tolerance);
    jitter = memory.applyAsDouble(jitter);
    sum = memory.applyAsDouble(sum);
    moment = memory.applyAsDouble(moment);
  }
}
