package schwirl.analysis.page;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import schwirl.analysis.plot.Animation;
import schwirl.analysis.plot.Plot;
import schwirl.analysis.verify.RunResults;
import schwirl.decomposition.diagnostics.signal.Spectrum;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.Case;
import schwirl.io.file.Disk;
import schwirl.io.file.FlatJson;
import schwirl.io.file.RunFolder;
import schwirl.io.results.History;
import schwirl.io.snapshot.FlowMeans;
import schwirl.io.snapshot.SnapshotFiles;

/** The report of a run, from the files in its folder. */
public final class RunPage {
  /** Means need all of a snapshot, so a large mesh gets them at fewer times. */
  private static final long MOST_CELLS_READ = 50_000_000;

  private static final int MOST_MEANS = 200;

  private final RunFolder folder;
  private final Case setup;
  private final FlatJson summary;
  private final Page page;
  private final Consumer<String> screen;

  /** The screen is told, as the page is, of whatever the report must go without. */
  public RunPage(RunFolder folder, Case setup, Consumer<String> screen) {
    this.folder = folder;
    this.setup = setup;
    this.screen = screen;
    Optional<FlatJson> stored = summaryIn(folder);
    summary = stored.orElse(new FlatJson(Map.of()));
    String method = setup.method() + " on " + MessageFormats.count(setup.mesh().gasCells(), "cell");
    String opening =
        switch (summary.text("status")) {
          case "finished" -> "Computed by Schwirl";
          case "interrupted" -> "This run was stopped before its end";
          case "failed" -> "This run failed";
          case "running" -> "This run is still going on, or was killed";
          default -> "How this run ended is not known";
        };
    page =
        new Page(
            setup.title(),
            "%s: %s. %s".formatted(opening, method, summary.text("message")).strip());
    page.failed(summary.text("status").equals("failed"));
    summary.list("notices").forEach(page::notice);
    if (stored.isEmpty()) {
      noteMissing(
          "summary.json is missing or damaged, so the results and the timings are left out.");
    }
  }

  /** Empty if it is missing or damaged. */
  public static Optional<FlatJson> summaryIn(RunFolder folder) {
    try {
      return Optional.of(FlatJson.read(folder.summary())).filter(stored -> stored.has("status"));
    } catch (IOException _) {
      return Optional.empty();
    }
  }

  /** Says what the report must go without. */
  public void noteMissing(String sentence) {
    page.notice(sentence);
    screen.accept(sentence);
  }

  /** Takes the last state, to show and to judge by the case's expectations, if there is one. */
  public Page build(Optional<RunResults> last) throws IOException {
    HistoryCurves curves = new HistoryCurves(folder, setup);
    flow(last, curves);
    boolean historyIsWhole = read(curves);
    ResultSections results = new ResultSections(page, setup, summary);
    if (summary.has("status")) {
      results.addFacts();
      new ReferenceSection(
              setup,
              summary.text("status").equals("finished"),
              last.map(RunResults::time).orElse(summary.number("time")),
              historyIsWhole)
          .addTo(page, last);
    }
    results.addTables();
    last.ifPresent(state -> StatisticsSection.addTo(page, setup, state.flow()));
    last.ifPresent(state -> SurfaceSection.addTo(page, setup, state.flow()));
    curves.addTo(page, "at the snapshots");
    if (curves.lastStep() >= 0) {
      spectra();
    }
    if (summary.has("status")) {
      TimingSections.addTo(page, summary);
    }
    return page.listing("The case", setup.text());
  }

