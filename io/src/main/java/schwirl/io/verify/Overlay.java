package schwirl.io.verify;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import schwirl.io.casefile.Expectation;
import schwirl.io.picture.Plot;

/** Draws the curves that a case's expectations are about, each over its reference. */
public final class Overlay {
  private final Map<List<Object>, Plot> plots = new LinkedHashMap<>();

  /** Takes samples, unless they make no curve or are drawn already. */
  public void add(Expectation expected, Series series) {
    if (!series.isCurve() || expected.take() == Expectation.Take.DRIFT) {
      return;
    }
    List<Plot.Curve> curves =
        new ArrayList<>(List.of(new Plot.Curve("computed", series.places(), series.values())));
    if (!expected.data().isEmpty()) {
      curves.add(
          new Plot.Curve(
              "reference",
              expected.data().stream().mapToDouble(Expectation.Datum::along).toArray(),
              expected.data().stream().mapToDouble(Expectation.Datum::value).toArray(),
              Plot.Style.MARKS));
    } else if (expected.take() == Expectation.Take.EACH
        && expected.target() instanceof Expectation.Near) {
      curves.add(
          new Plot.Curve(
              "reference",
              series.places(),
              series.samples().stream()
                  .mapToDouble(sample -> Verdict.reference(expected, sample.at(), sample.time()))
                  .toArray()));
    }
    plots.putIfAbsent(
        List.of(expected.subject(), expected.overrides()),
        Plot.of(expected.name(), series.axis(), series.label(), curves));
  }

  public List<Plot> plots() {
    return List.copyOf(plots.values());
  }

  /** False if there is nothing to draw, or no way to. */
  public boolean write(Path file, Consumer<String> notices) throws IOException {
    return !plots.isEmpty() && Plot.write(file, plots(), notices);
  }
}
