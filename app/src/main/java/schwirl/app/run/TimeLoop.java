package schwirl.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import schwirl.app.launch.Crew;
import schwirl.app.launch.Exit;
import schwirl.decomposition.Domain;
import schwirl.decomposition.coupling.Clock;
import schwirl.decomposition.coupling.Coupling;
import schwirl.decomposition.coupling.DivergedException;
import schwirl.decomposition.coupling.StepSize;
import schwirl.decomposition.transport.Signal;
import schwirl.io.Disk;
import schwirl.io.InputException;
import schwirl.io.RunFolder;
import schwirl.io.Together;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.Header;
import schwirl.io.checkpoint.Seconds;
import schwirl.io.report.Summary;

/** Advances a domain to the end of its run, or until it is stopped. */
final class TimeLoop {
  private final Crew crew;
  private final RunFolder folder;
  private final Schedule schedule;
  private final Coupling coupling;
  private final Recorder recorder;
  private final Stopwatch watch;
  private final Lookout lookout;
  private final Optional<Monitor> monitor;
  private final Domain domain;
  private final Case setup;

  private TimeLoop(
      Crew crew,
      Job job,
      Plan plan,
      Domain domain,
      Coupling coupling,
      Recorder recorder,
      Stopwatch watch) {
    this.domain = domain;
    setup = plan.setup();
    monitor = job.monitor();
    this.crew = crew;
    this.coupling = coupling;
    this.recorder = recorder;
    this.watch = watch;
    folder = job.folder();
    schedule = new Schedule(plan.setup().time(), plan.setup().output());
    lookout = new Lookout(crew, folder, job.wallLimit(), plan);
  }

  /**
   * Runs a domain that holds its first state, in a folder that is locked. Returns the exit status.
   */
  static int run(Crew crew, Job job, Plan plan, Domain domain, Optional<Header> resumed)
      throws IOException, InputException {
    Case setup = plan.setup();
    RunFolder folder = job.folder();
    new Together(crew.ranks())
        .onRoot(
            () -> {
              Disk.replace(folder.caseFile(), setup.text().getBytes(UTF_8));
              crew.screen().open(folder.log());
            });
    Clock start = resumed.map(Header::clock).orElse(Clock.START);
    plan.notices().forEach(crew.screen()::warn);
    crew.screen().say(Wording.opening(plan, start));
    job.monitor().ifPresent(Monitor::announce);
    WarmUp warmUp = new WarmUp(domain);
    Coupling coupling = setup.couple(domain, start);
    Stopwatch watch =
        new Stopwatch(crew, domain, resumed.map(Header::seconds).orElse(Seconds.NONE));
    try (Recorder recorder = new Recorder(crew, job, setup, domain, watch, resumed)) {
      if (crew.ranks().isRoot()) {
        crew.onLoss(
            cause -> {
              crew.screen().warn(recorder.wayOn());
              Summary.markFailed(folder);
              job.monitor().ifPresent(live -> live.abort(cause));
            });
      }
      return new TimeLoop(crew, job, plan, domain, coupling, recorder, watch).conclude(warmUp);
    }
  }

  private int conclude(WarmUp warmUp) throws InputException {
    try {
      try {
        recorder.summary(Summary.Status.RUNNING, "", coupling.clock());
        record(Signal.NONE);
        warmUp.end();
        loop();
      } catch (DivergedException e) {
        return diverged(e);
      }
      return schedule.finished(coupling.clock()) ? finished() : interrupted();
    } catch (IOException e) {
      return failed(String.valueOf(e.getMessage()));
    }
  }

  private void loop() throws IOException, InputException, DivergedException {
    Signal signal = Signal.NONE;
    double until = 0;
    while (!schedule.finished(coupling.clock()) && signal != Signal.STOP) {
      if (crew.ranks().isRoot() && lookout.look()) {
        showProgress();
        monitor.ifPresent(Monitor::look);
      }
      until = coupling.clock().time() < until ? until : schedule.next(coupling.clock().time());
      watch.startStep();
      coupling.advance(until, schedule.time().maxSteps());
      watch.endStep();
      signal = crew.ranks().takeSignal();
      record(signal);
      if (signal == Signal.PICTURE || signal == Signal.CHECKPOINT) {
        show("");
      }
    }
  }