  /** The snapshots, and then the last state, which a run that was stopped has no snapshot of. */
  private void flow(Optional<RunResults> last, HistoryCurves curves) throws IOException {
    SnapshotFiles files = new SnapshotFiles(folder);
    Animation animation =
        Animation.ofSnapshots(
            files,
            setup,
            last.map(state -> state.flow().domain().partition().boxes()).orElse(List.of()));
    last.ifPresent(state -> animation.endWith(state.flow()));
    if (!animation.isEmpty()) {
      page.field(animation);
    }
    if (HistoryCurves.hasOnlyTotals(setup)) {
      List<FlowMeans> means =
          files.atMost(Math.clamp(MOST_CELLS_READ / setup.mesh().cells(), 2, MOST_MEANS)).stream()
              .flatMap(snapshot -> FlowMeans.of(files, snapshot).stream())
              .toList();
      means.forEach(curves::add);
      last.filter(state -> means.isEmpty() || means.getLast().time() < state.time())
          .ifPresent(state -> curves.add(FlowMeans.of(state.flow())));
    }
    // A run that has not reached output.fields_from lacks nothing.
    boolean early =
        files.atMost(2).isEmpty()
            && summary.text("status").equals("interrupted")
            && summary.number("time") < setup.output().fieldTimes().from();
    files.notice().filter(_ -> !early).ifPresent(this::noteMissing);
  }

  /** False, with a notice, if some of the history is lost. */
  private boolean read(HistoryCurves curves) {
    Optional<String> fault;
    try {
      curves.read();
      History.damage(folder, setup).stream()
          .filter(damage -> curves.lastStep() >= 0 && !summary.list("notices").contains(damage))
          .forEach(this::noteMissing);
      // A run that was stopped wrote its last row some steps before.
      double due =
          summary.text("status").equals("finished")
              ? summary.number("steps")
              : summary.text("status").equals("interrupted")
                  ? summary.number("steps") - (double) setup.output().historyEvery()
                  : 0;
      fault =
          curves.lastStep() < 0
              ? Optional.of(
                  (Files.exists(folder.history()) ? "has no row that can be read" : "is missing")
                      + ", so its curves are left out")
              : Optional.of("ends at step %s, before the run did".formatted(curves.lastStep()))
                  .filter(_ -> (double) curves.lastStep() < due);
    } catch (IOException e) {
      fault = Optional.of("cannot be read: " + Disk.reason(e));
    }
    fault.ifPresent(words -> noteMissing("history.csv " + words + "."));
    return fault.isEmpty();
  }

  private void spectra() throws IOException {
    double settled = summary.number("settled.from");
    double from = Double.isFinite(settled) ? settled : setup.forces().averageFrom();
    List<Plot.Curve> curves = new ArrayList<>();
    for (History.Forces body :
        setup.time().steady() ? List.<History.Forces>of() : History.forces(folder, setup, from)) {
      if (body.time().length > 8) {
        Spectrum drag = new Spectrum(body.time(), body.drag());
        Spectrum lift = new Spectrum(body.time(), body.lift());
        // A few harmonics of shedding, in which the drag swings twice as fast as the lift.
        double highest =
            DoubleStream.of(3 * drag.peak(), 6 * lift.peak())
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        curves.add(curve(body.solid() + " drag", drag, highest));
        curves.add(curve(body.solid() + " lift", lift, highest));
      }
    }
    curves.removeIf(curve -> Arrays.stream(curve.y()).noneMatch(Double::isFinite));
    page.section(
        "Spectrum of the forces",
        "From t = " + MessageFormats.number(from) + " on, under a Hann window.",
        List.of(),
        curves.isEmpty()
            ? List.of()
            : List.of(Plot.of("", "Strouhal number", "log10 of amplitude", curves)));
  }

  private Plot.Curve curve(String name, Spectrum spectrum, double highest) {
    double[] frequencies =
        Arrays.stream(spectrum.frequencies()).filter(frequency -> frequency <= highest).toArray();
    return new Plot.Curve(
        name,
        Arrays.stream(frequencies).map(frequency -> frequency * setup.forces().passage()).toArray(),
        Arrays.stream(frequencies)
            .map(frequency -> Math.log10(spectrum.amplitude(frequency)))
            .toArray());
  }
}
