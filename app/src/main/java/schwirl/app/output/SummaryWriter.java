package schwirl.app.output;

import static schwirl.solver.physics.VariableLayout.ENERGY;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import schwirl.app.launch.Resources;
import schwirl.app.output.probe.ProbeAverages;
import schwirl.app.output.probe.ProbeRecorder;
import schwirl.app.screen.ToleranceMessages;
import schwirl.decomposition.diagnostics.ExactSolution;
import schwirl.decomposition.diagnostics.HistorySampler;
import schwirl.decomposition.diagnostics.StateHash;
import schwirl.decomposition.diagnostics.notice.BoundaryCheck;
import schwirl.decomposition.diagnostics.notice.SlowFlowCheck;
import schwirl.decomposition.diagnostics.signal.Peaks;
import schwirl.decomposition.diagnostics.surface.BoundaryFlow;
import schwirl.decomposition.diagnostics.surface.PlaneFlow;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.NetworkCost;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.file.CollectiveIo;
import schwirl.io.results.History;
import schwirl.io.results.MeanFlow;
import schwirl.io.results.Measurements;
import schwirl.io.results.ResourceUsage;
import schwirl.io.results.RunOutcome;
import schwirl.io.results.Summary;

/** Gathers {@code summary.json}. Forces, errors and notices wait for the run's end. */
final class SummaryWriter {
  private final RunOutputs.Run run;
  private final HistorySampler sampler;
  private final ForceHistory forceHistory;
  private final ProbeRecorder probes;
  private final List<Double> startTotals;
  private final Communicator communicator;
  private final double cores;

  /** Collective. */
  SummaryWriter(
      RunOutputs.Run run,
      HistorySampler sampler,
      ForceHistory forceHistory,
      ProbeRecorder probes,
      List<Double> startTotals) {
    this.probes = probes;
    this.run = run;
    this.sampler = sampler;
    this.forceHistory = forceHistory;
    this.startTotals = startTotals;
    communicator = run.domain().communicator();
    cores = Resources.coresEach(communicator);
  }

  /** Collective. The summary that it returns is whole on the root alone. */
  Summary gather(RunOutcome outcome, RunProgress progress) throws IOException, InputException {
    Case setup = run.setup();
    Domain domain = run.domain();
    boolean ended = outcome.status() != Summary.Status.RUNNING;
    boolean finished = outcome.status() == Summary.Status.FINISHED;
    List<Double> totals = sampler.read(progress.time()).totals();
    Map<String, ExactSolution.Norms> errors = new LinkedHashMap<>();
    Measurements measured = Measurements.none(ForceAverages.start(setup, progress));
    List<String> notices = new ArrayList<>();
    if (ended) {
      notices.addAll(setup.doubts());
      notices.addAll(ToleranceMessages.notices(setup, progress.control().counts()));
      FlowView flow = domain.view(progress.time());
      notices.addAll(flowNotices(flow, finished));
      setup
          .exact()
          .forEach(exact -> errors.put(exact.name(), exact.error(domain, progress.time())));
      measured = measure(flow, progress, totals.get(ENERGY), notices);
      if (finished) {
        notices.addAll(SettlingNotices.of(setup, domain, progress, outcome.reason()));
      }
      notices.addAll(
          ForceAverages.notices(setup, progress, measured.forces(), run.physicsChanges()));
    }

    return new Summary(
        outcome,
        notices,
        setup,
        domain.partition(),
        progress,
        run.stopwatch().read(),
        startTotals,
        totals,
        measured,
        errors,
        usage(finished),
        ended ? StateHash.of(domain) : "");
  }

  /** Collective; whole on the root alone, which also adds its doubts about the samples. */
  private Measurements measure(
      FlowView flow, RunProgress progress, double energy, List<String> notices)
      throws IOException, InputException {
    Case setup = run.setup();
    double from = ForceAverages.start(setup, progress);
    Map<String, BoundaryFlow> boundaries = BoundaryFlow.all(flow);
    Map<String, Double> planes =
        PlaneFlow.byName(setup.gauges().planes(), flow, setup.time().steady());
    MeanFlow meanFlow = MeanFlow.of(flow, setup);
    notices.addAll(meanFlow.notices(setup, progress, run.physicsChanges()));
    List<Peaks> peaks = probes.peaks(progress.time());
    return new CollectiveIo(communicator)
        .askRoot(
            () -> {
              // A run that was never stopped has written every row itself.
              if (run.resumed().isPresent()) {
                notices.addAll(History.damage(run.folder(), setup));
              }
              probes.notice().ifPresent(notices::add);
              return new Measurements(
                  from,
                  ForceAverages.of(run.folder(), forceHistory, setup, progress, energy),
                  meanFlow,
                  boundaries,
                  planes,
                  ProbeAverages.of(run.folder(), setup, peaks, from));
            })
        .orElse(Measurements.none(from));
  }

  /** The doubts that the last state raises, each with its remedy. */
  private List<String> flowNotices(FlowView flow, boolean finished) {
    Case setup = run.setup();
    List<String> notices = new ArrayList<>();
    SlowFlowCheck.notice(flow.domain(), setup.initial(), flow.time(), setup.time().steady())
        .ifPresent(notices::add);
    // A run that was cut short has not had the time that its boundaries may need.
    if (finished) {
      notices.addAll(BoundaryCheck.notices(flow));
    }
    return notices;
  }

  /** The network is measured at the end of a timed run, as at its start the JIT holds the cores. */
  private ResourceUsage usage(boolean finished) {
    return new ResourceUsage(
        run.stopwatch().loads(),
        cores,
        communicator.transportDescription(),
        run.timed() && finished && communicator.size() > 1
            ? Optional.of(NetworkCost.measure(communicator))
            : Optional.empty());
  }
}
