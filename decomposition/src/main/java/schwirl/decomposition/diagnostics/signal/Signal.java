package schwirl.decomposition.diagnostics.signal;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Samples that are joined by straight lines. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Signal(double[] time, double[] values) {
  /** Periods that differ from their mean by more than this share are no oscillation. */
  private static final double MOST_IRREGULAR = 0.35;

  /** The mean time between at least two rises. */
  static double period(double[] rises) {
    return (rises[rises.length - 1] - rises[0]) / (rises.length - 1);
  }

  /**
   * The times at which it crosses a level on its way from well below to well above it; none unless
   * there are at least {@code fewest}, at regular intervals.
   */
  double[] regularRises(double level, double margin, int fewest) {
    DoubleStream.Builder found = DoubleStream.builder();
    boolean wasLow = values[0] < level - margin;
    double crossing = time[0];
    for (int n = 1; n < time.length; n++) {
      if (values[n - 1] < level && values[n] >= level) {
        crossing =
            time[n - 1]
                + (time[n] - time[n - 1]) * (level - values[n - 1]) / (values[n] - values[n - 1]);
      }
      if (wasLow && values[n] > level + margin) {
        found.add(crossing);
        wasLow = false;
      }
      wasLow |= values[n] < level - margin;
    }
    double[] rises = found.build().toArray();
    return rises.length >= fewest
            && IntStream.range(1, rises.length)
                .mapToDouble(n -> (rises[n] - rises[n - 1]) / period(rises))
                .allMatch(share -> Math.abs(share - 1) <= MOST_IRREGULAR)
        ? rises
        : new double[0];
  }

  double end() {
    return time[time.length - 1];
  }

  double mean(double from, double to) {
    return mean(n -> values[n], from, to);
  }

  double rms(double from, double to) {
    double mean = mean(from, to);
    return Math.sqrt(mean(n -> (values[n] - mean) * (values[n] - mean), from, to));
  }

  private double mean(IntToDoubleFunction sample, double from, double to) {
    if (from == to) {
      return sample.applyAsDouble(0);
    }
    double integral = 0;
    int found = Arrays.binarySearch(time, from);
    for (int n = Math.max(1, found < 0 ? -found - 1 : found);
        n < time.length && time[n - 1] < to;
        n++) {
      double start = Math.max(from, time[n - 1]);
      double end = Math.min(to, time[n]);
      if (start < end) {
        double share = (0.5 * (start + end) - time[n - 1]) / (time[n] - time[n - 1]);
        double before = sample.applyAsDouble(n - 1);
        integral += (end - start) * (before + share * (sample.applyAsDouble(n) - before));
      }
    }
    return integral / (to - from);
  }
}
