package schwirl.decomposition.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/**
 * The statistics of a body's force coefficients, over whole periods of its lift where it has any.
 *
 * @param liftRms about the mean
 * @param frequency of the lift; empty without shedding
 */
public record Shedding(double dragMean, double liftMean, double liftRms, OptionalDouble frequency) {
  /** A lift that swings less than this share of the mean force is noise, not shedding. */
  private static final double FAINTEST = 1e-4;

  /** Periods that differ from their mean by more than this share are no oscillation. */
  private static final double MOST_IRREGULAR = 0.35;

  /** Takes at least one sample, in order of time, and joins the samples by straight lines. */
  public static Shedding of(double[] time, double[] drag, double[] lift) {
    Shedding whole =
        between(time, drag, lift, time[0], time[time.length - 1], OptionalDouble.empty());
    if (!(whole.liftRms > FAINTEST * Math.hypot(whole.dragMean, whole.liftMean))) {
      return whole;
    }
    List<Double> rises = rises(time, lift, whole.liftMean, 0.5 * whole.liftRms);
    if (rises.size() < 2) {
      return whole;
    }
    double period = (rises.getLast() - rises.getFirst()) / (rises.size() - 1);
    for (int n = 1; n < rises.size(); n++) {
      if (Math.abs(rises.get(n) - rises.get(n - 1) - period) > MOST_IRREGULAR * period) {
        return whole;
      }
    }
    return between(
        time, drag, lift, rises.getFirst(), rises.getLast(), OptionalDouble.of(1 / period));
  }

  /** The times at which a signal crosses a level on its way from well below to well above it. */
  private static List<Double> rises(double[] time, double[] signal, double level, double margin) {
    List<Double> rises = new ArrayList<>();
    boolean wasLow = signal[0] < level - margin;
    double crossing = time[0];
    for (int n = 1; n < time.length; n++) {
      if (signal[n - 1] < level && signal[n] >= level) {
        crossing =
            time[n - 1]
                + (time[n] - time[n - 1]) * (level - signal[n - 1]) / (signal[n] - signal[n - 1]);
      }
      if (wasLow && signal[n] > level + margin) {
        rises.add(crossing);
        wasLow = false;
      }
      wasLow |= signal[n] < level - margin;
    }
    return rises;
  }

  private static Shedding between(
      double[] time,
      double[] drag,
      double[] lift,
      double from,
      double to,
      OptionalDouble frequency) {
    double liftMean = mean(time, lift, from, to);
    double[] squares =
        Arrays.stream(lift).map(value -> (value - liftMean) * (value - liftMean)).toArray();
    return new Shedding(
        mean(time, drag, from, to), liftMean, Math.sqrt(mean(time, squares, from, to)), frequency);
  }

  private static double mean(double[] time, double[] signal, double from, double to) {
    if (from == to) {
      return signal[0];
    }
    double integral = 0;
    for (int n = 1; n < time.length; n++) {
      double start = Math.max(from, time[n - 1]);
      double end = Math.min(to, time[n]);
      if (start < end) {
        double share = (0.5 * (start + end) - time[n - 1]) / (time[n] - time[n - 1]);
        integral += (end - start) * (signal[n - 1] + share * (signal[n] - signal[n - 1]));
      }
    }
    return integral / (to - from);
  }
}
