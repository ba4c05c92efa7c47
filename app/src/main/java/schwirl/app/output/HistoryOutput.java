package schwirl.app.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import schwirl.app.output.queue.PendingWrite;
import schwirl.decomposition.diagnostics.HistorySample;
import schwirl.decomposition.diagnostics.HistorySampler;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.diagnostics.surface.BoundaryFlow;
import schwirl.decomposition.diagnostics.surface.PlaneFlow;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.casefile.Case;

/** Adds the rows of {@code history.csv}: totals, forces, probes, means and flows. */
final class HistoryOutput implements Observer {
  private final Schedule schedule;
  private final List<FieldComponent> meanFields;
  private final List<PlaneFlow> planes;
  private final List<String> surfaces;
  private final HistorySampler sampler;
  private final Optional<RootFiles> files;
  private long lastStep = -1;

  HistoryOutput(Case setup, Domain domain, HistorySampler sampler, Optional<RootFiles> files) {
    planes =
        setup.gauges().planes().stream()
            .map(plane -> new PlaneFlow(domain, plane, setup.time().steady()))
            .toList();
    surfaces = setup.gauges().historyFlows();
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
    List<Double> flows = new ArrayList<>();
    if (!planes.isEmpty()) {
      flows.addAll(PlaneFlow.through(planes, now.flow()));
    }
    if (!surfaces.isEmpty()) {
      for (BoundaryFlow flow : BoundaryFlow.of(now.flow(), surfaces).values()) {
        flows.addAll(List.of(flow.mass(), flow.heat()));
      }
    }
    lastStep = progress.steps();
    return PendingWrite.byRoot(
        () -> files.orElseThrow().history().add(progress, sample, means, flows));
  }

  @Override
  public void sync() throws IOException {
    files.orElseThrow().history().sync();
  }
}
