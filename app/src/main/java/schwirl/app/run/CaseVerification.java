package schwirl.app.run;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import schwirl.analysis.verify.ReferencePlots;
import schwirl.analysis.verify.RunResults;
import schwirl.analysis.verify.Series;
import schwirl.analysis.verify.Verdict;
import schwirl.analysis.verify.VerdictTable;
import schwirl.app.launch.Exit;
import schwirl.app.launch.RankContext;
import schwirl.app.run.start.FirstState;
import schwirl.app.screen.RunLog;
import schwirl.app.screen.Screen;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.Expectation;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.RunFolder;

/**
 * One case's expectations, with the runs that they need. Building it checks them all, and runs
 * nothing.
 */
public final class CaseVerification {
  private final CaseText text;
  private final List<Expectation> expectations;
  private final List<String> common;
  private final RunPlan.WorkerLayout workers;

  /** By overrides. */
  private final Map<List<String>, Run> runs = new LinkedHashMap<>();

  private static final class Run {
    final RunFolder folder;
    final long cells;
    final IdentityHashMap<Expectation, Series> found = new IdentityHashMap<>();
    final List<Expectation> wanted = new ArrayList<>();

    Run(RunFolder folder, long cells) {
      this.folder = folder;
      this.cells = cells;
    }
  }

  private final String name;
  private final Path out;
  private final int dimension;

  /**
   * Plans the runs, each in its own folder of {@code out}.
   *
   * @param name that the folders start with
   * @param common overrides for every run
   * @param all whether to take the long expectations too
   */
  public CaseVerification(
      CaseText text,
      String name,
      Path out,
      List<String> common,
      RunPlan.WorkerLayout workers,
      boolean all)
      throws InputException {
    this.text = text;
    this.name = name;
    this.out = out;
    this.common = common;
    this.workers = workers;
    Case setup = CaseReader.read(text, common);
    dimension = setup.dimension();
    if (setup.expectations().isEmpty()) {
      throw new InputException(
          text.source()
              + " expects nothing. Add an [[expect]] table; \"schwirl new sod\" writes an example.");
    }
    expectations =
        setup.expectations().stream().filter(expected -> all || !expected.slow()).toList();
    for (Expectation expected : expectations) {
      plan(expected, false);
      if (!expected.coarse().isEmpty()) {
        plan(expected, true);
      }
    }
  }

  private List<String> overrides(Expectation expected, boolean coarse) {
    return Stream.of(common, expected.overrides(), coarse ? expected.coarse() : List.<String>of())
        .flatMap(List::stream)
        .toList();
  }

  private void plan(Expectation expected, boolean coarse) throws InputException {
    List<String> overrides = overrides(expected, coarse);
    Case setup;
    try {
      setup =
          RunPlan.of(FirstState.checked(text, overrides, Optional.empty()), workers, List.of())
              .setup();
    } catch (InputException e) {
      throw new InputException(
          expected.origin() + ": the run that this needs is at fault.\n" + e.getMessage());
    }
    Optional<String> fault = RunResults.fault(expected, setup);
    if (fault.isPresent()) {
      throw new InputException(expected.origin() + ": " + fault.get());
    }
    RunFolder next =
        new RunFolder(out.resolve(runs.isEmpty() ? name : name + "." + (runs.size() + 1)));
    runs.computeIfAbsent(overrides, _ -> new Run(next, setup.mesh().cells())).wanted.add(expected);
  }

  public List<RunFolder> folders() {
    return runs.values().stream().map(run -> run.folder).toList();
  }

  /** Does the runs, and shows and records each verdict. */
  public void run(Screen screen, VerdictTable table) throws IOException, InputException {
    if (runs.isEmpty()) {
      return;
    }
    screen.say(name);
    for (Map.Entry<List<String>, Run> run : runs.entrySet()) {
      run(run.getKey(), run.getValue(), screen);
    }
    ReferencePlots plots = new ReferencePlots();
    for (Expectation expected : expectations) {
      Run fine = requireNonNull(runs.get(overrides(expected, false)));
      Run coarse = requireNonNull(runs.get(overrides(expected, true)));
      Series series = fine.found.get(expected);
      Series rough = coarse.found.get(expected);
      Verdict verdict;
      if (series == null || rough == null) {
        verdict = Verdict.failed(expected, "the run failed");
      } else {
        plots.add(expected, series);
        verdict =
            expected.coarse().isEmpty()
                ? Verdict.of(expected, series)
                : Verdict.ofOrder(
                    expected,
                    rough,
                    series,
                    Math.pow((double) fine.cells / (double) coarse.cells, 1.0 / dimension));
      }
      screen.say(table.add(name, verdict));
    }
    plots.write(out.resolve(name + ".png"), screen::warn);
    table.write();
  }

  private void run(List<String> overrides, Run run, Screen screen)
      throws IOException, InputException {
    RunSettings settings = new RunSettings(run.folder, overrides, workers);
    RankContext context = RankContext.serial(screen.withoutResults());
    try (RunLog _ = context.screen()) {
      if (NewRun.run(context, settings, text, true) != Exit.FINISHED) {
        return;
      }
    }
    try (LastState last = LastState.of(run.folder, context.communicator(), screen)) {
      RunResults results = new RunResults(run.folder, last.setup(), last.flow());
      for (Expectation expected : run.wanted) {
        run.found.put(expected, results.series(expected));
      }
    }
  }
}
