package schwirl.decomposition.diagnostics.signal;

import java.util.Arrays;

/**
 * The mean, the rms and the strongest frequency of a signal whose samples come in order of time. It
 * takes bounded memory, however many there are.
 */
public final class RunningAverages {
  private static final int MOST_KEPT = 1 << 15;

  /** A peak in a spectrum with fewer cycles than this is a trend or a single pulse. */
  private static final double FEWEST_CYCLES = 2;

  /** At most {@link #MOST_KEPT} samples. */
  private static final class Samples {
    private double[] time = new double[16];
    private double[] values = new double[16];
    private int count;

    void add(double now, double value) {
      if (count == time.length) {
        time = Arrays.copyOf(time, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      time[count] = now;
      values[count++] = value;
    }

    void mergePairs() {
      count /= 2;
      for (int n = 0; n < count; n++) {
        time[n] = 0.5 * (time[2 * n] + time[2 * n + 1]);
        values[n] = 0.5 * (values[2 * n] + values[2 * n + 1]);
      }
    }

    void dropFirstHalf() {
      count /= 2;
      System.arraycopy(time, count, time, 0, count);
      System.arraycopy(values, count, values, 0, count);
    }

    Signal signal() {
      return new Signal(Arrays.copyOf(time, count), Arrays.copyOf(values, count));
    }
  }

  /** The whole signal as means of blocks, for slow swings, and its last samples, for fast ones. */
  private final Samples blocks = new Samples();

  private final Samples latest = new Samples();
  private long blockSize = 1;
  private long inBlock;
  private double blockTime;
  private double blockValue;

  private double start = Double.NaN;
  private double time = Double.NaN;

  /**
   * Values are counted from the first, so that a small swing about a large mean keeps its digits.
   */
  private double origin;

  private double last;
  private double integral;
  private double squares;

  /** Passes over a sample that is no later than the last. */
  public void add(double now, double value) {
    if (now <= time) {
      return;
    }
    if (Double.isNaN(start)) {
      start = now;
      time = now;
      origin = value;
    }
    double next = value - origin;
    integral += 0.5 * (now - time) * (last + next);
    squares += 0.5 * (now - time) * (last * last + next * next);
    time = now;
    last = next;
    keep(now, next);
  }

  private void keep(double now, double value) {
    if (latest.count == MOST_KEPT) {
      latest.dropFirstHalf();
    }
    latest.add(now, value);
    blockTime += now;
    blockValue += value;
    if (++inBlock == blockSize) {
      blocks.add(blockTime / (double) inBlock, blockValue / (double) inBlock);
      inBlock = 0;
      blockTime = 0;
      blockValue = 0;
      if (blocks.count == MOST_KEPT) {
        blocks.mergePairs();
        blockSize *= 2;
      }
    }
  }

  /** Weighted by time, as is the {@link #rms}. Both are NaN without a sample. */
  public double mean() {
    return time == start ? origin : origin + integral / (time - start);
  }

  /** About the mean. */
  public double rms() {
    double shift = integral / (time - start);
    return time == start ? 0 : Math.sqrt(Math.max(0, squares / (time - start) - shift * shift));
  }

  /** That of the highest peak of the spectrum; NaN unless the signal swings by more than noise. */
  public double frequency(double noise) {
    if (!(rms() > noise)) {
      return Double.NaN;
    }
    Signal signal = blocks.signal();
    // Means of blocks have lost a swing that is too fast for them.
    if (blockSize > 1 && signal.rms(signal.time()[0], signal.end()) < Math.sqrt(0.5) * rms()) {
      signal = latest.signal();
    }
    double peak = Spectrum.peakOf(signal.time(), signal.values());
    return peak * (signal.end() - signal.time()[0]) >= FEWEST_CYCLES ? peak : Double.NaN;
  }
}
