package schwirl.analysis.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.ExactSolution;
import schwirl.decomposition.diagnostics.Probe;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.Case;
import schwirl.io.file.FlatJson;

/** The parts of a report that show the results in a run's summary. */
final class ResultSections {
  /** The solids beyond these are in the table of forces alone. */
  private static final int MOST_HEADLINES = 3;

  private static final int DIGITS = 4;

  /** Takes the end of a key in the summary. */
  private record Column(String head, String key) {}

  /** Takes the cells that name it, and the start of its keys. */
  private record Row(List<String> names, String prefix) {}

  private static final List<Column> HEADLINES =
      List.of(
          new Column("Strouhal number", "strouhal"),
          new Column("mean drag", "drag_mean"),
          new Column("mean lift", "lift_mean"),
          new Column("rms lift", "lift_rms"),
          new Column("mean moment", "moment_mean"),
          new Column("recirculation length", "recirculation_length"));

  private static final List<Column> FORCES =
      List.of(
          new Column("Strouhal number", "strouhal"),
          new Column("Mean drag", "drag_mean"),
          new Column("Of that, pressure", "drag_pressure_mean"),
          new Column("Of that, friction", "drag_friction_mean"),
          new Column("Rms drag", "drag_rms"),
          new Column("Mean lift", "lift_mean"),
          new Column("Rms lift", "lift_rms"),
          new Column("Mean moment", "moment_mean"),
          new Column("Periods", "periods"),
          new Column("Recirculation length", "recirculation_length"));

  private static final List<Column> PROBES =
      List.of(
          new Column("Least", "min"),
          new Column("Greatest", "max"),
          new Column("Time of the greatest", "time_of_max"),
          new Column("Mean", "mean"),
          new Column("Rms", "rms"),
          new Column("Frequency", "frequency"),
          new Column("Impulse", "impulse"));

  private static final List<Column> FLOWS =
      List.of(new Column("Mass flow", "mass_flow"), new Column("Heat flow", "heat_flow"));

  private final Page page;
  private final Case setup;
  private final FlatJson summary;

  ResultSections(Page page, Case setup, FlatJson summary) {
    this.page = page;
    this.setup = setup;
    this.summary = summary;
  }

  /** Adds the headline figures. */
  void addFacts() {
    if (setup.time().steady()) {
      fact("Residual", "residual", 3);
    } else {
      fact("Time", "time", 6);
    }
    page.fact("Steps", String.format(Locale.ROOT, "%,d", Math.round(summary.number("steps"))));
    if (summary.number("settled.period") > 0) {
      fact("Periodic from", "settled.from", DIGITS);
    }
    for (Solid solid : setup.solids().stream().limit(MOST_HEADLINES).toList()) {
      HEADLINES.forEach(
          column ->
              fact(
                  solid.name() + ": " + column.head,
                  "forces." + solid.name() + "." + column.key,
                  DIGITS));
    }
    if (setup.implicitRegion().isEmpty()) {
      fact("Iterations a window", "schwarz.iterations_per_window", 3);
    } else {
      page.fact(
          "Implicit cells",
          String.format(Locale.ROOT, "%,d", Math.round(summary.number("auto.implicit_cells"))));
    }
    fact("Newton iterations a step", "implicit.newton_per_step", 3);
    fact("Mean step", "step_control.mean_step", 3);
    page.fact("Wall time", MessageFormats.duration(summary.number("seconds.total")));
  }

  private void fact(String name, String key, int digits) {
    if (Double.isFinite(summary.number(key))) {
      page.fact(name, shown(key, digits));
    }
  }

  /** With its interval, if it has one; empty if it is not known. */
  private String shown(String key, int digits) {
    double value = summary.number(key);
    double interval = summary.number(key + "_ci95");
    if (!Double.isFinite(value)) {
      return "";
    }
    return interval > 0
        ? MessageFormats.estimate(value, interval, "±")
        : MessageFormats.number(value, digits);
  }

  /** Adds a table of each kind of result that the run has. */
  void addTables() {
    table(
        "Errors against the exact solution",
        "",
        List.of("Field"),
        rows("error", setup.exact().stream().map(ExactSolution::name)),
        List.of(new Column("L1", "l1"), new Column("L2", "l2"), new Column("Largest", "max")),
        DIGITS);
    table(
        "Forces",
        setup.time().steady()
            ? "As coefficients."
            : "As coefficients, over whole periods if the flow sheds. After ± stands the half-width of the 95% interval.",
        List.of("Solid"),
        rows("forces", setup.solids().stream().map(Solid::name)),
        FORCES,
        DIGITS);
    // A pressure may swing by a ten-thousandth of its mean.
    table(
        "Probes",
        "The extremes and the impulse are over the whole run, and the rest over the time of the averages.",
        List.of("Probe", "Field"),
        probes(),
        PROBES,
        6);
    table(
        "Flows through the planes",
        "In the last state, positive along the axis.",
        List.of("Plane"),
        rows("planes", names("planes")),
        FLOWS,
        6);
    table(
        "Flows through the sides and solids",
        "In the last state, positive into the gas. At an open side the heat flow is all the energy that enters.",
        List.of("Boundary"),
        rows("boundaries", names("boundaries")).stream().filter(this::carries).toList(),
        FLOWS,
        6);
  }

  private static List<Row> rows(String table, Stream<String> names) {
    return names.map(name -> new Row(List.of(name), table + "." + name + ".")).toList();
  }

  private boolean carries(Row boundary) {
    return FLOWS.stream()
        .anyMatch(flow -> Math.abs(summary.number(boundary.prefix + flow.key)) > 0);
  }

  /** Those in a table of the summary that have a mass flow. */
  private Stream<String> names(String table) {
    String ending = ".mass_flow";
    return summary.values().keySet().stream()
        .filter(key -> key.startsWith(table + ".") && key.endsWith(ending))
        .map(key -> key.substring(table.length() + 1, key.length() - ending.length()))
        .sorted();
  }

  private List<Row> probes() {
    List<Row> rows = new ArrayList<>();
    for (Probe probe : setup.probes()) {
      for (String field : List.of("pressure", "u", "v", "w", "density", "temperature")) {
        rows.add(
            new Row(List.of(probe.name(), field), "probes." + probe.name() + "." + field + "."));
      }
    }
    return rows;
  }

  /** Leaves out the rows and the columns that would be empty. */
  private void table(
      String heading,
      String note,
      List<String> names,
      List<Row> rows,
      List<Column> columns,
      int digits) {
    BiPredicate<Row, Column> known =
        (row, column) -> Double.isFinite(summary.number(row.prefix + column.key));
    List<Column> filled =
        columns.stream()
            .filter(column -> rows.stream().anyMatch(row -> known.test(row, column)))
            .toList();
    List<List<String>> table = new ArrayList<>();
    table.add(Stream.concat(names.stream(), filled.stream().map(Column::head)).toList());
    for (Row row : rows) {
      if (filled.stream().anyMatch(column -> known.test(row, column))) {
        table.add(
            Stream.concat(
                    row.names.stream(),
                    filled.stream().map(column -> shown(row.prefix + column.key, digits)))
                .toList());
      }
    }
    page.section(heading, note, table, List.of());
  }
}