  /** The checkpoint comes last, so that a restart finds all the output of its step. */
  private void record(Signal signal) throws IOException, InputException {
    Clock clock = coupling.clock();
    if (schedule.wantsRow(clock)) {
      recorder.row(clock);
    }
    boolean fields = schedule.wantsFields(clock);
    if (fields) {
      recorder.fields(clock);
    }
    boolean checkpoint =
        signal == Signal.CHECKPOINT || signal == Signal.STOP || schedule.wantsCheckpoint(clock);
    if (checkpoint) {
      recorder.checkpoint(clock);
      lookout.checkpointed();
    }
    if ((fields || checkpoint)
        && clock.steps() > 0
        && signal != Signal.STOP
        && !schedule.finished(clock)) {
      recorder.summary(Summary.Status.RUNNING, "", clock);
    }
  }

  /** Updates the live page, if there is one. Collective, and writes no file. */
  private void show(String ending) {
    Clock clock = coupling.clock();
    monitor.ifPresent(
        live ->
            live.show(
                domain,
                new Monitor.Scene(
                    setup,
                    folder,
                    clock,
                    schedule.share(clock),
                    recorder.checkpointStep(),
                    watch.loads(),
                    ending)));
  }

  private void showProgress() {
    Clock clock = coupling.clock();
    crew.screen().progress(schedule.share(clock), Wording.moment(clock, 4));
  }

  private int finished() throws IOException, InputException {
    showProgress();
    recorder.lastLook(coupling.clock());
    boolean pictures = recorder.hasPictures();
    Summary summary = recorder.summary(Summary.Status.FINISHED, "", coupling.clock());
    crew.screen().say(Wording.results(summary, folder, pictures));
    tellNotices(summary);
    show("Finished.");
    return Exit.FINISHED;
  }

  private int interrupted() throws IOException, InputException {
    Clock clock = coupling.clock();
    tellNotices(recorder.summary(Summary.Status.INTERRUPTED, "", clock));
    new Together(crew.ranks())
        .onRoot(
            () -> {
              Files.deleteIfExists(folder.stopRequest());
              crew.screen()
                  .say("Stopped at %s. %s".formatted(Wording.moment(clock, 6), recorder.wayOn()));
            });
    show("Stopped with a checkpoint, which restart continues.");
    return Exit.INTERRUPTED;
  }

  private int diverged(DivergedException cause) throws IOException, InputException {
    Clock clock = coupling.clock();
    String message =
        cause.getMessage()
            + " "
            + cause
                .remedy()
                .orElse(
                    schedule.time().step() instanceof StepSize.Fixed
                        ? "Try a shorter time.step, or time.cfl in its place."
                        : "Try a lower time.cfl%s."
                            .formatted(
                                setup.scheme().saferSetting().map(" or "::concat).orElse("")));
    crew.screen().warn(message);
    recorder.row(clock);
    recorder.fields(clock);
    recorder.checkpoint(clock);
    recorder.lastLook(clock);
    tellNotices(recorder.summary(Summary.Status.FAILED, message, clock));
    crew.screen()
        .warn(
            "The last good state, at %s, is kept in %s as fields and as a checkpoint."
                .formatted(Wording.moment(clock, 6), folder.path()));
    show(message);
    return Exit.DIVERGED;
  }

  /** One file may fail where another can still be written, so each is worth a try. */
  private int failed(String message) throws InputException {
    crew.screen().warn(message);
    List<Together.Action> rescues =
        List.of(
            () -> recorder.checkpoint(coupling.clock()),
            () -> tellNotices(recorder.summary(Summary.Status.FAILED, message, coupling.clock())));
    for (Together.Action rescue : rescues) {
      try {
        rescue.run();
      } catch (IOException e) {
        crew.screen().trace(e);
      }
    }
    if (crew.ranks().isRoot()) {
      // In case the whole summary could not be written.
      Summary.markFailed(folder);
      crew.screen().warn(recorder.wayOn());
    }
    show(message);
    return Exit.FAILED;
  }

  private void tellNotices(Summary summary) {
    summary.notices().forEach(crew.screen()::warn);
  }
}
