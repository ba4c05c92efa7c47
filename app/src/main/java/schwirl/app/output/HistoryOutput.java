package schwirl.app.output;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import schwirl.app.output.queue.PendingWrite;
import schwirl.decomposition.diagnostics.HistorySample;
import schwirl.decomposition.diagnostics.HistorySampler;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.casefile.Case;

/** Adds the rows of {@code history.csv}: totals, forces, probes and means. */
final class HistoryOutput implements Observer {
  private final Schedule schedule;
  private final List<FieldComponent> meanFields;
  private final HistorySampler sampler;
  private final Optional<RootFiles> files;
  private long lastStep = -1;

  HistoryOutput(Case setup, HistorySampler sampler, Optional<RootFiles> files) {
    this.sampler = sampler;
    this.files = files;
    schedule = Schedule.of(setup);
    meanFields = setup.output().historyMeans();
  }

  @Override
  public boolean due(OutputPoint now) {
    return now.progress().steps() != lastStep
        && (now.occasion() == Occasion.DIVERGED || schedule.wantsRow(now.progress()));
  }

  @Override
  public PendingWrite capture(OutputPoint now) {
    RunProgress progress = now.progress();
    HistorySample sample = sampler.read(progress.time());
    double[] means =
        meanFields.isEmpty()
            ? new double[0]
            : FieldSamplers.of(now.flow(), meanFields).means(meanFields);
    lastStep = progress.steps();
    return PendingWrite.byRoot(() -> files.orElseThrow().history().add(progress, sample, means));
  }

  @Override
  public void sync() throws IOException {
    files.orElseThrow().history().sync();
  }
}
