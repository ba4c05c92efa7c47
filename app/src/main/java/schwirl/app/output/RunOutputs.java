package schwirl.app.output;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import schwirl.analysis.plot.Pictures;
import schwirl.app.output.probe.ProbeRecorder;
import schwirl.app.output.queue.GcTrigger;
import schwirl.app.output.queue.PendingWrite;
import schwirl.app.output.queue.StagingBuffers;
import schwirl.app.output.queue.WriteQueue;
import schwirl.app.screen.RunMessages;
import schwirl.app.screen.Screen;
import schwirl.decomposition.diagnostics.HistorySampler;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.setup.Couplings;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.CheckpointDraft;
import schwirl.io.checkpoint.CheckpointHeader;
import schwirl.io.checkpoint.Checkpoints;
import schwirl.io.checkpoint.PhysicsChange;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;
import schwirl.io.results.RunOutcome;
import schwirl.io.results.Summary;

/**
 * All that a run writes: the outputs of its {@link Observer}s, its checkpoints and its summary. The
 * methods that write are collective, and fail on all ranks or on none. The files go through a
 * {@link WriteQueue}, so the failure that a method throws may be that of an earlier write.
 */
public final class RunOutputs implements Closeable {
  /**
   * The run that is recorded.
   *
   * @param resumed the checkpoint that it goes on from, if any
   * @param timed whether it is run for its timings, so that the network is measured too
   * @param spareBytes the memory that a rank has beyond what the run needs
   */
  public record Run(
      RunFolder folder,
      Case setup,
      Domain domain,
      Stopwatch stopwatch,
      Optional<CheckpointHeader> resumed,
      boolean timed,
      double spareBytes) {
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
  private final ProbeRecorder probes;
  private final SummaryWriter summaryWriter;
  private final List<Observer> observers = new ArrayList<>();
  private final GcTrigger gcTrigger = new GcTrigger();
  private final StagingBuffers staging;
  private final WriteQueue queue;

  /** That of the newest checkpoint which has been captured. */
  private long capturedStep;

  /** That of the newest which is whole. On the root. */
  private volatile long checkpointStep;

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
    capturedStep = firstStep;
    checkpointStep = firstStep;
    staging = new StagingBuffers(run.spareBytes);
    queue = new WriteQueue(communicator);
    run.stopwatch.follow(queue::busyNanos);
    files = io.askRoot(() -> RootFiles.open(folder, setup, firstStep, checkpoints, screen));
    ForceHistory forces = new ForceHistory(folder, setup);
    probes = new ProbeRecorder(setup, run.domain);
    if (run.resumed.isPresent()) {
      io.onRoot(() -> probes.resume(run.resumed.get().probes(), folder));
    }
    summaryWriter = new SummaryWriter(run, sampler, forces, probes, startTotals);

    // A new output is one more line here.
    observers.add(new HistoryOutput(setup, run.domain, sampler, files));
    observers.add(new SnapshotOutput(folder, setup, communicator, files));
    observers.add(new WallOutput(folder, setup));
    observers.add(new StatisticsOutput(folder));
    observers.addAll(
        PictureOutput.all(setup, new Pictures(folder, setup, screen::warn), forces, files));
  }

  /**
   * Writes every output that is due, and all earlier ones, before it returns. It copies nothing.
   */
  public void write(RunProgress progress, Occasion occasion) throws IOException, InputException {
    // A picture is sampled once the one before it is saved, so that one is in memory at a time.
    capture(inPlace(progress, occasion), queue::drain);
    queue.drain();
  }

  private OutputPoint inPlace(RunProgress progress, Occasion occasion) {
    return new OutputPoint(run.domain, progress, occasion, UnaryOperator::identity);
  }

  /**
   * Captures every output that is due, and leaves its files to be written while the run goes on.
   */
  public void writeBehind(RunProgress progress, Occasion occasion)
      throws IOException, InputException {
    queue.poll();
    if (progress.steps() == 0 && schedule.next(progress.time()) >= run.setup.time().end()) {
      // No other output is planned before the end, so a copy would be used but once.
      write(progress, occasion);
      return;
    }
    capture(
        new OutputPoint(run.domain, progress, occasion, this::freeStaging),
        () -> {
          if (staging.lent()) {
            queue.awaitOwnFiles();
          }
        });
  }

  /** Waits for the files that are being written from the buffers, and then gives those out anew. */
  private UnaryOperator<double[]> freeStaging() {
    queue.awaitOwnFiles();
    staging.recycle();
    gcTrigger.collectIfWorthwhile(staging.bytes());
    return staging::keep;
  }

  /** A checkpoint comes last, so that a restart finds all the output of its step. */
  private void capture(OutputPoint now, CollectiveIo.Action afterEach)
      throws IOException, InputException {
    long step = now.progress().steps();
    probes.record(now.progress());
    for (Observer observer : observers) {
      if (observer.due(now)) {
        queue.add(step, observer.capture(now));
        afterEach.run();
      }
    }
    if (capturedStep != step
        && (now.occasion() != Occasion.STEP || schedule.wantsCheckpoint(now.progress()))) {
      queue.add(step, checkpoint(now));
      afterEach.run();
    }
  }

  private PendingWrite checkpoint(OutputPoint now) {
    RunProgress progress = now.progress();
    UnaryOperator<double[]> keep = now.keeper();
    CheckpointHeader header =
        CheckpointHeader.of(
                run.setup.text(), run.domain, progress, run.stopwatch.read(), startTotals)
            .with(run.physicsChanges())
            .withProbes(probes.memory());
    CheckpointDraft draft =
        checkpoints.draft(
            run.domain, header, Couplings.needs(run.setup.problem()).previousState(), keep);
    capturedStep = progress.steps();
    return new PendingWrite(
        Optional.of(draft::write),
        draft::gatherChecksums,
        () -> {
          for (Observer observer : observers) {
            observer.sync();
          }
          draft.publish();
          checkpointStep = progress.steps();
        });
  }

  /**
   * After a failure, tries for a checkpoint of the present step. There is none if output of an
   * earlier step was lost, since a restart from here would never write that.
   */
  public void rescueCheckpoint(RunProgress progress) throws IOException, InputException {
    queue.drain();
    io.onRoot(checkpoints::removeLeftovers);
    if (queue.lostBefore(progress.steps())
        || run.domain.communicator().broadcast(checkpointStep) == progress.steps()) {
      return;
    }
    try {
      queue.add(progress.steps(), checkpoint(inPlace(progress, Occasion.CHECKPOINT_REQUEST)));
      queue.drain();
    } catch (IOException e) {
      io.onRoot(checkpoints::removeLeftovers);
      throw e;
    }
  }

  /**
   * That of a run which goes on is written behind it, and any other at once. The summary that it
   * returns is whole on the root alone.
   */
  public Summary writeSummary(RunOutcome outcome, RunProgress progress)
      throws IOException, InputException {
    Summary summary = summaryWriter.gather(outcome, progress);
    queue.add(progress.steps(), PendingWrite.byRoot(() -> summary.write(run.folder)));
    if (outcome.status() != Summary.Status.RUNNING) {
      queue.drain();
    }
    return summary;
  }

  /** The longest that this rank has taken to write the files of one step. */
  public Duration longestOutput() {
    return queue.longestOutput();
  }

  /** Begins no more files, as the run is lost. Any thread may call it. */
  public void abandon() {
    queue.abandon();
  }

  /** The step of the newest whole checkpoint, or -1. On the root. */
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
    queue.close();
    if (files.isPresent()) {
      files.get().close();
    }
  }
}
