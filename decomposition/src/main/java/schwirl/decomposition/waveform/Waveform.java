package schwirl.decomposition.waveform;

import java.util.Arrays;

/**
 * A waveform: the values of some numbers over a window of time, interpolated by quadratic Lagrange
 * polynomials. It has a sample at the start, one a step before that if it is known, and one after
 * each of a run of equal steps.
 */
final class Waveform {
  /** The numbers before the samples: the start, the step, and the step before the start. */
  private static final int HEADER = 3;

  /** A time this close to a sample, in steps, is that sample's. */
  private static final double SAME = 1e-9;

  /** A slope that was measured over one step is followed for at most this many. */
  private static final double FURTHEST = 100;

  private final int size;

  /** The header, then the samples from the one before the start on. */
  private double[] data;

  private int steps;

  Waveform(int size) {
    this.size = size;
    data = new double[length(0)];
  }

  /** The numbers in a message for a waveform of so many steps. */
  int length(int count) {
    return Math.addExact(HEADER, Math.multiplyExact(count + 2, size));
  }

  int steps() {
    return steps;
  }

  double[] data() {
    return data;
  }

  /** Where a sample starts in {@link #data}; sample -1 is the one before the start. */
  int at(int sample) {
    return HEADER + (sample + 1) * size;
  }

  double time(int sample) {
    return data[0] + sample * data[1];
  }

  /** Starts anew. The caller writes sample 0, and sample -1 unless {@code lastStep} is 0. */
  void open(double start, double lastStep) {
    data[0] = start;
    data[2] = lastStep;
    steps = 0;
  }

  /** Drops all samples after the start, for steps of another length. */
  void rewind(double step) {
    data[1] = step;
    steps = 0;
  }

  /** Makes room for another sample, and returns where it starts. */
  int extend() {
    if (data.length < length(++steps)) {
      data = Arrays.copyOf(data, length(2 * steps));
    }
    return at(steps);
  }

  void pack(double[] message, int at) {
    System.arraycopy(data, 0, message, at, length(steps));
  }

  void unpack(double[] message, int at, int count) {
    steps = count;
    data = data.length < length(count) ? new double[length(count)] : data;
    System.arraycopy(message, at, data, 0, length(count));
  }

  /**
   * The values at a time, from the parabola through three samples. With no step yet, they follow
   * the line through the last two.
   *
   * @param limited holds each value between the samples on either side
   * @return the nearest sample
   */
  int valuesAt(double time, boolean limited, double[] out) {
    double elapsed = time - data[0];
    if (steps == 0) {
      double ahead = elapsed / data[2];
      return elapsed != 0 && Math.abs(ahead) <= FURTHEST
          ? mix(0, -1, -ahead, -1, 0, false, out)
          : copy(0, out);
    }
    double place = Math.clamp(elapsed / data[1], 0, steps);
    int nearest = (int) Math.round(place);
    if (Math.abs(place - nearest) < SAME) {
      return copy(nearest, out);
    }
    int low = (int) place;
    double share = place - low;
    // The third sample lies this many steps after the low one. A very short step gives no
    // curvature.
    double third = low > 0 ? -1 : data[2] > 0.25 * data[1] ? -data[2] / data[1] : 2;
    if (third > steps) {
      mix(low, low + 1, share, low, 0, false, out);
    } else {
      mix(
          low,
          low + 1,
          share * (share - third) / (1 - third),
          third < 0 ? low - 1 : 2,
          share * (share - 1) / (third * (third - 1)),
          limited,
          out);
    }
    return nearest;
  }

  private int copy(int sample, double[] out) {
    System.arraycopy(data, at(sample), out, 0, size);
    return sample;
  }

  /** Lagrange's form, in differences from one sample so that a constant stays exact. */
  private int mix(
      int base,
      int second,
      double secondWeight,
      int third,
      double thirdWeight,
      boolean limited,
      double[] out) {
    int a = at(base);
    int b = at(second);
    int c = at(third);
    for (int n = 0; n < size; n++) {
      double rise = data[b + n] - data[a + n];
      double change = secondWeight * rise + thirdWeight * (data[c + n] - data[a + n]);
      if (limited) {
        change = change * rise <= 0 ? 0 : Math.abs(change) > Math.abs(rise) ? rise : change;
      }
      out[n] = data[a + n] + change;
    }
    return base;
  }
}
