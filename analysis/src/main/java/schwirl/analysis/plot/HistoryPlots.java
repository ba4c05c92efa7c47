package schwirl.analysis.plot;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import schwirl.decomposition.geometry.Solid;
import schwirl.io.casefile.Case;
import schwirl.io.file.RunFolder;
import schwirl.io.results.History;

/** Plots the history of a run for its PNG files. */
final class HistoryPlots {
  private HistoryPlots() {}

  /** The force coefficients, and any moments, which it reads from the folder. */
  static Plot forces(RunFolder folder, Case setup, List<History.Forces> forces) throws IOException {
    BiFunction<String, Function<History.Forces, double[]>, Plot.Panel> panel =
        (label, part) ->
            new Plot.Panel(
                label,
                forces.stream()
                    .map(body -> ThinnedCurve.of(body.solid(), body.time(), part.apply(body)))
                    .toList(),
                Plot.Fit.AFTER_START,
                1);
    List<Plot.Panel> panels =
        new ArrayList<>(
            List.of(
                panel.apply("drag coefficient", History.Forces::drag),
                panel.apply("lift coefficient", History.Forces::lift)));
    if (setup.forces().momentAbout().isPresent()) {
      List<Plot.Curve> moments = new ArrayList<>();
      for (Solid solid : setup.solids()) {
        List<double[]> rows = History.moments(folder, setup, solid, 0);
        moments.add(ThinnedCurve.of(solid.name(), rows.getFirst(), rows.getLast()));
      }
      panels.add(new Plot.Panel("moment coefficient", moments, Plot.Fit.AFTER_START, 1));
    }
    return new Plot("", setup.time().steady() ? "step" : "t", false, panels);
  }

  static Plot residual(History.Residuals residuals) {
    double[] orders =
        Arrays.stream(residuals.values())
            .map(fall -> fall > 0 ? Math.log10(fall) : Double.NaN)
            .toArray();
    Plot.Panel panel =
        new Plot.Panel(
            "log10 of residual / first",
            List.of(ThinnedCurve.of("residual", residuals.steps(), orders)));
    return Plot.of("step", panel);
  }
}
