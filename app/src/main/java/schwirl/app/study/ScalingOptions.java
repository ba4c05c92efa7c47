package schwirl.app.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import schwirl.analysis.scaling.Study;
import schwirl.analysis.study.Variation;
import schwirl.app.command.argument.Counts;
import schwirl.app.launch.LauncherKind;
import schwirl.app.run.start.Destination;
import schwirl.app.run.start.FirstState;
import schwirl.decomposition.stepping.control.StepController;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.initial.InitialRun;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.casefile.toml.NamedFile;
import schwirl.io.file.Disk;

/** The options that plan a scaling study. */
public final class ScalingOptions {
  private static final int MOST_WORKERS = 1 << 20;

  /**
   * About what one worker does in several seconds, in cell-steps. An implicit step counts for many.
   */
  private static final double BUDGET = 2e8;

  private static final int IMPLICIT_COST = 25;
  private static final int FEWEST_STEPS = 20;

  enum Mode {
    THREADS,
    RANKS,
    HYBRID
  }

  @Option(
      names = "--workers",
      split = ",",
      paramLabel = "N",
      description = "The sizes to run, such as 1,2,4,8.")
  List<Integer> workers = new ArrayList<>();

  @Option(
      names = "--mode",
      paramLabel = "threads|ranks|hybrid",
      description = "What the workers are. Default: threads.")
  Mode mode = Mode.THREADS;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads for each rank in hybrid mode. Default: 2.")
  Optional<Integer> threads = Optional.empty();

  @Option(
      names = "--launcher",
      paramLabel = "mpj|mpi",
      description = "What starts the ranks: MPJ Express (default) or Open MPI.")
  LauncherKind launcher = LauncherKind.MPJ;

  @Option(names = "--weak", description = "Refines the mesh in proportion to the workers.")
  boolean weak;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key of the case. Repeatable.")
  List<String> overrides = new ArrayList<>();

  @Option(
      names = "--vary",
      paramLabel = "KEY=A,B",
      description = "Compares values of a key. Repeatable, for all combinations.")
  List<String> varied = new ArrayList<>();

  @Option(
      names = "--steps",
      paramLabel = "N",
      description =
          "The steps of each run. Default: several seconds' worth, or what --set gives as time.end or time.max_steps.")
  Optional<Integer> steps = Optional.empty();

  @Option(names = "--repeats", paramLabel = "N", description = "Runs of each size. Default: 3.")
  int repeats = 3;

  @Option(
      names = "--predict",
      split = ",",
      paramLabel = "N",
      description = "Sizes to predict by a model, such as 16,64,1024.")
  List<Integer> predicted = new ArrayList<>();

  @Option(
      names = "--predict-set",
      paramLabel = "KEY=VALUE",
      description = "Overrides for the predictions alone, such as a larger mesh.")
  List<String> predictedOverrides = new ArrayList<>();

  @Option(
      names = "--latency",
      paramLabel = "MICROSECONDS",
      description = "Of a message, for the model. Default: measured.")
  Optional<Double> latency = Optional.empty();

  @Option(
      names = "--bandwidth",
      paramLabel = "GB/S",
      description = "Between ranks, for the model. Default: measured.")
  Optional<Double> bandwidth = Optional.empty();

  @Option(
      names = "--cell-cost",
      paramLabel = "NANOSECONDS",
      description = "Of a cell-step, for the model. Default: measured.")
  Optional<Double> cellCost = Optional.empty();

  public boolean givesSizes() {
    return !workers.isEmpty();
  }

  /** Checks all that can be checked without running. */
  public Study plan(CaseText text, Path folder) throws InputException {
    if (workers.isEmpty()) {
      throw new InputException("scale needs the sizes to run, such as --workers 1,2,4.");
    }
    if (threads.isPresent() && mode != Mode.HYBRID) {
      throw new InputException(
          "--threads is for --mode hybrid. In the other modes --workers sets them.");
    }
    Counts.require("--threads", threads, Counts.MOST_THREADS);
    Counts.require("--repeats", Optional.of(repeats), 1000);
    Counts.require("--steps", steps, Integer.MAX_VALUE);
    int each =
        mode == Mode.THREADS ? Integer.MAX_VALUE : mode == Mode.RANKS ? 1 : threads.orElse(2);
    List<List<String>> variants = variants();
    List<String> common = new ArrayList<>(overrides);
    Case first = read(text, folder, variants.getFirst());
    common.addAll(length(first));
    if (!mayNameFile(variants.getFirst())) {
      common.addAll(pathsOf(first));
    }
    common.add("output.pictures=false");
    Study study =
        new Study(
            folder,
            text.text(),
            text.files(),
            sizes(
                "--workers",
                workers,
                each,
                mode == Mode.THREADS ? Counts.MOST_THREADS : MOST_WORKERS),
            each,
            weak,
            withCopies(text, folder, variants),
            common,
            repeats,
            launcher.name().toLowerCase(Locale.ROOT),
            new Study.PredictionSettings(
                sizes("--predict", predicted, mode == Mode.HYBRID ? each : 1, MOST_WORKERS),
                withCopies(text, folder, variants.getFirst(), predictedOverrides),
                positive("--latency", latency) * 1e-6,
                positive("--bandwidth", bandwidth) * 1e9,
                positive("--cell-cost", cellCost) * 1e-9));
    for (int variant = 0; variant < variants.size(); variant++) {
      read(text, folder, variants.get(variant));
      for (int size : weak ? study.workers() : List.of(study.workers().getLast())) {
        requireCells(study.read(study.overridesAt(variant, size, List.of())), size);
      }
      for (int size : study.prediction().workers()) {
        requireCells(
            study.read(study.overridesAt(variant, size, study.prediction().overrides())), size);
      }
    }
    return study;
  }

