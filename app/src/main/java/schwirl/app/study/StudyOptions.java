package schwirl.app.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import schwirl.analysis.scaling.Study;
import schwirl.analysis.study.ParameterStudy;
import schwirl.analysis.study.References;
import schwirl.analysis.study.RunRecord;
import schwirl.analysis.study.Variation;
import schwirl.app.command.argument.BundledNames;
import schwirl.app.command.argument.Counts;
import schwirl.app.command.argument.ReferenceOption;
import schwirl.app.command.argument.RefineOption;
import schwirl.app.launch.Exit;
import schwirl.app.launch.LauncherKind;
import schwirl.app.launch.RankContext;
import schwirl.app.launch.Resources;
import schwirl.app.run.RunPlan;
import schwirl.app.screen.Screen;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.Spelling;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.FolderLock;
import schwirl.io.file.RunFolder;

/** The options that {@code sweep} and {@code converge} share, and what both do with them. */
public final class StudyOptions {
  @Parameters(
      paramLabel = "CASE",
      completionCandidates = BundledNames.class,
      description = "A case file or a bundled case; or the folder of a study, to go on with it.")
  String name = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The study's folder. Default: runs/NAME-sweep or runs/NAME-convergence.")
  Optional<Path> out = Optional.empty();

  @Option(names = "--overwrite", description = "Starts anew in a folder that holds a study.")
  boolean overwrite;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key of the case in every run. Repeatable.")
  List<String> overrides = new ArrayList<>();

  @Mixin ReferenceOption references = new ReferenceOption();

  @Option(names = "--jobs", paramLabel = "N", description = "Runs to do at once. Default: 1.")
  Optional<Integer> jobs = Optional.empty();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Threads for each rank. Default: the cores, shared among the jobs and the ranks.")
  Optional<Integer> threads = Optional.empty();

  @Option(names = "--ranks", paramLabel = "N", description = "The ranks of each run.")
  Optional<Integer> ranks = Optional.empty();

  @Option(
      names = "--launcher",
      paramLabel = "mpj|mpi",
      description =
          "What starts the ranks: MPJ Express (default), or the first mpirun on the PATH.")
  Optional<LauncherKind> launcher = Optional.empty();

  @Option(
      names = "--machines",
      paramLabel = "FILE",
      description = "The hosts for the ranks, one on each line.")
  Optional<Path> machines = Optional.empty();

  @Option(names = "--slurm", description = "Writes a Slurm job for each run, and runs nothing.")
  boolean slurm;

  @Option(
      names = "--only",
      paramLabel = "RUN",
      description =
          "Does one run of a study's folder, such as re=80, and leaves the tables to \"schwirl report\".")
  Optional<String> only = Optional.empty();

  /**
   * Plans the study or takes it up again, and carries it out. Returns the exit status.
   *
   * @param variations empty to go on with those of a stored study
   * @param refine a factor on the mesh of every run
   */
  public int run(
      RankContext context,
      ParameterStudy.Kind kind,
      List<Variation> variations,
      RefineOption refine)
      throws IOException, InputException {
    RunQueue.checkStart(kind.command(), context, machines);
    Counts.require("--jobs", jobs, Counts.MOST_THREADS);
    Counts.require("--threads", threads, Counts.MOST_THREADS);
    Counts.require("--ranks", ranks, Counts.MOST_RANKS);
    if (slurm) {
      SlurmScripts.body();
    }
    if (Files.exists(Study.planIn(Path.of(name)))) {
      if (out.isPresent() || overwrite || !overrides.isEmpty() || refine.isGiven()) {
        throw new InputException(
            "%s holds a study, which goes on in its folder with its own case. To change the case, start a new study from the case file."
                .formatted(name));
      }
      StudyPlanner planner = new StudyPlanner(kind, Path.of(name), false);
      ParameterStudy stored = planner.stored().orElseThrow();
      return only.isPresent()
          ? runOne(stored.with(workers(planner)), variations, context.screen())
          : runAll(planner, StudyPlanner.sourceOf(stored), false, variations, context.screen());
    }
    if (Files.isDirectory(Path.of(name)) && !CaseText.BUNDLED.contains(name)) {
      throw new InputException(
          name + " holds no study. Give a case file, or the folder of a study.");
    }
    CaseText text = CaseText.find(name);
    boolean sweep = kind == ParameterStudy.Kind.SWEEP;
    if (variations.isEmpty()) {
      throw new InputException(
          sweep
              ? "sweep needs the values to run, such as --vary constants.re=60,80,100."
              : "converge needs the grids to run, such as --refine 1,2,4.");
    }
    if (only.isPresent()) {
      throw new InputException(
          "--only takes up one run of a study. Give the study's folder in place of the case.");
    }
    refine.addTo(overrides, text);
    Path folder = out.orElse(Path.of("runs", text.name() + (sweep ? "-sweep" : "-convergence")));
    return runAll(
        new StudyPlanner(kind, folder, overwrite),
        new StudyPlanner.Source(text, overrides, 1),
        true,
        variations,
        context.screen());
  }

