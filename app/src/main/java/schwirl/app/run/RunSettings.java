package schwirl.app.run;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import schwirl.app.monitor.Monitor;
import schwirl.io.file.RunFolder;

/**
 * The settings of a run or a restart that come from the command line, and not from the case.
 *
 * @param overrides each of the form {@code KEY=VALUE}
 * @param cutFor the workers to cut a new run for, if not its own
 * @param timed whether it is run for its timings, so that the network is measured too
 */
public record RunSettings(
    RunFolder folder,
    List<String> overrides,
    RunPlan.WorkerLayout workers,
    Optional<Duration> wallLimit,
    Optional<Monitor> monitor,
    Optional<Integer> cutFor,
    boolean timed)
    implements AutoCloseable {
  /** A plain run. */
  public RunSettings(RunFolder folder, List<String> overrides, RunPlan.WorkerLayout workers) {
    this(folder, overrides, workers, Optional.empty(), Optional.empty(), Optional.empty(), false);
  }

  /** The same run with no live page and with a wall limit, to warm up the JIT. */
  RunSettings rehearsal(Duration limit) {
    return new RunSettings(
        folder, overrides, workers, Optional.of(limit), Optional.empty(), cutFor, false);
  }

  @Override
  public void close() {
    monitor.ifPresent(Monitor::close);
  }
}
