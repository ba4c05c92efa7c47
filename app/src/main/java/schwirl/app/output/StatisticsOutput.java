package schwirl.app.output;

import java.util.List;
import java.util.Optional;
import schwirl.app.output.queue.PendingWrite;
import schwirl.decomposition.diagnostics.statistics.FlowStatistics;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.stepping.TimeInterval;
import schwirl.io.file.RunFolder;
import schwirl.io.snapshot.StatisticsFile;

/**
 * Writes {@code statistics.xdmf} when a run ends or is stopped, and whenever a checkpoint is asked
 * for.
 */
final class StatisticsOutput implements Observer {
  private final RunFolder folder;
  private long lastStep = -1;

  StatisticsOutput(RunFolder folder) {
    this.folder = folder;
  }

  @Override
  public boolean due(OutputPoint now) {
    return now.progress().steps() != lastStep
        && (now.occasion() == Occasion.END || now.occasion() == Occasion.CHECKPOINT_REQUEST);
  }

  @Override
  public PendingWrite capture(OutputPoint now) {
    lastStep = now.progress().steps();
    FlowView flow = now.flow();
    Optional<TimeInterval> window = FlowStatistics.window(flow);
    if (window.isEmpty()) {
      return PendingWrite.byRoot(() -> StatisticsFile.remove(folder));
    }
    StatisticsFile file = new StatisticsFile(folder, flow, window.get(), lastStep, now.keeper());
    List<String> grids = flow.domain().communicator().gather(file.grids());
    return new PendingWrite(Optional.of(file::write), () -> file.publish(grids));
  }
}
