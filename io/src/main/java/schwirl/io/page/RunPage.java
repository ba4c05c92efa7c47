package schwirl.io.page;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.measure.Exact;
import schwirl.decomposition.measure.Spectrum;
import schwirl.decomposition.mesh.Piece;
import schwirl.decomposition.mesh.Solid;
import schwirl.decomposition.text.Words;
import schwirl.io.RunFolder;
import schwirl.io.Stored;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.Expectation;
import schwirl.io.picture.Film;
import schwirl.io.picture.Plot;
import schwirl.io.report.History;
import schwirl.io.report.Usage;
import schwirl.io.verify.Evidence;
import schwirl.io.verify.Overlay;
import schwirl.io.verify.Series;
import schwirl.io.verify.Verdict;

/** The report of a run, from the files in its folder. */
public final class RunPage {
  /** The most ranks that get a row each. */
  private static final int MOST_RANKS = 32;

  private final RunFolder folder;
  private final Case setup;
  private final Stored summary;
  private final Page page;

  public RunPage(RunFolder folder, Case setup) throws IOException {
    this.folder = folder;
    this.setup = setup;
    summary = Stored.read(folder.summary());
    String status = summary.text("status");
    page =
        new Page(
            setup.title(),
            "%s %s on %s. %s"
                .formatted(
                    status.equals("finished")
                        ? "Computed by Schwirl:"
                        : "This run is marked as " + status + ":",
                    setup.scheme().describe(setup.gas()),
                    Words.count(setup.mesh().cells(), "cell"),
                    summary.text("message")));
  }

  /** Takes the last state, to judge by the case's expectations, if there is one. */
  public Page build(Optional<Evidence> evidence, List<Piece> pieces) throws IOException {
    facts();
    Film.ofSnapshots(folder, setup, pieces).ifPresent(page::field);
    if (evidence.isPresent()) {
      references(evidence.get());
    }
    List<List<String>> errors = new ArrayList<>(List.of(List.of("Field", "L1", "L2", "Largest")));
    setup.exact().stream()
        .map(Exact::name)
        .filter(name -> summary.has("error." + name + ".l1"))
        .forEach(
            name ->
                errors.add(
                    Stream.concat(
                            Stream.of(name),
                            Stream.of("l1", "l2", "max")
                                .map(
                                    norm ->
                                        Words.number(
                                            summary.number("error." + name + "." + norm), 4)))
                        .toList()));
    page.section("Errors against the exact solution", "", errors, List.of());
    page.section("History", "", List.of(), new Traces(folder, setup).plots());
    spectra();
    timings();
    return page.listing("The case", setup.text());
  }

  private void facts() {
    if (setup.time().steady()) {
      fact("Residual", "residual", 3);
    } else {
      fact("Time", "time", 6);
    }
    page.fact("Steps", "%,d".formatted(Math.round(summary.number("steps"))));
    for (Solid solid : setup.solids()) {
      fact(solid.name() + ": Strouhal number", "forces." + solid.name() + ".strouhal", 4);
      fact(solid.name() + ": mean drag", "forces." + solid.name() + ".drag_mean", 4);
      fact(solid.name() + ": rms lift", "forces." + solid.name() + ".lift_rms", 4);
    }
    fact("Iterations a window", "schwarz.iterations_per_window", 3);
    fact("Newton iterations a step", "implicit.newton_per_step", 3);
    page.fact("Wall time", Words.duration(summary.number("seconds.total")));
  }

  private void fact(String name, String key, int digits) {
    if (Double.isFinite(summary.number(key))) {
      page.fact(name, Words.number(summary.number(key), digits));
    }
  }

  private void references(Evidence evidence) throws IOException {
    List<List<String>> table =
        new ArrayList<>(List.of(List.of("Check", "Computed", "Reference", "Met", "Source")));
    Overlay overlay = new Overlay();
    for (Expectation expected : setup.expectations()) {
      if (expected.overrides().isEmpty()
          && expected.coarse().isEmpty()
          && Evidence.fault(expected, setup).isEmpty()) {
        Series series = evidence.series(expected);
        overlay.add(expected, series);
        table.add(Verdict.of(expected, series).cells());
      }
    }
    page.section(
        "Results beside their references",
        "The references are those that the case file states. They may not hold for a case that was changed, or a run that was cut short.",
        table,
        overlay.plots());
  }

