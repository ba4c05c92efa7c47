package schwirl.analysis.page;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.analysis.figure.FieldChoice;
import schwirl.analysis.plot.AxisLimits;
import schwirl.analysis.plot.Plot;
import schwirl.analysis.plot.ThinnedCurve;
import schwirl.decomposition.diagnostics.Probe;
import schwirl.decomposition.diagnostics.surface.FlowPlane;
import schwirl.decomposition.geometry.Solid;
import schwirl.io.casefile.Case;
import schwirl.io.file.RunFolder;
import schwirl.io.results.ColumnReader;
import schwirl.io.results.History;
import schwirl.io.snapshot.FlowMeans;
import schwirl.solver.grid.Side;

/**
 * The curves of a run's history, thinned out to a size that a page can draw. It can follow a
 * growing file.
 */
public final class HistoryCurves {
  /** Fewer points than this are marked, as the line between them is a guess. */
  private static final int FEW = 40;

  private record Trace(String name, int column, ThinnedCurve curve) {}

  private record Chart(String label, Plot.Fit fit, List<Trace> traces) {}

  private final RunFolder folder;
  private final Case setup;
  private final List<String> columns;
  private final List<Chart> charts = new ArrayList<>();
  private final Trace[] traces;
  private final int residual;
  private final ThinnedCurve kineticEnergy = new ThinnedCurve();
  private final ThinnedCurve enstrophy = new ThinnedCurve();
  private final ThinnedCurve stepLength = new ThinnedCurve();
  private double lastTime;
  private double firstMass;
  private double firstEnergy;
  private long offset;
  private long lastStep = -1;

  public HistoryCurves(RunFolder folder, Case setup) {
    this.folder = folder;
    this.setup = setup;
    columns = History.columns(setup);
    residual = columns.indexOf("residual");
    List<String> solids = setup.solids().stream().map(Solid::name).toList();
    List<String> probes = setup.probes().stream().map(Probe::name).toList();
    for (String force : List.of("drag", "lift", "side", "moment")) {
      chart(force + " coefficient", Plot.Fit.AFTER_START, solids, "." + force);
    }
    chart("log10 of residual / first", Plot.Fit.ALL, List.of(""), "residual");
    chart("pressure at the probes", Plot.Fit.AFTER_START, probes, ".pressure");
    for (String part : List.of("u", "v", "w")) {
      chart(part + " at the probes", Plot.Fit.AFTER_START, probes, "." + part);
    }
    if (setup.mesh().geometry().conditions().anyMatch(FieldChoice::isHeated)) {
      chart("temperature at the probes", Plot.Fit.AFTER_START, probes, ".temperature");
    }
    List<String> surfaces = setup.gauges().historyFlows();
    chart(
        "mass flow",
        Plot.Fit.AFTER_START,
        Stream.concat(setup.gauges().planes().stream().map(FlowPlane::name), surfaces.stream())
            .toList(),
        History.MASS_FLOW);
    chart("heat flow", Plot.Fit.AFTER_START, surfaces, History.HEAT_FLOW);
    setup
        .output()
        .historyMeans()
        .forEach(
            field ->
                chart(
                    "mean " + field.key().replace('_', ' '),
                    Plot.Fit.ALL,
                    List.of(""),
                    "mean_" + field.key()));
    if (hasOnlyTotals(setup)) {
      chart("total mass", Plot.Fit.ALL, List.of(""), "mass");
      IntStream.range(0, setup.dimension())
          .mapToObj(Side::axisName)
          .forEach(
              axis ->
                  chart(
                      "total momentum along " + axis,
                      Plot.Fit.ALL,
                      List.of(""),
                      "momentum_" + axis));
      chart("total energy", Plot.Fit.ALL, List.of(""), "energy");
    }
    traces = charts.stream().flatMap(chart -> chart.traces.stream()).toArray(Trace[]::new);
  }

  /** Whether a case's history holds nothing but totals, which a closed domain keeps constant. */
  public static boolean hasOnlyTotals(Case setup) {
    return setup.solids().isEmpty()
        && setup.probes().isEmpty()
        && setup.gauges().planes().isEmpty()
        && setup.gauges().historyFlows().isEmpty()
        && setup.output().historyMeans().isEmpty()
        && !setup.time().steady();
  }

