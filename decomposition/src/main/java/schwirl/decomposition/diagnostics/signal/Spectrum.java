package schwirl.decomposition.diagnostics.signal;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The amplitudes in a signal whose samples need not be evenly spaced, under a Hann window. The
 * samples are joined by straight lines, averaged over equal cells of time, and put through an FFT.
 */
public final class Spectrum {
  /** A long signal starts with this many cells, and gets more only if they hide its detail. */
  private static final int FIRST_CELLS = 1 << 18;

  /** The share of the signal's power that averaging over the cells may lose. */
  private static final double MOST_LOSS = 1e-3;

  /** Zeros are appended to the cells, up to this factor and this length, to sample peaks finely. */
  private static final int MOST_PADDING = 16;

  private static final int PEAK_PADDING = 4;
  private static final int MOST_PADDED = 1 << 20;

  /**
   * Listed frequencies lie about this many to a cycle at first, and then this many to an e-fold.
   */
  private static final int LISTED_IN_A_CYCLE = 4;

  private static final int LISTED_IN_AN_E_FOLD = 400;

  /** By bin; bin n makes n / padding cycles over the signal's length. */
  private final double[] amplitudes;

  private final double length;
  private final int padding;

  /** The last bin that the samples resolve. */
  private final int last;

  /** Takes at least one sample, in order of time. */
  public Spectrum(double[] time, double[] signal) {
    this(time, signal, 4, MOST_PADDING);
  }

  /** The {@link #peak} alone, which needs a far shorter transform than a plot does. */
  static double peakOf(double[] time, double[] signal) {
    return new Spectrum(time, signal, 1, PEAK_PADDING).peak();
  }

  private Spectrum(double[] time, double[] signal, int cellsToASample, int mostPadding) {
    length = time[time.length - 1] - time[0];
    Windowed windowed = new Windowed(time, signal);
    int finest = Integer.highestOneBit(Math.max(2, 2 * time.length - 1));
    int cells = Math.min(FIRST_CELLS, cellsToASample * finest);
    double[] real;
    while (true) {
      real = new double[Math.max(cells, Math.min(MOST_PADDED, mostPadding * cells))];
      if (!(windowed.averageInto(real, cells) > MOST_LOSS) || cells >= finest) {
        break;
      }
      cells = Math.min(4 * cells, finest);
    }
    padding = real.length / cells;
    double[] imaginary = new double[real.length];
    FastFourierTransformer.transformInPlace(
        new double[][] {real, imaginary}, DftNormalization.STANDARD, TransformType.FORWARD);
    double samples = Math.min(time.length, windowed.samples);
    last = length > 0 ? (int) (padding * Math.min(cells, samples) / 2) : 0;
    amplitudes = real;
    for (int bin = 0; bin <= last + 1; bin++) {
      // Undoes the damping by the straight lines, by the cells and by the window, whose mean is 1.
      double cycles = (double) bin / padding;
      double gain = sinc(cycles / samples) * sinc(cycles / samples) * sinc(cycles / cells);
      amplitudes[bin] = 2 * Math.hypot(real[bin], imaginary[bin]) / (cells * gain);
    }
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
  }

  /**
   * Rising frequencies for a plot, from one cycle over the signal to the highest that its samples
   * resolve. They number a few thousand at most: each is the strongest of its band, so no peak is
   * left out.
   */
  public double[] frequencies() {
    DoubleStream.Builder listed = DoubleStream.builder();
    for (int bin = padding; bin <= last; ) {
      int width = Math.max(1, Math.max(padding / LISTED_IN_A_CYCLE, bin / LISTED_IN_AN_E_FOLD));
      int strongest = bin;
      for (int end = Math.min(last + 1, bin + width); bin < end; bin++) {
        strongest = amplitudes[bin] > amplitudes[strongest] ? bin : strongest;
      }
      listed.add(strongest / (padding * length));
    }
    return listed.build().toArray();
  }

  /** That of a sine of this frequency; NaN beyond what the samples resolve. */
  public double amplitude(double frequency) {
    double bin = frequency * padding * length;
    if (!(bin >= 0 && bin < last + 1 && last > 0)) {
      return Double.NaN;
    }
    int below = (int) bin;
    return amplitudes[below] + (bin - below) * (amplitudes[below + 1] - amplitudes[below]);
  }

  /** The frequency of the largest amplitude; NaN if the signal is flat or too short. */
  public double peak() {
    double best = Double.NaN;
    double largest = 0;
    for (int bin = padding; bin <= last; bin++) {
      double height = amplitudes[bin];
      double shift = 0;
      if (2 * height > largest && height > amplitudes[bin - 1] && height >= amplitudes[bin + 1]) {
        // Near its top, the logarithm of a peak is a parabola.
        double left = StrictMath.log(Math.max(amplitudes[bin - 1] / height, Double.MIN_NORMAL));
        double right = StrictMath.log(Math.max(amplitudes[bin + 1] / height, Double.MIN_NORMAL));
        shift = 0.5 * (left - right) / (left + right);
        height *= Math.min(1.2, StrictMath.exp(0.25 * (right - left) * shift));
      }
      if (height > largest) {
        largest = height;
        best = (bin + shift) / (padding * length);
      }
    }
    return best;
  }

  /** A signal less its mean, times the window. It keeps no copy, as the signal may be long. */
  private static final class Windowed {
    private final double[] time;
    private final double[] signal;
    private final double mean;

    /** The number of evenly spaced samples that would be as dense as these are in the window. */
    private final double samples;

    Windowed(double[] time, double[] signal) {
      this.time = time;
      this.signal = signal;
      double count = 0;
      double total = 0;
      double sum = 0;
      for (int n = 1; n < time.length - 1; n++) {
        double window = window(n);
        double weight = window * (time[n + 1] - time[n - 1]);
        count += window;
        total += weight;
        // From the first value, so that a flat signal leaves no rounding error.
        sum += weight * (signal[n] - signal[0]);
      }
      mean = signal[0] + sum / total;
      samples = count;
    }

    /** The place of a sample, from 0 to 1. */
    private double share(int n) {
      return (time[n] - time[0]) / (time[time.length - 1] - time[0]);
    }

    /** The Hann window, with a mean of 1. */
    private double window(int n) {
      double sine = StrictMath.sin(Math.PI * share(n));
      return 2 * sine * sine;
    }

    /** Adds the means over equal cells to zeros. Returns the share of the power that they lack. */
    double averageInto(double[] means, int cells) {
      double power = 0;
      double from = 0;
      double first = 0;
      for (int n = 1; n < time.length; n++) {
        double to = cells * share(n);
        double second = window(n) * (signal[n] - mean);
        power += (to - from) * (first * first + first * second + second * second) / 3;
        for (int cell = Math.max(0, (int) from); cell < Math.min(to, cells) && from < to; cell++) {
          double start = Math.max(from, cell);
          double end = Math.min(to, cell + 1.0);
          means[cell] +=
              (end - start)
                  * (first + (second - first) * (0.5 * (start + end) - from) / (to - from));
        }
        from = to;
        first = second;
      }
      double kept = 0;
      for (int cell = 0; cell < cells; cell++) {
        kept += means[cell] * means[cell];
      }
      return 1 - kept / power;
    }
  }
}
