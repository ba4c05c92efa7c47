package schwirl.decomposition.waveform;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A waveform: the values of some numbers over a window of time, interpolated by quadratic Lagrange
 * polynomials. It has a sample at the start, up to two from the steps before that, and one after
 * each of a run of equal steps. If the first of those has an inner stage, as a starting step of
 * BDF2 does, that is kept too.
 */
final class Waveform {
  /**
   * The numbers before the samples: the start, the step, the two steps before the start, and the
   * time of the inner stage as a share of the step, or 0.
   */
  private static final int HEADER = 5;

  /** The inner stage takes the place of this sample, which only a first guess has a use for. */
  private static final int STAGE = -2;

  /** A time this close to a sample, in steps, is that sample's. */
  private static final double SAME = 1e-9;

  /** A slope that was measured over one step is followed for at most this many. */
  private static final double FURTHEST = 100;

  /** The same for a curvature. */
  private static final double FURTHEST_CURVE = 12;

  private final int size;

  /** The samples before the start that it has room for. */
  private final int past;

  /** The header, and then the samples. */
  private double[] data;

  private int steps;

  Waveform(int size, int past) {
    this.size = size;
    this.past = past;
    data = new double[length(0)];
  }

  /** The numbers in a message for a waveform of so many steps. */
  int length(int count) {
    return Math.addExact(HEADER, Math.multiplyExact(count + 1 + past, size));
  }

  int steps() {
    return steps;
  }

  double[] data() {
    return data;
  }

  /** Where a sample starts in {@link #data}; sample -1 is the one before the start. */
  int at(int sample) {
    return HEADER + (sample + past) * size;
  }

  double time(int sample) {
    return data[0] + (sample == STAGE ? data[4] : sample) * data[1];
  }

  /** The samples that a sweep has made: any inner stage, and then the steps. */
  int[] swept() {
    return IntStream.rangeClosed(data[4] > 0 ? 0 : 1, steps).map(n -> n == 0 ? STAGE : n).toArray();
  }

  /** Makes room for the inner stage, at a share of the first step, and returns where it starts. */
  int stageAt(double share) {
    data[4] = share;
    return at(STAGE);
  }

  /** Starts anew. The caller writes sample 0, and samples -1 and -2 unless their steps are 0. */
  void open(double start, double lastStep, double earlierStep) {
    data[3] = earlierStep;
    data[0] = start;
    data[2] = lastStep;
    steps = 0;
  }

  /** Drops all samples after the start, for steps of another length. */
  void rewind(double step) {
    data[1] = step;
    data[4] = 0;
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
   * the parabola or the line through those before.
   *
   * @param limited holds each value between the samples on either side
   * @return the nearest sample
   */
  int valuesAt(double time, boolean limited, double[] out) {
    double elapsed = time - data[0];
    if (steps == 0) {
      double ahead = elapsed / data[2];
      if (elapsed == 0 || !(Math.abs(ahead) <= FURTHEST)) {
        return copy(0, out);
      }
      if (data[3] == 0 || Math.abs(ahead) > FURTHEST_CURVE) {
        return mix(0, -1, -ahead, -1, 0, false, out);
      }
      double back = 1 + data[3] / data[2];
      return mix(
          0,
          -1,
          ahead * (ahead + back) / (1 - back),
          -2,
          ahead * (ahead + 1) / (back * (back - 1)),
          false,
          out);
    }
    double place = Math.clamp(elapsed / data[1], 0, steps);
    int nearest = (int) Math.round(place);
    if (Math.abs(place - nearest) < SAME) {
      return copy(nearest, out);
    }
    if (Math.abs(place - data[4]) < SAME) {
      return copy(STAGE, out);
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