  private void spectra() throws IOException {
    List<Plot.Curve> curves = new ArrayList<>();
    for (History.Forces body :
        setup.time().steady() ? List.<History.Forces>of() : History.forces(folder, setup)) {
      History.Forces late = body.from(setup.forces().averageFrom());
      if (late.time().length > 8) {
        Map.of("drag", late.drag(), "lift", late.lift()).entrySet().stream()
            .sorted(Map.Entry.comparingByKey())
            .forEach(
                force -> {
                  Spectrum spectrum = new Spectrum(late.time(), force.getValue());
                  double peak = new Spectrum(late.time(), late.lift()).peak();
                  double[] frequencies =
                      Arrays.stream(spectrum.frequencies())
                          .filter(frequency -> !(frequency > 6 * peak))
                          .toArray();
                  curves.add(
                      new Plot.Curve(
                          body.solid() + " " + force.getKey(),
                          Arrays.stream(frequencies)
                              .map(frequency -> frequency * setup.forces().passage())
                              .toArray(),
                          Arrays.stream(frequencies)
                              .map(frequency -> Math.log10(spectrum.amplitude(frequency)))
                              .toArray()));
                });
      }
    }
    page.section(
        "Spectrum of the forces",
        "From t = " + Words.number(setup.forces().averageFrom()) + " on, under a Hann window.",
        List.of(),
        curves.isEmpty()
            ? List.of()
            : List.of(Plot.of("", "Strouhal number", "log10 of amplitude", curves)));
  }

  private void timings() {
    Function<String, String> seconds = key -> Words.duration(summary.number("seconds." + key));
    page.section(
        "Timings",
        "",
        List.of(
            List.of(
                "Total",
                "Stepping",
                "Of that, waiting",
                "Output",
                "Million cell-steps a second",
                "Subdomains",
                "Ranks",
                "Threads a rank"),
            List.of(
                seconds.apply("total"),
                seconds.apply("stepping"),
                seconds.apply("waiting"),
                seconds.apply("output"),
                Words.number(
                    summary.number("cell_steps")
                        / Math.max(1e-9, summary.number("seconds.stepping"))
                        / 1e6,
                    3),
                summary.text("subdomains"),
                summary.text("ranks"),
                summary.text("threads"))),
        List.of());
    loads(page, Usage.Load.in(summary));
  }

  /** Adds the section on the ranks' loads. */
  public static void loads(Page page, List<Usage.Load> loads) {
    List<List<String>> table =
        new ArrayList<>(
            List.of(
                List.of(
                    "Rank",
                    "Subdomains",
                    "Cells",
                    "Computing",
                    "Waiting",
                    "Share of time waiting")));
    for (int rank = 0; rank < loads.size() && loads.size() <= MOST_RANKS; rank++) {
      Usage.Load load = loads.get(rank);
      table.add(
          List.of(
              "" + rank,
              "" + load.subdomains(),
              "%,d".formatted(load.cells()),
              Words.duration(load.compute()),
              Words.duration(load.waiting()),
              "%.0f%%"
                  .formatted(
                      100 * load.waiting() / Math.max(1e-9, load.compute() + load.waiting()))));
    }
    double[] ranks = IntStream.range(0, loads.size()).asDoubleStream().toArray();
    page.section(
        "Load by rank",
        "Since the last start or restart, as means over a rank's threads.",
        table,
        loads.size() <= 4
            ? List.of()
            : List.of(
                Plot.of(
                    "",
                    "rank",
                    "seconds",
                    List.of(
                        new Plot.Curve(
                            "computing",
                            ranks,
                            loads.stream().mapToDouble(Usage.Load::compute).toArray()),
                        new Plot.Curve(
                            "waiting",
                            ranks,
                            loads.stream().mapToDouble(Usage.Load::waiting).toArray())))));
  }
}
