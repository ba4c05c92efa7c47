package schwirl.analysis.verify;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.Expectation;
import schwirl.solver.grid.Point;

/**
 * How a run met an expectation. Where each sample is judged, this is the worst.
 *
 * @param computed the number, or why there is none
 * @param wanted the target, in words
 */
public record Verdict(Expectation expected, boolean met, String computed, String wanted) {
  private static final int DIGITS = 5;

  /** A number with its reference, which is NaN for a range. */
  private record Pair(double value, double reference, String place) {}

  public static Verdict of(Expectation expected, Series series) {
    if (expected.take() != Expectation.Take.EACH) {
      return of(expected, series.reduce(expected.take(), expected.level()));
    }
    DoubleFunction<String> place =
        along ->
            series.samples().size() > 1
                ? " at %s = %s".formatted(series.axis(), MessageFormats.number(along, 4))
                : "";
    Stream<Pair> pairs =
        expected.target() instanceof Expectation.Near near && near.value().isEmpty()
            ? expected.data().stream()
                .map(
                    datum ->
                        new Pair(
                            series.at(datum.along()), datum.value(), place.apply(datum.along())))
            : series.samples().stream()
                .map(
                    sample ->
                        new Pair(
                            sample.value(),
                            reference(expected, sample.at(), sample.time()),
                            place.apply(sample.along())));
    // A comparison of doubles puts NaN last, so a missing value is the worst.
    return pairs
        .max(Comparator.comparingDouble(pair -> excess(expected.target(), pair)))
        .map(worst -> of(expected, worst))
        .orElseGet(() -> of(expected, Double.NaN));
  }

  /** Judges the order at which a number falls from a coarser run to a finer. */
  public static Verdict ofOrder(
      Expectation expected, Series coarse, Series fine, double refinement) {
    return of(
        expected,
        Math.log(
                coarse.reduce(expected.take(), expected.level())
                    / fine.reduce(expected.take(), expected.level()))
            / Math.log(refinement));
  }

  /** For a run that gave nothing to judge. */
  public static Verdict failed(Expectation expected, String cause) {
    return new Verdict(expected, false, cause, of(expected, Double.NaN).wanted);
  }

  /** The check, the two values, whether it is met, and the source. */
  public List<String> cells() {
    return cells(met ? "yes" : "MISS");
  }

  /** The same with other words for whether it is met. */
  public List<String> cells(String outcome) {
    return List.of(expected.name(), computed, wanted, outcome, expected.source());
  }

  /** NaN unless the target has a value. */
  static double reference(Expectation expected, Point at, double time) {
    return expected.target() instanceof Expectation.Near near
        ? near.value().map(field -> field.at(at, time)).orElse(Double.NaN)
        : Double.NaN;
  }

  private static Verdict of(Expectation expected, double value) {
    return of(expected, new Pair(value, reference(expected, new Point(0, 0, 0), 0), ""));
  }

  private static Verdict of(Expectation expected, Pair pair) {
    // Enough digits to show a tenth of the tolerance.
    int digits =
        expected.target() instanceof Expectation.Near near && !near.relative() && near.within() > 0
            ? Math.clamp((long) Math.log10(Math.abs(pair.value) / near.within()) + 3, DIGITS, 16)
            : DIGITS;
    String wanted =
        switch (expected.target()) {
          case Expectation.Near near ->
              "%s within %s"
                  .formatted(
                      Double.isNaN(pair.reference)
                          ? "the data"
                          : MessageFormats.number(pair.reference, digits),
                      near.relative()
                          ? MessageFormats.number(100 * near.within()) + "%"
                          : MessageFormats.number(near.within(), 3));
          case Expectation.Between(double least, double most) ->
              Double.isInfinite(least)
                  ? "at most " + MessageFormats.number(most)
                  : Double.isInfinite(most)
                      ? "at least " + MessageFormats.number(least)
                      : MessageFormats.number(least) + " to " + MessageFormats.number(most);
        };
    return new Verdict(
        expected,
        excess(expected.target(), pair) <= 0,
        (Double.isNaN(pair.value) ? "no value" : MessageFormats.number(pair.value, digits))
            + pair.place,
        wanted);
  }

  /** By how much a number misses its target: not above 0 if it is met, and NaN if there is none. */
  private static double excess(Expectation.Target target, Pair pair) {
    double error = Math.abs(pair.value - pair.reference);
    return switch (target) {
      case Expectation.Near near ->
          (near.relative() && error > 0 ? error / Math.abs(pair.reference) : error) - near.within();
      case Expectation.Between(double least, double most) ->
          Math.max(least - pair.value, pair.value - most);
    };
  }
}
