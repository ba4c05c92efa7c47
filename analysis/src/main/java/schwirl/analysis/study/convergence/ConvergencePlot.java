package schwirl.analysis.study.convergence;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.analysis.plot.Plot;
import schwirl.decomposition.text.MessageFormats;

/** Draws one result of a grid study against the cell size, with its fit and its error band. */
final class ConvergencePlot {
  private static final int FIT_POINTS = 60;
  private static final String ALONG = "relative cell size";

  /** A value to compare with. */
  record Level(String label, double value) {}

  private ConvergencePlot() {}

  /**
   * Takes the samples from the finest grid to the coarsest.
   *
   * @param error whether the result is an error norm, which is drawn on logarithmic axes
   */
  static Plot of(
      String label,
      List<GridConvergence.Sample> samples,
      GridConvergence found,
      boolean error,
      List<Level> references) {
    boolean asymptotic = found.behaviour() == GridBehaviour.ASYMPTOTIC;
    double fine = samples.getFirst().size();
    double from = error ? fine : 0;
    double to = (error ? 1 : 1.05) * samples.getLast().size();
    List<Plot.Curve> curves = new ArrayList<>();
    curves.add(
        new Plot.Curve(
            found.behaviour().trusted()
                ? "Schwirl"
                : "Schwirl (%s)".formatted(found.behaviour().key()),
            samples.stream().mapToDouble(GridConvergence.Sample::size).toArray(),
            samples.stream().mapToDouble(GridConvergence.Sample::value).toArray(),
            asymptotic ? Plot.Style.MARKS : Plot.Style.BOTH,
            samples.stream().mapToDouble(GridConvergence.Sample::interval).toArray()));
    if (asymptotic || (error && found.order() > 0)) {
      // The fit is to the three finest grids, and says nothing of coarser ones.
      double end = error ? to : samples.get(2).size();
      double[] sizes =
          IntStream.rangeClosed(0, FIT_POINTS)
              .mapToDouble(n -> from + (end - from) * n / FIT_POINTS)
              .toArray();
      double limit = found.extrapolated();
      curves.add(
          new Plot.Curve(
              "order "
                  + MessageFormats.number(found.order(), 3)
                  + (error ? "" : ", limit " + MessageFormats.number(limit, 5)),
              sizes,
              Arrays.stream(sizes)
                  .map(
                      size ->
                          limit
                              + (found.finest() - limit)
                                  * StrictMath.pow(size / fine, found.order()))
                  .toArray(),
              error ? Plot.Style.BROKEN : Plot.Style.LINE));
    }
    double band = asymptotic ? found.gci() * Math.abs(found.finest()) : found.uncertainty();
    if (!error && band > 0) {
      curves.add(
          level(
              asymptotic ? "finest ± GCI" : "finest ± uncertainty",
              from,
              to,
              found.finest(),
              band));
    }
    references.forEach(
        reference -> curves.add(level(reference.label, from, to, reference.value, 0)));
    return new Plot(
        "",
        ALONG,
        error,
        List.of(new Plot.Panel(label, curves, error ? Plot.Fit.LOGARITHMIC : Plot.Fit.ALL, 0)),
        List.of(from, to));
  }

  private static Plot.Curve level(String name, double from, double to, double value, double band) {
    return new Plot.Curve(
        name,
        new double[] {from, to},
        new double[] {value, value},
        Plot.Style.BAND,
        new double[] {band, band});
  }
}
