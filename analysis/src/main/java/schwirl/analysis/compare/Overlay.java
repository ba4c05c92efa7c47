package schwirl.analysis.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import schwirl.analysis.plot.Plot;

/**
 * Lays the curves of several runs that show the same thing over each other. A plot has one curve
 * from each run, so that a run keeps its colour from plot to plot.
 */
final class Overlay {
  private static final String EXACT = "exact";

  /** Curves with these words are of the same thing. */
  private record Subject(String title, String along, String label) {}

  private record Layer(String run, Plot plot, Plot.Panel panel, Plot.Curve curve) {
    Stream<Plot.Curve> exact() {
      return panel.curves().stream().filter(other -> other.name().equals(EXACT));
    }
  }

  private final Map<Subject, List<Layer>> layers = new LinkedHashMap<>();

  /** A run's only solid or probe stands beside another run's, whatever their names. */
  void add(String run, List<Plot> plots) {
    for (Plot plot : plots) {
      for (Plot.Panel panel : plot.panels()) {
        List<Plot.Curve> own =
            panel.curves().stream().filter(curve -> !curve.name().equals(EXACT)).toList();
        for (Plot.Curve curve : own) {
          String title =
              Stream.of(plots.size() > 1 ? plot.title() : "", own.size() > 1 ? curve.name() : "")
                  .filter(part -> !part.isEmpty())
                  .collect(Collectors.joining(", "));
          layers
              .computeIfAbsent(
                  new Subject(title, plot.along(), panel.label()), _ -> new ArrayList<>())
              .add(new Layer(run, plot, panel, curve));
        }
      }
    }
  }

  /** A plot of one panel for each subject. */
  List<Plot> plots() {
    return layers.entrySet().stream().map(each -> plot(each.getKey(), each.getValue())).toList();
  }

  private static Plot plot(Subject subject, List<Layer> layers) {
    List<Plot.Curve> curves = new ArrayList<>();
    List<Plot.Curve> exact = new ArrayList<>();
    for (Layer layer : layers) {
      Plot.Curve curve = layer.curve;
      Plot.Style style = curve.style() == Plot.Style.BROKEN ? Plot.Style.LINE : curve.style();
      curves.add(new Plot.Curve(layer.run, curve.x(), curve.y(), style, curve.error()));
      layer
          .exact()
          .filter(
              solution ->
                  exact.stream().noneMatch(earlier -> Arrays.equals(earlier.y(), solution.y())))
          .map(
              solution ->
                  new Plot.Curve(
                      exact.isEmpty() ? EXACT : EXACT + " for " + layer.run,
                      solution.x(),
                      solution.y(),
                      Plot.Style.BROKEN))
          .forEach(exact::add);
    }
    curves.addAll(exact);
    Layer first = layers.getFirst();
    return new Plot(
        subject.title,
        subject.along,
        first.plot.logarithmic(),
        List.of(new Plot.Panel(subject.label, curves, first.panel.fit(), first.panel.size())),
        layers.stream().flatMap(layer -> layer.plot.reach().stream()).toList());
  }
}
