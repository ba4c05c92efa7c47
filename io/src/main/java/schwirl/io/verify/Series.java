package schwirl.io.verify;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.decomposition.measure.Spectrum;
import schwirl.io.casefile.Expectation;
import schwirl.solver.grid.Point;

/**
 * Samples of one quantity, in order along a coordinate.
 *
 * @param axis the name of that coordinate
 */
public record Series(String axis, String label, List<Sample> samples) {
  /**
   * One value.
   *
   * @param weight its share in a mean
   */
  public record Sample(Point at, double time, double along, double weight, double value) {}

  public Series {
    samples = samples.stream().sorted(Comparator.comparingDouble(Sample::along)).toList();
  }

  public double[] places() {
    return samples.stream().mapToDouble(Sample::along).toArray();
  }

  public double[] values() {
    return samples.stream().mapToDouble(Sample::value).toArray();
  }

  /** Whether no two samples share a coordinate, so that they make a curve. */
  boolean isCurve() {
    return samples.size() > 1 && Arrays.stream(places()).distinct().count() == samples.size();
  }

  /** The same with each weight set to the sample's stretch of the coordinate. */
  Series weighedByLength() {
    int last = samples.size() - 1;
    return last < 1
        ? this
        : new Series(
            axis,
            label,
            IntStream.rangeClosed(0, last)
                .mapToObj(
                    n -> {
                      Sample own = samples.get(n);
                      return new Sample(
                          own.at,
                          own.time,
                          own.along,
                          samples.get(Math.min(last, n + 1)).along
                              - samples.get(Math.max(0, n - 1)).along,
                          own.value);
                    })
                .toList());
  }

  /** Linear between the samples, and as far beyond an end as its neighbour is. NaN further out. */
  double at(double along) {
    if (samples.size() < 2) {
      return Double.NaN;
    }
    int next =
        Math.clamp(
            samples.stream().takeWhile(sample -> sample.along < along).count(),
            1,
            samples.size() - 1);
    Sample a = samples.get(next - 1);
    Sample b = samples.get(next);
    double share = (along - a.along) / (b.along - a.along);
    return share < -1 || share > 2 ? Double.NaN : a.value + share * (b.value - a.value);
  }

  /** One number for all samples; NaN if there is none. {@code EACH} gives the largest size. */
  double reduce(Expectation.Take take, double level) {
    if (samples.isEmpty() || Arrays.stream(values()).anyMatch(Double::isNaN)) {
      return Double.NaN;
    }
    Comparator<Sample> rising = Comparator.comparingDouble(Sample::value);
    double first = samples.getFirst().value;
    return switch (take) {
      case EACH -> Arrays.stream(values()).map(Math::abs).max().orElseThrow();
      case MIN -> Collections.min(samples, rising).value;
      case MAX -> Collections.max(samples, rising).value;
      case MEAN ->
          samples.stream().mapToDouble(sample -> sample.weight * sample.value).sum()
              / samples.stream().mapToDouble(Sample::weight).sum();
      case PLACE_OF_MIN -> Collections.min(samples, rising).along;
      case PLACE_OF_MAX -> Collections.max(samples, rising).along;
      case CROSSING -> crossing(level);
      case FREQUENCY -> new Spectrum(places(), values()).peak();
      case DRIFT ->
          Arrays.stream(values())
              .map(value -> Math.abs((value - first) / first))
              .max()
              .orElseThrow();
    };
  }

  /** The last place at which the values pass a level. */
  private double crossing(double level) {
    for (int n = samples.size() - 1; n > 0; n--) {
      Sample a = samples.get(n - 1);
      Sample b = samples.get(n);
      if ((a.value < level) != (b.value < level)) {
        return a.along + (b.along - a.along) * (level - a.value) / (b.value - a.value);
      }
    }
    return Double.NaN;
  }
}
