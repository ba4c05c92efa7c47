package schwirl.analysis.study;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import schwirl.io.casefile.toml.CaseKeys;

/** What a result is compared with: a formula, or published points. */
public sealed interface Reference {
  /** The dotted key of the result. */
  String key();

  /** What a legend calls it. */
  String label();

  /**
   * Its value for a run; NaN where it has none.
   *
   * @param place the run's value of the key along which results are drawn
   */
  double at(double place, Map<String, Double> constants);

  /** An expression of the case's constants. */
  record Formula(String key, String label, String expression) implements Reference {
    @Override
    public double at(double place, Map<String, Double> constants) {
      return CaseKeys.number(expression, constants).orElse(Double.NaN);
    }
  }

  /** Values at some places. Scattered measurements are not joined, so nothing lies between them. */
  record Points(String key, String label, List<Double> places, List<Double> values)
      implements Reference {
    @Override
    public double at(double place, Map<String, Double> constants) {
      return IntStream.range(0, places.size())
          .filter(n -> Math.abs(places.get(n) - place) <= 1e-9 * Math.abs(place))
          .mapToDouble(values::get)
          .average()
          .orElse(Double.NaN);
    }
  }

  /** By how much a value lies above a reference, as a share of that. */
  static double deviation(double value, double reference) {
    return (value - reference) / Math.abs(reference);
  }
}
