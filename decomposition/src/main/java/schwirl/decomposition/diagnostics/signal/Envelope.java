package schwirl.decomposition.diagnostics.signal;

import java.util.function.DoubleUnaryOperator;

/** The extremes of a signal over the present span of time, and over the span before it. */
final class Envelope {
  /** A longer span holds slightly wider extremes of the same chatter. */
  private static final double GROWTH = 1.02;

  private double low = Double.POSITIVE_INFINITY;
  private double high = Double.NEGATIVE_INFINITY;
  private double earlierLow = Double.POSITIVE_INFINITY;
  private double earlierHigh = Double.NEGATIVE_INFINITY;

  void add(double value) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }

  /** Begins the next span with a sample, and forgets the one before the last. */
  void nextSpan(double value) {
    earlierLow = low;
    earlierHigh = high;
    low = value;
    high = value;
  }

  /** Over both spans, as is the {@link #amplitude}. */
  double middle() {
    return 0.5 * (Math.max(high, earlierHigh) + Math.min(low, earlierLow));
  }

  double amplitude() {
    return 0.5 * (Math.max(high, earlierHigh) - Math.min(low, earlierLow));
  }

  double presentAmplitude() {
    return 0.5 * (high - low);
  }

  boolean grows() {
    return high - low > GROWTH * (earlierHigh - earlierLow);
  }

  /** Passes each number of its state through a function, which may store or replace it. */
  void exchange(DoubleUnaryOperator memory) {
    low = memory.applyAsDouble(low);
    high = memory.applyAsDouble(high);
    earlierLow = memory.applyAsDouble(earlierLow);
    earlierHigh = memory.applyAsDouble(earlierHigh);
  }
}
