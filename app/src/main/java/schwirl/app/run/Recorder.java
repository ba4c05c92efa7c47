package schwirl.app.run;

import static java.util.Objects.requireNonNull;
import static schwirl.solver.physics.VariableLayout.ENERGY;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import schwirl.analysis.plot.Pictures;
import schwirl.app.launch.RankContext;
import schwirl.app.launch.Resources;
import schwirl.decomposition.diagnostics.ExactSolution;
import schwirl.decomposition.diagnostics.HistorySample;
import schwirl.decomposition.diagnostics.HistorySampler;
import schwirl.decomposition.diagnostics.StateHash;
import schwirl.decomposition.diagnostics.WallFace;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.diagnostics.signal.ForceStatistics;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.parallel.NetworkCost;
import schwirl.decomposition.setup.Couplings;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.Checkpoints;
import schwirl.io.checkpoint.Header;
import schwirl.io.checkpoint.PhysicsChange;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.Disk;
import schwirl.io.file.GcTrigger;
import schwirl.io.file.RunFolder;
import schwirl.io.results.History;
import schwirl.io.results.RunOutcome;
import schwirl.io.results.Summary;
import schwirl.io.results.Usage;
import schwirl.io.results.Walls;
import schwirl.io.snapshot.Snapshots;

/** Writes what a run produces. Every method is collective, and fails on all ranks or on none. */
final class Recorder implements Closeable {
  private final RankContext context;
  private final RunFolder folder;
  private final Case setup;
  private final Domain domain;
  private final Stopwatch watch;
  private final CollectiveIo io;
  private final HistorySampler sampler;
  private final Checkpoints checkpoints;
  private final List<Double> startTotals;
  private final List<PhysicsChange> changes;
  private final double cores;
  private final boolean timed;
  private final GcTrigger gcTrigger = new GcTrigger();
  private @Nullable RootFiles rootFiles;
  private long rowStep = -1;
  private long checkpointStep;

  Recorder(
      RankContext context,
      Job job,
      Case setup,
      Domain domain,
      Stopwatch watch,
      Optional<Header> resumed)
      throws IOException, InputException {
    this.context = context;
    folder = job.folder();
    cores = Resources.coresEach(context.communicator());
    timed = job.timed();
    this.setup = setup;
    this.domain = domain;
    this.watch = watch;
    io = new CollectiveIo(context.communicator());
    sampler = new HistorySampler(domain, setup.probes(), setup.ambientPressure());
    checkpoints = new Checkpoints(folder, context.communicator());
    startTotals = resumed.isPresent() ? resumed.get().startTotals() : sampler.read(0).totals();
    changes = resumed.map(Header::changes).orElse(List.of());
    checkpointStep = resumed.map(header -> header.progress().steps()).orElse(-1L);
    io.onRoot(
        () -> rootFiles = new RootFiles(folder, setup, resumed, checkpoints, context.screen()));
  }

  private RootFiles rootFiles() {
    return requireNonNull(rootFiles);
  }

  /** Each of these three writes once for a step, however often it is called. */
  void row(RunProgress progress) throws IOException, InputException {
    if (rowStep != progress.steps()) {
      HistorySample reading = sampler.read(progress.time());
      double[] means = means(progress);
      io.onRoot(() -> rootFiles().history.add(progress, reading, means));
      rowStep = progress.steps();
    }
  }

  private double[] means(RunProgress progress) {
    List<FieldComponent> fields = setup.output().historyMeans();
    if (fields.isEmpty()) {
      return new double[0];
    }
    domain.view(progress.time());
    return FieldSamplers.of(domain, fields).means(fields);
  }

  void fields(RunProgress progress) throws IOException, InputException {
    int number =
        context
            .communicator()
            .broadcast(
                io.askRoot(
                        () ->
                            rootFiles().index.lastStep() == progress.steps()
                                ? -1
                                : rootFiles().index.count())
                    .orElse(-1));
    if (number >= 0) {
      domain.view(progress.time());
      String[] grids = {""};
      io.each(
          () ->
              grids[0] =
                  Snapshots.write(
                      folder, domain, setup.output().extraFields(), progress, number, gcTrigger));
      List<String> all = context.communicator().gather(grids[0]);
      io.onRoot(() -> rootFiles().index.add(progress, all));
    }
  }

