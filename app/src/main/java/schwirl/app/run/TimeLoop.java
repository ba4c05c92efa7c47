package schwirl.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import schwirl.app.launch.Exit;
import schwirl.app.launch.RankContext;
import schwirl.app.monitor.Monitor;
import schwirl.app.output.Occasion;
import schwirl.app.output.RunOutputs;
import schwirl.app.output.Schedule;
import schwirl.app.output.Stopwatch;
import schwirl.app.screen.RunMessages;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.parallel.RunRequest;
import schwirl.decomposition.stepping.Coupling;
import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.StepSize;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.CheckpointHeader;
import schwirl.io.checkpoint.Timings;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;
import schwirl.io.results.RunOutcome;
import schwirl.io.results.StopReason;
import schwirl.io.results.Summary;

/** Advances a domain to the end of its run, or until it is stopped. */
final class TimeLoop {
  private final RankContext context;
  private final RunFolder folder;
  private final Schedule schedule;
  private final Coupling coupling;
  private final RunOutputs outputs;
  private final Stopwatch stopwatch;
  private final WallClockWatch wallClock;
  private final Optional<Monitor> monitor;
  private final Domain domain;
  private final Case setup;

  private TimeLoop(
      RankContext context,
      RunSettings settings,
      RunPlan plan,
      Domain domain,
      Coupling coupling,
      RunOutputs outputs,
      Stopwatch stopwatch) {
    this.domain = domain;
    setup = plan.setup();
    monitor = settings.monitor();
    this.context = context;
    this.coupling = coupling;
    this.outputs = outputs;
    this.stopwatch = stopwatch;
    folder = settings.folder();
    schedule = Schedule.of(setup);
    wallClock = new WallClockWatch(context, folder, settings.wallLimit(), plan, outputs);
  }

  /**
   * Runs a domain that holds its first state, in a folder that is locked. Returns the exit status.
   */
  static int run(
      RankContext context,
      RunSettings settings,
      RunPlan plan,
      Domain domain,
      Optional<CheckpointHeader> resumed)
      throws IOException, InputException {
    Case setup = plan.setup();
    RunFolder folder = settings.folder();
    new CollectiveIo(context.communicator())
        .onRoot(
            () -> {
              setup.copyFilesInto(folder.path());
              Disk.replace(folder.caseFile(), setup.text().getBytes(UTF_8));
              context.screen().open(folder.log());
            });
    RunProgress start = resumed.map(CheckpointHeader::progress).orElse(RunProgress.START);
    plan.notices().forEach(context.screen()::warn);
    context.screen().say(RunMessages.opening(setup, plan.partition(), start));
    settings.monitor().ifPresent(Monitor::announce);
    WarmUp warmUp = new WarmUp(domain);
    RunStatistics.begin(setup, domain, start.time());
    Coupling coupling = SettlingCoupling.create(setup, domain, resumed);
    Stopwatch stopwatch =
        new Stopwatch(context, domain, resumed.map(CheckpointHeader::seconds).orElse(Timings.NONE));
    try (RunOutputs outputs =
        new RunOutputs(
            new RunOutputs.Run(
                folder,
                setup,
                domain,
                stopwatch,
                resumed,
                settings.timed(),
                settings.workers().memory() - plan.bytes()),
            context.screen())) {
      if (context.communicator().isRoot()) {
        context.onLoss(
            cause -> {
              outputs.abandon();
              context.screen().warn(outputs.restartAdvice());
              Summary.markFailed(folder, StopReason.ABORTED);
              settings.monitor().ifPresent(live -> live.abort(cause));
            });
      }
      return new TimeLoop(context, settings, plan, domain, coupling, outputs, stopwatch)
          .runToEnd(warmUp);
    }
  }

  private int runToEnd(WarmUp warmUp) throws InputException {
    try {
      try {
        outputs.writeSummary(RunOutcome.RUNNING, coupling.progress());
        writeOutputs(RunRequest.NONE);
        warmUp.end();
        loop();
      } catch (DivergedException e) {
        return diverged(e);
      }
      return schedule.finished(coupling.progress()) ? finished() : interrupted();
    } catch (IOException e) {
      return failed(String.valueOf(e.getMessage()));
    }
  }

  private void loop() throws IOException, InputException, DivergedException {
    RunRequest request = RunRequest.NONE;
    double until = 0;
    while (!schedule.finished(coupling.progress()) && request != RunRequest.STOP) {
      if (context.communicator().isRoot() && wallClock.poll()) {
        showProgress();
        monitor.ifPresent(Monitor::requestUpdateIfDue);
      }
      until =
          coupling.progress().time() < until ? until : schedule.next(coupling.progress().time());
      stopwatch.startStep();
      coupling.advance(until, setup.time().maxSteps());
      stopwatch.endStep();
      request = context.communicator().takeRequest();
      writeOutputs(request);
      if (request == RunRequest.PICTURE || request == RunRequest.CHECKPOINT) {
        updateLivePage("");
      }
    }
  }

