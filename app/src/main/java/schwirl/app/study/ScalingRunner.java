package schwirl.app.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import schwirl.analysis.scaling.ScalingModel;
import schwirl.analysis.scaling.ScalingPoint;
import schwirl.analysis.scaling.Study;
import schwirl.app.launch.Exit;
import schwirl.app.screen.Screen;
import schwirl.decomposition.parallel.NetworkCost;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.file.Disk;
import schwirl.io.file.FlatJson;
import schwirl.io.file.RunFolder;
import schwirl.io.results.StopReason;

/** Does the runs that a scaling study still lacks. Only their summaries are kept. */
public final class ScalingRunner {
  private final Study study;
  private final Optional<Path> machines;
  private final Screen screen;

  public ScalingRunner(Study study, Optional<Path> machines, Screen screen) {
    this.study = study;
    this.machines = machines;
    this.screen = screen;
  }

  /** Runs those of one size, or of all. Returns the exit status. */
  public int run(Optional<Integer> only) throws IOException, InputException {
    List<TimedRun> due = new ArrayList<>();
    for (Study.StudyRun studyRun : study.studyRuns()) {
      int size = studyRun.workers();
      if (only.orElse(size) == size && !Files.exists(study.resultOf(studyRun))) {
        due.add(
            new TimedRun(
                "%s%s, repeat %s"
                    .formatted(
                        MessageFormats.count(size, "worker"),
                        study.label(studyRun.variant()).replaceFirst("^(?=.)", ", "),
                        studyRun.repeat()),
                study.resultOf(studyRun),
                study.weak() ? 1 : 1.0 / size,
                options(
                    study.overridesAt(studyRun.variant(), size, List.of()),
                    study.ranksAt(size),
                    study.threadsAt(size),
                    study.weak() ? size : study.workers().getLast())));
      }
    }
    RunQueue queue = new RunQueue(screen);
    int status = queue.run(due, 1);
    return status == Exit.FINISHED && only.isEmpty() && needsNetwork()
        ? measureNetwork(queue)
        : status;
  }

  private boolean needsNetwork() throws IOException {
    NetworkCost network = new ScalingModel(study, ScalingPoint.of(study)).network();
    return !study.prediction().workers().isEmpty()
        && Double.isNaN(network.latency() + network.bandwidth());
  }

  private int measureNetwork(RunQueue queue) throws IOException {
    screen.say(
        "Measuring the network between two ranks. --latency and --bandwidth would stand in for that.");
    List<String> overrides = new ArrayList<>(study.overrides());
    overrides.add("time.max_steps=1");
    return queue.run(
        List.of(new TimedRun("the network", study.networkResult(), 1, options(overrides, 2, 1, 2))),
        1);
  }

  private List<String> options(List<String> overrides, int ranks, int threads, int cutFor) {
    List<String> words =
        new ArrayList<>(List.of("--warm-up", "--cut-for", "" + cutFor, "--threads", "" + threads));
    if (ranks > 1 || (machines.isPresent() && !study.mode().equals("threads"))) {
      words.addAll(RunQueue.ranks(ranks, study.launcher(), machines));
    }
    overrides.forEach(override -> words.add("--set=" + override));
    return words;
  }

  /** A run in a folder that is removed after it. */
  private final class TimedRun implements RunQueue.Task {
    private final String label;
    private final Path result;
    private final double weight;
    private final List<String> options;
    private final RunFolder folder;
    private final StringBuilder complaints = new StringBuilder();

    TimedRun(String label, Path result, double weight, List<String> options) {
      this.label = label;
      this.result = result;
      this.weight = weight;
      this.options = options;
      folder =
          new RunFolder(Path.of(result.toAbsolutePath() + "." + ProcessHandle.current().pid()));
    }

    @Override
    public String label() {
      return label;
    }

    @Override
    public double weight() {
      return weight;
    }

    @Override
    public List<String> prepare() throws IOException {
      // What a killed study left of this run.
      for (Path left :
          Disk.list(study.results(), Pattern.quote(result.getFileName() + ".") + "\\d+")) {
        Disk.remove(left);
      }
      return Stream.concat(
              Stream.of(
                  "run",
                  study.caseFile().toAbsolutePath().toString(),
                  "--out",
                  folder.path().toString()),
              options.stream())
          .toList();
    }

    @Override
    public void hear(String notice) {
      complaints.append(notice).append('\n');
    }

    @Override
    public RunQueue.Ending conclude(int status) throws IOException {
      try {
        // A steady flow that has taken the steps asked of it has been timed in full.
        if (status == Exit.FINISHED
            || (status == Exit.DIVERGED
                && FlatJson.read(folder.summary())
                    .text("reason")
                    .equals(StopReason.STEP_LIMIT.key()))) {
          Disk.replace(result, Files.readAllBytes(folder.summary()));
          double seconds = FlatJson.read(result).number("seconds.stepping");
          return new RunQueue.Ending(Exit.FINISHED, MessageFormats.number(seconds, 3) + " s", true);
        }
      } finally {
        Disk.remove(folder.path());
      }
      if (status == Exit.INTERRUPTED) {
        return new RunQueue.Ending(status, "", false);
      }
      screen.warn(
          complaints
              + "That run of the study failed. Those before it are kept, and the same command goes on from there.");
      return new RunQueue.Ending(
          status == Exit.DIVERGED || status == Exit.BAD_INPUT ? status : Exit.FAILED, "", false);
    }
  }
}