  /** What is not given is as the study last had it. */
  private ParameterStudy.Workers workers(StudyPlanner planner) {
    ParameterStudy.Workers before =
        planner
            .stored()
            .map(ParameterStudy::workers)
            .orElse(new ParameterStudy.Workers(1, Optional.empty(), "mpj"));
    return new ParameterStudy.Workers(
        ranks.orElse(before.ranks()),
        threads.or(before::threads),
        launcher.map(kind -> kind.name().toLowerCase(Locale.ROOT)).orElse(before.launcher()));
  }

  /**
   * It writes nothing but its own run, so that the jobs of a cluster can do theirs side by side.
   */
  private int runOne(ParameterStudy study, List<Variation> variations, Screen screen)
      throws IOException, InputException {
    if (!variations.isEmpty() || !references.given().isEmpty() || slurm) {
      throw new InputException(
          "--only does one run of the study as it stands. Change the study by a command of its own.");
    }
    String wanted = only.orElseThrow();
    List<ParameterStudy.Run> chosen =
        study.runs().stream().filter(run -> run.name().equals(wanted)).toList();
    if (chosen.isEmpty()) {
      throw new InputException(
          "--only %s is not a run of the study. %s"
              .formatted(
                  wanted,
                  Spelling.hint(
                      wanted, study.runs().stream().map(ParameterStudy.Run::name).toList())));
    }
    return new StudyRunner(study, machines, screen).run(chosen, 1);
  }

  private int runAll(
      StudyPlanner planner,
      StudyPlanner.Source source,
      boolean compare,
      List<Variation> variations,
      Screen screen)
      throws IOException, InputException {
    ParameterStudy.Workers workers = workers(planner);
    // Other hosts' memory is for their ranks to judge.
    double memory =
        slurm || machines.isPresent()
            ? Double.POSITIVE_INFINITY
            : Resources.here().memory() / workers.ranks();
    ParameterStudy study =
        planner.plan(
            source,
            compare,
            variations,
            workers,
            new RunPlan.WorkerLayout(workers.ranks(), 1, memory));
    if (study.kind() == ParameterStudy.Kind.CONVERGE && study.runs().size() < 2) {
      throw new InputException(
          "converge needs several grids, and three for an order. Give such as --refine 1,2,4.");
    }
    if (study.flow().chained() && jobs.orElse(1) > 1) {
      throw new InputException(
          "--jobs cannot run these grids at once, as each starts from the end of the last. Give the cores to --threads.");
    }
    References given =
        References.parse(
            references.given(),
            study,
            planner.first(study),
            planner.stored().map(StudyOutput::summaries).orElse(List.of()),
            screen::warn);
    try (FolderLock _ = new FolderLock(new RunFolder(study.folder()), screen::warn)) {
      planner.write(study, source);
      if (!references.given().isEmpty()) {
        given.write(study.folder());
      }
      long due = RunRecord.all(study).stream().filter(RunRecord::isDue).count();
      screen.say(
          "%s in %s, with %s to do%s."
              .formatted(
                  MessageFormats.count(study.runs().size(), "run"),
                  study.folder(),
                  due == 0 ? "none" : due,
                  study.flow().chained() && due > 0
                      ? ". Each grid starts from the end of the last"
                      : ""));
      if (slurm && due > 0) {
        screen.say(SlurmScripts.write(study));
        return Exit.FINISHED;
      }
      int status = new StudyRunner(study, machines, screen).run(study.runs(), jobs.orElse(1));
      StudyOutput.write(study, status == Exit.INTERRUPTED ? Screen.SILENT : screen);
      return status;
    }
  }
}
