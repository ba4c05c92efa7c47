package schwirl.app.output;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import schwirl.analysis.plot.Pictures;
import schwirl.app.screen.RunMessages;
import schwirl.app.screen.Screen;
import schwirl.decomposition.diagnostics.HistorySampler;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.setup.Couplings;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.CheckpointHeader;
import schwirl.io.checkpoint.Checkpoints;
import schwirl.io.checkpoint.PhysicsChange;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.Disk;
import schwirl.io.file.GcTrigger;
import schwirl.io.file.RunFolder;
import schwirl.io.results.RunOutcome;
import schwirl.io.results.Summary;

/**
 * All that a run writes: the outputs of its {@link Observer}s, its checkpoints and its summary. The
 * methods that write are collective, and fail on all ranks or on none.
 */
public final class RunOutputs implements Closeable {
  /**
   * The run that is recorded.
   *
   * @param resumed the checkpoint that it goes on from, if any
   * @param timed whether it is run for its timings, so that the network is measured too
   */
  public record Run(
      RunFolder folder,
      Case setup,
      Domain domain,
      Stopwatch stopwatch,
      Optional<CheckpointHeader> resumed,
      boolean timed) {
    List<PhysicsChange> physicsChanges() {
      return resumed.map(CheckpointHeader::changes).orElse(List.of());
    }
  }

  private final Run run;
  private final Schedule schedule;
  private final CollectiveIo io;
  private final Checkpoints checkpoints;
  private final List<Double> startTotals;
  private final Optional<RootFiles> files;
  private final SummaryWriter summaryWriter;
  private final List<Observer> observers = new ArrayList<>();
  private final GcTrigger gcTrigger = new GcTrigger();
  private long checkpointStep;

  /** Opens the files. Collective. */
  public RunOutputs(Run run, Screen screen) throws IOException, InputException {
    this.run = run;
    Case setup = run.setup;
    RunFolder folder = run.folder;
    Communicator communicator = run.domain.communicator();
    schedule = Schedule.of(setup);
    io = new CollectiveIo(communicator);
    checkpoints = new Checkpoints(folder, communicator);
    HistorySampler sampler =
        new HistorySampler(run.domain, setup.probes(), setup.ambientPressure());
    startTotals =
        run.resumed.map(CheckpointHeader::startTotals).orElseGet(() -> sampler.read(0).totals());
    long firstStep = run.resumed.map(header -> header.progress().steps()).orElse(-1L);
    checkpointStep = firstStep;
    files = io.askRoot(() -> RootFiles.open(folder, setup, firstStep, checkpoints, screen));
    ForceHistory forces = new ForceHistory(folder, setup);
    summaryWriter = new SummaryWriter(run, sampler, forces, startTotals);

    // A new output is one more line here.
    observers.add(new HistoryOutput(setup, sampler, files));
    observers.add(new SnapshotOutput(folder, setup, communicator, files, gcTrigger));
    observers.add(new WallOutput(folder, setup));
    observers.addAll(
        PictureOutput.all(setup, new Pictures(folder, setup, screen::warn), forces, files));
  }

  /**
   * Writes every output that is due. A checkpoint comes last, so that a restart finds all the
   * output of its step.
   */
  public void write(RunProgress progress, Occasion occasion) throws IOException, InputException {
    OutputPoint now = new OutputPoint(run.domain, progress, occasion);
    for (Observer observer : observers) {
      if (observer.due(now)) {
        observer.capture(now).write(io);
      }
    }
    if (occasion != Occasion.STEP || schedule.wantsCheckpoint(progress)) {
      writeCheckpoint(progress);
    }
  }

  /** Writes a checkpoint, unless this step has one. */
  public void writeCheckpoint(RunProgress progress) throws IOException, InputException {
    if (checkpointStep == progress.steps()) {
      return;
    }
    io.onRoot(
        () -> {
          for (Observer observer : observers) {
            observer.sync();
          }
        });
    CheckpointHeader header =
        CheckpointHeader.of(
                run.setup.text(), run.domain, progress, run.stopwatch.read(), startTotals)
            .with(run.physicsChanges());
    checkpoints.write(run.domain, header, Couplings.needs(run.setup.problem()).previousState());
    checkpointStep = progress.steps();
    gcTrigger.collectIfWorthwhile();
  }

  /** The summary that it returns is whole on the root alone. */
  public Summary writeSummary(RunOutcome outcome, RunProgress progress)
      throws IOException, InputException {
    return summaryWriter.write(outcome, progress);
  }

  /** The step of the newest checkpoint, or -1. */
  public long checkpointStep() {
    return checkpointStep;
  }

  /**
   * Whether there are pictures to point to; none is drawn without fonts in 1D. True on the root
   * alone.
   */
  public boolean hasPictures() throws IOException, InputException {
    return run.setup.output().pictures()
        && io.askRoot(() -> !Disk.list(run.folder.pictures(), ".*\\.png").isEmpty()).orElse(false);
  }

  /** A sentence on how to continue the run. Any thread of the root may ask. */
  public String restartAdvice() {
    try {
      return checkpoints
          .latest()
          .map(
              latest ->
                  "The newest checkpoint is %s. Continue with: schwirl restart %s"
                      .formatted(latest, RunMessages.forShell(run.folder.path())))
          .orElse("No checkpoint was written yet.");
    } catch (IOException e) {
      return "The checkpoints cannot be listed: " + Disk.reason(e) + ".";
    }
  }

  @Override
  public void close() throws IOException {
    if (files.isPresent()) {
      files.get().close();
    }
  }
}