  private Case read(CaseText text, Path folder, List<String> more) throws InputException {
    return FirstState.checked(
        text,
        Stream.concat(overrides.stream(), more.stream()).toList(),
        Optional.of(new Destination(folder, () -> Disk.list(folder, ".*"))));
  }

  /** The overrides by which the study's folder names a case's files, and any run to start from. */
  private static List<String> pathsOf(Case setup) {
    return Stream.concat(
            setup.files().stream().map(NamedFile::override),
            setup.initialRun().map(run -> InitialRun.override(run.path())).stream())
        .toList();
  }

  private static boolean mayNameFile(List<String> settings) {
    return settings.stream()
        .anyMatch(setting -> setting.matches("(?s)\\s*(solid.*file|tables|initial.*from).*"));
  }

  /** A study runs on its own copies of geometry files, which may differ among the variants. */
  private List<List<String>> withCopies(CaseText text, Path folder, List<List<String>> variants)
      throws InputException {
    List<List<String>> all = new ArrayList<>();
    for (List<String> variant : variants) {
      all.add(withCopies(text, folder, List.of(), variant));
    }
    return all;
  }

  private List<String> withCopies(
      CaseText text, Path folder, List<String> before, List<String> settings)
      throws InputException {
    List<String> all = new ArrayList<>(settings);
    if (mayNameFile(settings)) {
      all.addAll(
          pathsOf(read(text, folder, Stream.concat(before.stream(), settings.stream()).toList())));
    }
    return all;
  }

  private static void requireCells(Case setup, int size) throws InputException {
    if (setup.mesh().cells() < size) {
      throw new InputException(
          "The mesh has %s, too few for %s. Use fewer, or a larger mesh."
              .formatted(
                  MessageFormats.count(setup.mesh().cells(), "cell"),
                  MessageFormats.count(size, "worker")));
    }
  }

  private static List<Integer> sizes(String option, List<Integer> given, int each, int most)
      throws InputException {
    for (int size : given) {
      Counts.require(option, Optional.of(size), most);
      if (size > each && size % each != 0) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "%s %d is no multiple of the %d threads of a rank. Change it, or --threads.",
                option,
                size,
                each));
      }
    }
    return given.stream().distinct().sorted().toList();
  }

  /** NaN if it is not given. */
  private static double positive(String option, Optional<Double> given) throws InputException {
    if (given.isPresent() && !(given.get() > 0 && Double.isFinite(given.get()))) {
      throw new InputException(
          "%s must be a number above 0, not %s.".formatted(option, given.get()));
    }
    return given.orElse(Double.NaN);
  }

  private List<List<String>> variants() throws InputException {
    List<Variation> variations = Variation.parse(varied);
    return Variation.combinations(variations).stream()
        .map(values -> Variation.settings(variations, values))
        .toList();
  }

  /**
   * The overrides that end each run. Where they can, all variants cover the same time; a weak
   * study's sizes take the same steps.
   */
  private List<String> length(Case setup) throws InputException {
    boolean given =
        overrides.stream()
            .anyMatch(override -> override.matches("(?s)\\s*time\\.(end|max_steps)\\s*=.*"));
    double budget =
        given
            ? Double.POSITIVE_INFINITY
            : Math.max(
                FEWEST_STEPS,
                BUDGET
                    * workers.stream().mapToInt(size -> weak ? 1 : size).min().orElseThrow()
                    / (double) setup.mesh().cells()
                    / (setup.takesImplicitSteps() ? IMPLICIT_COST : 1));
    double inverseDt = setup.initialScan().inverseDt();
    // Steps that follow from their error start short, and how many there will be is not known.
    double step =
        setup.time().controlled()
            ? StepController.startStep(setup.time().tolerance(), inverseDt)
            : setup.time().step().at(inverseDt);
    double own = Math.min((double) setup.time().maxSteps(), Math.ceil(setup.time().end() / step));
    if (own == 0 && steps.isEmpty()) {
      throw new InputException(
          "The case takes no step, so there is nothing to time. Give --steps.");
    }
    if (steps.isEmpty() && !weak && !setup.time().steady()) {
      String limit =
          setup.time().controlled()
              ? "time.max_steps=" + Math.round(budget)
              : "time.end=" + MessageFormats.number(budget * step, 2);
      return budget < own ? List.of(limit) : List.of();
    }
    String count =
        "time.max_steps=" + steps.map(Integer::longValue).orElse(Math.round(Math.min(own, budget)));
    return setup.time().steady() ? List.of(count) : List.of(count, "time.end=1e30");
  }
}
