package schwirl.decomposition.measure;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The amplitudes in a signal whose samples need not be evenly spaced, under a Hann window. */
public final class Spectrum {
  /** The most frequencies that are looked at, in cycles over the whole signal. */
  private static final int MOST_CYCLES = 200;

  private static final int FOR_EACH_CYCLE = 4;

  private final double[] time;
  private final double[] weighted;
  private final double length;

  /** Takes at least one sample, in order of time. */
  public Spectrum(double[] time, double[] signal) {
    this.time = time.clone();
    int last = time.length - 1;
    length = time[last] - time[0];
    double[] weights = new double[time.length];
    Arrays.setAll(
        weights,
        n ->
            (time[Math.min(last, n + 1)] - time[Math.max(0, n - 1)])
                * (1 - Math.cos(2 * Math.PI * (time[n] - time[0]) / length)));
    double total = Arrays.stream(weights).sum();
    double mean =
        IntStream.rangeClosed(0, last).mapToDouble(n -> weights[n] * signal[n]).sum() / total;
    weighted =
        IntStream.rangeClosed(0, last)
            .mapToDouble(n -> 2 * weights[n] / total * (signal[n] - mean))
            .toArray();
  }

  /** Rising frequencies that the signal resolves. */
  public double[] frequencies() {
    return IntStream.rangeClosed(
            FOR_EACH_CYCLE, FOR_EACH_CYCLE * Math.min(MOST_CYCLES, time.length / 2))
        .mapToDouble(n -> n / (FOR_EACH_CYCLE * length))
        .toArray();
  }

  public double amplitude(double frequency) {
    double real = 0;
    double imaginary = 0;
    for (int n = 0; n < time.length; n++) {
      double phase = 2 * Math.PI * frequency * (time[n] - time[0]);
      real += weighted[n] * Math.cos(phase);
      imaginary += weighted[n] * Math.sin(phase);
    }
    return Math.hypot(real, imaginary);
  }

  /** The frequency of the largest amplitude; NaN if the signal is flat or too short. */
  public double peak() {
    double best = Double.NaN;
    double largest = 0;
    for (double frequency : frequencies()) {
      double amplitude = amplitude(frequency);
      if (amplitude > largest) {
        largest = amplitude;
        best = frequency;
      }
    }
    for (double reach = 0.5 / (FOR_EACH_CYCLE * length); reach > 1e-6 * best; reach /= 2) {
      best += amplitude(best + 0.01 * reach) > amplitude(best - 0.01 * reach) ? reach : -reach;
    }
    return best;
  }
}