  void checkpoint(RunProgress progress) throws IOException, InputException {
    if (checkpointStep != progress.steps()) {
      io.onRoot(() -> rootFiles().sync());
      checkpoints.write(
          domain,
          Header.of(setup.text(), domain, progress, watch.read(), startTotals).with(changes),
          Couplings.needs(setup.problem()).previousState());
      checkpointStep = progress.steps();
      gcTrigger.sweep();
    }
  }

  long checkpointStep() {
    return checkpointStep;
  }

  /** The walls' file and the pictures. */
  void lastLook(RunProgress progress) throws IOException, InputException {
    domain.view(progress.time());
    List<WallFace> faces = WallFace.all(domain, progress.time());
    io.onRoot(() -> Walls.write(folder, setup, faces));
    if (setup.output().pictures()) {
      Pictures pictures = new Pictures(folder, setup, domain, context.screen()::warn);
      pictures.ofFlow(progress.time());
      io.onRoot(
          () -> {
            pictures.ofForces(History.forces(folder, setup));
            if (setup.time().steady()) {
              List<double[]> fall = rootFiles().history.residuals();
              pictures.ofResidual(fall.getFirst(), fall.getLast());
            }
          });
    }
  }

  /**
   * Writes the summary, which is whole on the root alone. Forces, errors and notices wait for the
   * end.
   */
  Summary summary(RunOutcome outcome, RunProgress progress) throws IOException, InputException {
    Summary.Status status = outcome.status();
    List<Double> totals = sampler.read(progress.time()).totals();
    Map<String, ExactSolution.Norms> errors = new LinkedHashMap<>();
    Map<String, Optional<ForceStatistics>> forces = new LinkedHashMap<>();
    List<String> notices = new ArrayList<>();
    if (status != Summary.Status.RUNNING) {
      domain.view(progress.time());
      notices.addAll(FlowNotices.of(setup, domain, progress, status == Summary.Status.FINISHED));
      setup
          .exact()
          .forEach(exact -> errors.put(exact.name(), exact.error(domain, progress.time())));
      io.onRoot(() -> forces.putAll(Averages.of(folder, setup, progress, totals.get(ENERGY))));
      notices.addAll(Averages.notices(setup, progress, forces, changes));
    }
    Summary summary =
        new Summary(
            outcome,
            notices,
            setup,
            domain.partition(),
            progress,
            watch.read(),
            startTotals,
            totals,
            forces,
            errors,
            new Usage(
                watch.loads(),
                cores,
                context.communicator().transportDescription(),
                network(status)),
            status == Summary.Status.RUNNING ? "" : StateHash.of(domain));
    io.onRoot(() -> summary.write(folder));
    return summary;
  }

  /** Measured at the end of a timed run, as at its start the JIT holds the cores. */
  private Optional<NetworkCost> network(Summary.Status status) {
    return timed && status == Summary.Status.FINISHED && context.communicator().size() > 1
        ? Optional.of(NetworkCost.measure(context.communicator()))
        : Optional.empty();
  }

  /**
   * Whether there are pictures of the last state to point to; none are drawn without fonts in 1D.
   */
  boolean hasPictures() throws IOException, InputException {
    return setup.output().pictures()
        && io.askRoot(() -> !Disk.list(folder.pictures(), ".*\\.png").isEmpty()).orElse(false);
  }

  /** A sentence on how to go on. Any thread of the root may ask. */
  String wayOn() {
    try {
      return checkpoints
          .latest()
          .map(
              latest ->
                  "The newest checkpoint is %s. Continue with: schwirl restart %s"
                      .formatted(latest, RunMessages.forShell(folder.path())))
          .orElse("No checkpoint was written yet.");
    } catch (IOException e) {
      return "The checkpoints cannot be listed: " + Disk.reason(e) + ".";
    }
  }

  @Override
  public void close() throws IOException {
    if (rootFiles != null) {
      rootFiles.close();
    }
  }
}
