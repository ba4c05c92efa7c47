package schwirl.app.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import schwirl.analysis.study.ParameterStudy;
import schwirl.analysis.study.RunRecord;
import schwirl.analysis.study.SummaryKeys;
import schwirl.analysis.study.Variation;
import schwirl.app.launch.Exit;
import schwirl.app.launch.Resources;
import schwirl.app.screen.Screen;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.initial.InitialRun;
import schwirl.io.file.Disk;
import schwirl.io.file.FlatJson;
import schwirl.io.file.RunFolder;

/** Does the runs that a sweep or a grid study still lacks, and goes on past any that fails. */
final class StudyRunner {
  private static final int RESULTS_SHOWN = 2;

  private final ParameterStudy study;
  private final Optional<Path> machines;
  private final Screen screen;

  StudyRunner(ParameterStudy study, Optional<Path> machines, Screen screen) {
    this.study = study;
    this.machines = machines;
    this.screen = screen;
  }

  /** Does those of some runs that are due, {@code jobs} at a time. Returns the exit status. */
  int run(List<ParameterStudy.Run> runs, int jobs) throws IOException {
    List<ParameterStudy.Run> due =
        runs.stream().filter(run -> RunRecord.of(study, run).isDue()).toList();
    int atOnce = Math.max(1, Math.min(jobs, due.size()));
    // A run that has the machine to itself shares out the cores by itself.
    Optional<Integer> threads =
        study
            .workers()
            .threads()
            .or(
                () ->
                    Optional.of(
                            Math.max(
                                1, Resources.here().cores() / atOnce / study.workers().ranks()))
                        .filter(_ -> atOnce > 1 && machines.isEmpty()));
    int status =
        new RunQueue(screen)
            .run(due.stream().map(run -> new KeptRun(run, threads)).toList(), atOnce);
    List<RunRecord> failed =
        runs.stream()
            .map(run -> RunRecord.of(study, run))
            .filter(each -> !each.finished())
            .toList();
    if (status != Exit.FINISHED || failed.isEmpty()) {
      return status;
    }
    return failed.stream().allMatch(RunRecord::diverged) ? Exit.DIVERGED : Exit.FAILED;
  }

  /** A run in a folder of its own, which goes on from its checkpoint if it has begun. */
  private final class KeptRun implements RunQueue.Task {
    private final ParameterStudy.Run run;
    private final Optional<Integer> threads;
    private final List<String> heard = new ArrayList<>();

    KeptRun(ParameterStudy.Run run, Optional<Integer> threads) {
      this.run = run;
      this.threads = threads;
    }

    @Override
    public String label() {
      return run.label();
    }

    /** A finer grid has more cells along each axis, and takes more steps. */
    @Override
    public double weight() {
      return study.kind() == ParameterStudy.Kind.SWEEP
          ? 1
          : Math.pow(Variation.number(run.values().getFirst()), study.flow().dimension() + 1);
    }

    @Override
    public List<String> prepare() throws IOException {
      RunFolder folder = study.folderOf(run);
      Files.deleteIfExists(study.errorOf(run));
      String out = folder.path().toAbsolutePath().toString();
      List<String> words = new ArrayList<>();
      if (Disk.list(folder.checkpoints(), "\\d+").isEmpty()) {
        words.addAll(
            List.of(
                "run", study.caseOf(run).toAbsolutePath().toString(), "--out", out, "--overwrite"));
        // A perturbation is to set the flow going, which the coarser grid has done.
        start()
            .ifPresent(
                from ->
                    words.addAll(
                        List.of(
                            "--set=" + InitialRun.override(from.toString()),
                            "--set=initial.perturbation={}")));
      } else {
        words.addAll(List.of("restart", out));
      }
      threads.ifPresent(count -> words.add("--threads=" + count));
      if (study.workers().ranks() > 1 || machines.isPresent()) {
        words.addAll(RunQueue.ranks(study.workers().ranks(), study.workers().launcher(), machines));
      }
      return words;
    }

    /** The finest of the coarser grids that has finished, and still has its last state. */
    private Optional<Path> start() {
      List<ParameterStudy.Run> runs = study.runs();
      return runs.subList(0, study.flow().chained() ? runs.indexOf(run) : 0).reversed().stream()
          .filter(earlier -> RunRecord.of(study, earlier).finished())
          .map(study::folderOf)
          .filter(earlier -> Files.isDirectory(earlier.checkpoints()))
          .map(earlier -> earlier.path().toAbsolutePath())
          .findFirst();
    }

    @Override
    public void hear(String notice) {
      heard.add(notice);
      screen.warn(run.label() + ": " + notice);
    }

    @Override
    public RunQueue.Ending conclude(int status) throws IOException {
      if (status == Exit.INTERRUPTED) {
        return new RunQueue.Ending(status, "", false);
      }
      RunRecord ended = RunRecord.of(study, run);
      if (ended.finished()) {
        return new RunQueue.Ending(status, describe(ended.summary()), true);
      }
      if (ended.message().isEmpty()) {
        heard.add("Its process ended with status " + status + ".");
        Path file = study.errorOf(run);
        Disk.writing(file, () -> Files.createDirectories(file.resolveSibling("")));
        Disk.replace(file, (String.join("\n", heard) + "\n").getBytes(UTF_8));
      }
      return new RunQueue.Ending(status, "failed", true);
    }
  }

  private static String describe(FlatJson summary) {
    List<String> keys = SummaryKeys.results(List.of(summary));
    return SummaryKeys.headlines(keys).stream()
        .limit(RESULTS_SHOWN)
        .map(
            key -> ", " + SummaryKeys.shortLabel(key, keys) + " " + SummaryKeys.shown(summary, key))
        .collect(
            Collectors.joining(
                "", "finished in " + MessageFormats.duration(summary.number("seconds.total")), ""));
  }
}
