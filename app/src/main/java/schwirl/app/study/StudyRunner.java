package schwirl.app.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import schwirl.analysis.scaling.ScalingModel;
import schwirl.analysis.scaling.ScalingPoint;
import schwirl.analysis.scaling.Study;
import schwirl.app.launch.Exit;
import schwirl.app.launch.LauncherKind;
import schwirl.app.launch.Signals;
import schwirl.app.screen.Screen;
import schwirl.decomposition.parallel.NetworkCost;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.file.Disk;
import schwirl.io.file.FlatJson;
import schwirl.io.file.RunFolder;
import schwirl.io.results.StopReason;

/** Does the runs that a study still lacks, each in a new process. Only their summaries are kept. */
public final class StudyRunner {
  private final Study study;
  private final Optional<Path> machines;
  private final Screen screen;
  private volatile @Nullable Process running;
  private volatile boolean stopped;

  public StudyRunner(Study study, Optional<Path> machines, Screen screen) {
    this.study = study;
    this.machines = machines;
    this.screen = screen;
  }

  /** Runs those of one size, or of all. Returns the exit status. */
  public int run(Optional<Integer> only) throws IOException, InputException {
    Signals.onStop(this::stop);
    List<Study.StudyRun> due =
        study.studyRuns().stream()
            .filter(
                studyRun ->
                    only.orElse(studyRun.workers()) == studyRun.workers()
                        && !Files.exists(study.resultOf(studyRun)))
            .toList();
    for (Study.StudyRun studyRun : due) {
      int size = studyRun.workers();
      int status =
          run(
              study.resultOf(studyRun),
              study.overridesAt(studyRun.variant(), size, List.of()),
              study.ranksAt(size),
              study.threadsAt(size),
              study.weak() ? size : study.workers().getLast());
      if (status != Exit.FINISHED) {
        return status;
      }
      screen.say(
          String.format(
              Locale.ROOT,
              "[%d/%d] %s%s, repeat %d: %s s",
              due.indexOf(studyRun) + 1,
              due.size(),
              MessageFormats.count(size, "worker"),
              study.label(studyRun.variant()).replaceFirst("^(?=.)", ", "),
              studyRun.repeat(),
              MessageFormats.number(
                  FlatJson.read(study.resultOf(studyRun)).number("seconds.stepping"), 3)));
    }
    return only.isEmpty() && needsNetwork() ? measureNetwork() : Exit.FINISHED;
  }

  private boolean needsNetwork() throws IOException {
    NetworkCost network = new ScalingModel(study, ScalingPoint.of(study)).network();
    return !study.prediction().workers().isEmpty()
        && Double.isNaN(network.latency() + network.bandwidth());
  }

  private int measureNetwork() throws IOException {
    screen.say(
        "Measuring the network between two ranks. --latency and --bandwidth would stand in for that.");
    List<String> overrides = new ArrayList<>(study.overrides());
    overrides.add("time.max_steps=1");
    return run(study.networkResult(), overrides, 2, 1, 2);
  }

  private void stop() {
    stopped = true;
    Optional.ofNullable(running).ifPresent(process -> process.toHandle().destroy());
  }

  private int run(Path result, List<String> overrides, int ranks, int threads, int cutFor)
      throws IOException {
    // What a killed study left of this run.
    for (Path left :
        Disk.list(study.results(), Pattern.quote(result.getFileName() + ".") + "\\d+")) {
      Disk.remove(left);
    }
    RunFolder folder =
        new RunFolder(
            Files.createTempDirectory(
                study.results().toAbsolutePath(), result.getFileName() + "."));
    List<String> words =
        new ArrayList<>(
            List.of(
                "run",
                study.caseFile().toAbsolutePath().toString(),
                "--out",
                folder.path().toString(),
                "--warm-up",
                "--cut-for",
                "" + cutFor,
                "--threads",
                "" + threads));
    if (ranks > 1 || (machines.isPresent() && !study.mode().equals("threads"))) {
      words.addAll(List.of("--ranks", "" + ranks, "--launcher", study.launcher()));
      machines.ifPresent(file -> words.addAll(List.of("--machines", file.toString())));
    }
    overrides.forEach(override -> words.add("--set=" + override));
    try {
      Process process =
          new ProcessBuilder(LauncherKind.thisProgram(words))
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start();
      running = process;
      if (stopped) {
        stop();
      }
      String complaints = new String(process.getErrorStream().readAllBytes(), UTF_8);
      return conclude(process.onExit().join().exitValue(), complaints, folder, result);
    } finally {
      Disk.remove(folder.path());
    }
  }

  private int conclude(int status, String complaints, RunFolder folder, Path result)
      throws IOException {
    // A steady flow that has taken the steps asked of it has been timed in full.
    if (status == Exit.FINISHED
        || (status == Exit.DIVERGED
            && FlatJson.read(folder.summary())
                .text("reason")
                .equals(StopReason.STEP_LIMIT.key()))) {
      Disk.replace(result, Files.readAllBytes(folder.summary()));
      return Exit.FINISHED;
    }
    if (stopped || status == Exit.INTERRUPTED) {
      screen.say("The study is stopped. The same command goes on with it.");
      return Exit.INTERRUPTED;
    }
    screen.warn(
        complaints
                .lines()
                .filter(line -> !line.startsWith("WARNING:"))
                .map(line -> line + "\n")
                .collect(Collectors.joining())
            + "That run of the study failed. Those before it are kept, and the same command goes on from there.");
    return status == Exit.DIVERGED || status == Exit.BAD_INPUT ? status : Exit.FAILED;
  }
}
