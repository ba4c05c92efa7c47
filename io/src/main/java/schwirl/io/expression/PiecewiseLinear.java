package schwirl.io.expression;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * A column of a table as a function: linear between the rows, and constant beyond the ends. Where
 * an argument comes twice it jumps, and has the later value at that argument itself.
 */
public final class PiecewiseLinear {
  /**
   * The extremes of each run of so many values are kept, so that a long range is bounded quickly.
   */
  private static final int RUN = 64;

  private final double[] arguments;
  private final double[] values;

  /** The values with the jumps taken out. */
  private final double[] continuous;

  private final double[] jumps;
  private final double[] runLeast;
  private final double[] runMost;
  private final double range;

  /** Keeps the arrays. The arguments must not fall. */
  public PiecewiseLinear(double[] arguments, double[] values) {
    this.arguments = arguments;
    this.values = values;
    continuous = values.clone();
    DoubleStream.Builder places = DoubleStream.builder();
    double jumped = 0;
    for (int n = 1; n < values.length; n++) {
      if (arguments[n] == arguments[n - 1] && values[n] != values[n - 1]) {
        places.add(arguments[n]);
        jumped += values[n] - values[n - 1];
      }
      continuous[n] -= jumped;
    }
    jumps = places.build().toArray();
    runLeast = new double[values.length / RUN];
    runMost = new double[values.length / RUN];
    for (int run = 0; run < runLeast.length; run++) {
      DoubleSummaryStatistics within =
          Arrays.stream(values, run * RUN, (run + 1) * RUN).summaryStatistics();
      runLeast[run] = within.getMin();
      runMost[run] = within.getMax();
    }
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    range = all.getMax() - all.getMin();
  }

  /** Those of its rows, in order. */
  public List<Double> arguments() {
    return Arrays.stream(arguments).boxed().toList();
  }

  /** Those of its rows, in the order of the arguments. */
  public List<Double> values() {
    return Arrays.stream(values).boxed().toList();
  }

  public double at(double argument) {
    return interpolate(values, argument);
  }

  private double interpolate(double[] among, double argument) {
    int next = countUpTo(arguments, argument);
    if (next == 0 || next == arguments.length) {
      return Double.isNaN(argument) ? argument : among[Math.max(0, next - 1)];
    }
    double share = (argument - arguments[next - 1]) / (arguments[next] - arguments[next - 1]);
    return among[next - 1] + share * (among[next] - among[next - 1]);
  }

  private static int countUpTo(double[] sorted, double value) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] <= value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** The jumps up to an argument, which tell its continuous pieces apart. */
  double piece(double argument) {
    return countUpTo(jumps, argument);
  }

  /** The largest value less the smallest. */
  double range() {
    return range;
  }

  /** The largest value between two arguments, or with a sign of -1 the smallest. */
  double extreme(double from, double to, int sign) {
    double found = Math.max(sign * at(from), sign * at(to));
    for (int n = countUpTo(arguments, from), end = countUpTo(arguments, to); n < end; ) {
      boolean whole = n % RUN == 0 && n + RUN <= end;
      found =
          Math.max(found, sign * (whole ? (sign < 0 ? runLeast : runMost)[n / RUN] : values[n]));
      n += whole ? RUN : 1;
    }
    return sign * found;
  }

  /**
   * Whether, apart from jumps, it changes and bends between two arguments no more than a sine with
   * its range does over some angle.
   */
  boolean isGentle(double one, double other, double angle) {
    double from = Math.min(one, other);
    double to = Math.max(one, other);
    double start = interpolate(continuous, from);
    double change = interpolate(continuous, to) - start;
    for (int n = countUpTo(arguments, from), end = countUpTo(arguments, to); n < end; n++) {
      double chord = start + change * ((arguments[n] - from) / (to - from));
      if (Math.abs(continuous[n] - chord) > range * angle * angle / 16) {
        return false;
      }
    }
    return !(Math.abs(change) > range * angle / 2);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PiecewiseLinear table
        && Arrays.equals(arguments, table.arguments)
        && Arrays.equals(values, table.values);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(arguments) + Arrays.hashCode(values);
  }
}
