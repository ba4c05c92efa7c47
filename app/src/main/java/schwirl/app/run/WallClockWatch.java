package schwirl.app.run;

import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;
import schwirl.app.launch.RankContext;
import schwirl.app.output.RunOutputs;
import schwirl.decomposition.parallel.RunRequest;
import schwirl.io.file.RunFolder;

/**
 * Watches the wall clock and the folder, and raises the requests that they call for. On the root.
 */
final class WallClockWatch {
  private static final double CHECKPOINT_SECONDS = 600;
  private static final double POLL_SECONDS = 0.2;

  /** A slow disk, assumed until a checkpoint has been timed. */
  private static final double BYTES_A_SECOND = 50e6;

  private final RankContext context;
  private final RunFolder folder;
  private final double limit;
  private final RunOutputs outputs;
  private final long resumedStep;
  private final double checkpointCost;
  private double lastCheckpoint;
  private double lastPoll = Double.NEGATIVE_INFINITY;
  private double lastStepStart;
  private double longestStep;

  WallClockWatch(
      RankContext context,
      RunFolder folder,
      Optional<Duration> wallLimit,
      RunPlan plan,
      RunOutputs outputs) {
    this.outputs = outputs;
    resumedStep = outputs.checkpointStep();
    this.context = context;
    this.folder = folder;
    limit = wallLimit.map(given -> given.toMillis() / 1e3).orElse(Double.POSITIVE_INFINITY);
    checkpointCost =
        (double) plan.setup().mesh().cells()
            / plan.partition().ranks()
            * Double.BYTES
            * plan.setup().gas().layout().count()
            / BYTES_A_SECOND;
    lastStepStart = now();
    lastCheckpoint = lastStepStart;
  }

  private double now() {
    return context.elapsed().toNanos() / 1e9;
  }

  /** Before each step. True a few times a second, when it is also time to show progress. */
  boolean poll() {
    double now = now();
    longestStep = Math.max(longestStep, now - lastStepStart);
    lastStepStart = now;
    double untimed = outputs.checkpointStep() == resumedStep ? checkpointCost : 0;
    // A stop waits for the files in hand, and then writes its own.
    double output = 3 * (outputs.longestOutput().toNanos() / 1e9);
    double reserve =
        Math.max(2 * longestStep, output) + 2 * untimed + 0.7 + Math.min(0.02 * limit, 60);
    if (now + reserve >= limit) {
      context.communicator().raise(RunRequest.STOP);
    } else if (now - lastCheckpoint >= CHECKPOINT_SECONDS) {
      context.communicator().raise(RunRequest.CHECKPOINT);
    }
    if (now - lastPoll < POLL_SECONDS) {
      return false;
    }
    lastPoll = now;
    if (Files.exists(folder.stopRequest())) {
      context.communicator().raise(RunRequest.STOP);
    }
    return true;
  }

  /** After a checkpoint has been captured. */
  void checkpointed() {
    lastCheckpoint = now();
  }
}