  /** Writes what is due, and renews the summary along with a snapshot or a checkpoint. */
  private void writeOutputs(RunRequest request) throws IOException, InputException {
    RunProgress progress = coupling.progress();
    boolean requested = request == RunRequest.CHECKPOINT || request == RunRequest.STOP;
    Occasion occasion = requested ? Occasion.CHECKPOINT_REQUEST : Occasion.STEP;
    if (request == RunRequest.STOP || schedule.finished(progress)) {
      outputs.write(progress, occasion);
      return;
    }
    outputs.writeBehind(progress, occasion);
    boolean checkpointed = requested || schedule.wantsCheckpoint(progress);
    if (checkpointed) {
      wallClock.checkpointed();
    }
    if (progress.steps() > 0 && (checkpointed || schedule.wantsFields(progress))) {
      outputs.writeSummary(RunOutcome.RUNNING, progress);
    }
  }

  /** Updates the live page, if there is one. Collective, and writes no file. */
  private void updateLivePage(String ending) {
    RunProgress progress = coupling.progress();
    monitor.ifPresent(
        live ->
            live.show(
                domain,
                new Monitor.RunState(
                    setup,
                    folder,
                    progress,
                    schedule.share(progress),
                    outputs.checkpointStep(),
                    stopwatch.loads(),
                    ending)));
  }

  private void showProgress() {
    RunProgress progress = coupling.progress();
    context.screen().progress(schedule.share(progress), RunMessages.moment(progress, 4));
  }

  private int finished() throws IOException, InputException {
    showProgress();
    outputs.write(coupling.progress(), Occasion.END);
    boolean pictures = outputs.hasPictures();
    Summary summary =
        outputs.writeSummary(
            RunOutcome.finished(schedule.reason(coupling.progress())), coupling.progress());
    context.screen().say(RunMessages.results(summary, folder, pictures));
    showNotices(summary);
    updateLivePage("Finished.");
    return Exit.FINISHED;
  }

  private int interrupted() throws IOException, InputException {
    RunProgress progress = coupling.progress();
    showNotices(outputs.writeSummary(RunOutcome.INTERRUPTED, progress));
    new CollectiveIo(context.communicator())
        .onRoot(
            () -> {
              Files.deleteIfExists(folder.stopRequest());
              context
                  .screen()
                  .say(
                      "Stopped at %s. %s"
                          .formatted(RunMessages.moment(progress, 6), outputs.restartAdvice()));
            });
    updateLivePage("Stopped with a checkpoint, which restart continues.");
    return Exit.INTERRUPTED;
  }

  private int diverged(DivergedException cause) throws IOException, InputException {
    RunProgress progress = coupling.progress();
    String message =
        cause.getMessage()
            + " "
            + cause
                .remedy()
                .orElse(
                    setup.time().controlled()
                        ? "Try a lower time.tolerance, or an explicit integrator."
                        : !(setup.time().step() instanceof StepSize.Cfl)
                            ? "Try a shorter time.step, or time.cfl in its place."
                            : "Try a lower time.cfl%s."
                                .formatted(
                                    setup.scheme().saferSetting().map(" or "::concat).orElse("")));
    context.screen().warn(message);
    outputs.write(progress, Occasion.DIVERGED);
    outputs.write(progress, Occasion.END);
    showNotices(outputs.writeSummary(RunOutcome.failed(reason(cause), message), progress));
    context
        .screen()
        .warn(
            "The last good state, at %s, is kept in %s as fields and as a checkpoint."
                .formatted(RunMessages.moment(progress, 6), folder.path()));
    updateLivePage(message);
    return Exit.DIVERGED;
  }

  private static StopReason reason(DivergedException cause) {
    return switch (cause.kind()) {
      case UNPHYSICAL -> StopReason.UNPHYSICAL;
      case NOT_CONVERGED -> StopReason.NOT_CONVERGED;
      case OUT_OF_STEPS -> StopReason.STEP_LIMIT;
    };
  }

  /** One file may fail where another can still be written, so each is worth a try. */
  private int failed(String message) throws InputException {
    context.screen().warn(message);
    List<CollectiveIo.Action> rescues =
        List.of(
            () -> outputs.rescueCheckpoint(coupling.progress()),
            () ->
                showNotices(
                    outputs.writeSummary(
                        RunOutcome.failed(StopReason.IO_ERROR, message), coupling.progress())));
    for (CollectiveIo.Action rescue : rescues) {
      try {
        rescue.run();
      } catch (IOException e) {
        context.screen().trace(e);
      }
    }
    if (context.communicator().isRoot()) {
      // In case the whole summary could not be written.
      Summary.markFailed(folder, StopReason.IO_ERROR);
      context.screen().warn(outputs.restartAdvice());
    }
    updateLivePage(message);
    return Exit.FAILED;
  }

  private void showNotices(Summary summary) {
    summary.notices().stream()
        .filter(notice -> !setup.doubts().contains(notice))
        .forEach(context.screen()::warn);
  }
}