  private void chart(String label, Plot.Fit fit, List<String> names, String ending) {
    List<Trace> found =
        names.stream()
            .filter(name -> columns.contains(name + ending))
            .map(name -> new Trace(name, columns.indexOf(name + ending), new ThinnedCurve()))
            .toList();
    if (!found.isEmpty()) {
      charts.add(new Chart(label, fit, found));
    }
  }

  /** Reads the rows that are new. */
  public void read() throws IOException {
    IntStream leading = IntStream.of(0, 1, columns.indexOf("mass"), columns.indexOf("energy"));
    new ColumnReader(
            IntStream.concat(leading, Arrays.stream(traces).mapToInt(Trace::column)).toArray())
        .scan(folder.history(), offset, this::add);
  }

  /** Takes the time, the step, the mass and the energy, and then a value for each trace. */
  private boolean add(double[] row, long end) {
    if (lastStep < 0) {
      firstMass = row[2];
      firstEnergy = row[3];
    } else if (setup.time().controlled() && row[1] > (double) lastStep) {
      stepLength.add(row[0], (row[0] - lastTime) / (row[1] - (double) lastStep));
    }
    lastTime = row[0];
    lastStep = (long) row[1];
    offset = end;
    for (int n = 0; n < traces.length; n++) {
      double value = row[row.length - traces.length + n];
      traces[n].curve.add(row[0], traces[n].column == residual ? Math.log10(value) : value);
    }
    return true;
  }

  /** Takes the means of states, in order of time. */
  public void add(FlowMeans means) {
    kineticEnergy.add(means.time(), means.kineticEnergy());
    enstrophy.add(means.time(), means.enstrophy());
  }

  /** That of the last row read; negative if there is none. */
  long lastStep() {
    return lastStep;
  }

  /**
   * Adds the section with the curves.
   *
   * @param sampled when the means were taken, such as "at each snapshot"
   */
  public void addTo(Page page, String sampled) {
    List<Plot.Panel> means =
        Stream.concat(
                Stream.of(sampled("mean kinetic energy", kineticEnergy)),
                Stream.of(sampled("mean enstrophy", enstrophy)).filter(_ -> setup.dimension() > 1))
            .filter(panel -> panel.curves().getFirst().x().length > 1)
            .toList();
    page.section(
        "History",
        means.isEmpty()
            ? ""
            : "The means are over the volume, taken %s. To record them as often as the totals, list them in output.history_means."
                .formatted(sampled),
        List.of(),
        Stream.concat(means.stream().map(this::plot), recorded().stream()).toList());
  }

  /** The plots of the columns that have been read. */
  public List<Plot> recorded() {
    // One constant total shows that the scheme conserves. More of them would say nothing.
    Stream<Plot.Panel> panels =
        charts.stream()
            .filter(_ -> lastStep >= 0)
            .map(this::panel)
            .filter(
                panel ->
                    !hasOnlyTotals(setup)
                        || panel.label().equals("total energy")
                        || !AxisLimits.constant(panel));
    Stream<Plot.Panel> steps =
        Stream.of(sampled("time step", stepLength))
            .filter(panel -> panel.curves().getFirst().x().length > 1);
    return Stream.concat(panels, steps).map(this::plot).toList();
  }

  private Plot plot(Plot.Panel panel) {
    return Plot.of(setup.time().steady() ? "step" : "t", panel);
  }

  private static Plot.Panel sampled(String label, ThinnedCurve values) {
    Plot.Curve curve = values.named("");
    Plot.Style style =
        curve.x().length < 3
            ? Plot.Style.MARKS
            : curve.x().length < FEW ? Plot.Style.BOTH : Plot.Style.LINE;
    return new Plot.Panel(label, List.of(new Plot.Curve("", curve.x(), curve.y(), style)));
  }

  private Plot.Panel panel(Chart chart) {
    return new Plot.Panel(
        chart.label,
        chart.traces.stream().map(trace -> trace.curve.named(trace.name)).toList(),
        chart.fit,
        size(columns.get(chart.traces.getFirst().column)));
  }

  /** The natural size of a column that may be zero but for rounding. */
  private double size(String column) {
    double speed = Math.sqrt(firstEnergy / firstMass);
    if (column.matches("(?s).*\\.(drag|lift|side|moment)")) {
      return 1;
    }
    return column.matches("(?s)(.*\\.|mean_)[uvw]")
        ? speed
        : column.matches("momentum_.") ? firstMass * speed : 0;
  }
}
