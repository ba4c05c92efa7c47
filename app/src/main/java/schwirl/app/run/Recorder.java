package schwirl.app.run;

import static java.util.Objects.requireNonNull;
import static schwirl.solver.gas.Variables.ENERGY;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import schwirl.app.launch.Crew;
import schwirl.app.launch.Resources;
import schwirl.decomposition.Domain;
import schwirl.decomposition.coupling.Clock;
import schwirl.decomposition.measure.Exact;
import schwirl.decomposition.measure.Fingerprint;
import schwirl.decomposition.measure.Gauges;
import schwirl.decomposition.measure.Reading;
import schwirl.decomposition.measure.Shedding;
import schwirl.decomposition.measure.WallFace;
import schwirl.decomposition.transport.Network;
import schwirl.io.Broom;
import schwirl.io.Disk;
import schwirl.io.InputException;
import schwirl.io.RunFolder;
import schwirl.io.Together;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.Change;
import schwirl.io.checkpoint.Checkpoints;
import schwirl.io.checkpoint.Header;
import schwirl.io.fields.Samplers;
import schwirl.io.fields.Scalar;
import schwirl.io.fields.Snapshots;
import schwirl.io.picture.Pictures;
import schwirl.io.report.History;
import schwirl.io.report.Summary;
import schwirl.io.report.Usage;
import schwirl.io.report.Walls;

/** Writes what a run produces. Every method is collective, and fails on all ranks or on none. */
final class Recorder implements Closeable {
  private final Crew crew;
  private final RunFolder folder;
  private final Case setup;
  private final Domain domain;
  private final Stopwatch watch;
  private final Together together;
  private final Gauges gauges;
  private final Checkpoints checkpoints;
  private final List<Double> startTotals;
  private final List<Change> changes;
  private final double cores;
  private final boolean timed;
  private final Broom broom = new Broom();
  private @Nullable Books books;
  private long rowStep = -1;
  private long checkpointStep;

  Recorder(Crew crew, Job job, Case setup, Domain domain, Stopwatch watch, Optional<Header> resumed)
      throws IOException, InputException {
    this.crew = crew;
    folder = job.folder();
    cores = Resources.coresEach(crew.ranks());
    timed = job.timed();
    this.setup = setup;
    this.domain = domain;
    this.watch = watch;
    together = new Together(crew.ranks());
    gauges = setup.gauges(domain);
    checkpoints = new Checkpoints(folder, crew.ranks());
    startTotals = resumed.isPresent() ? resumed.get().startTotals() : gauges.read(0).totals();
    changes = resumed.map(Header::changes).orElse(List.of());
    checkpointStep = resumed.map(header -> header.clock().steps()).orElse(-1L);
    together.onRoot(() -> books = new Books(folder, setup, resumed, checkpoints, crew.screen()));
  }

  private Books books() {
    return requireNonNull(books);
  }

  /** Each of these three writes once for a step, however often it is called. */
  void row(Clock clock) throws IOException, InputException {
    if (rowStep != clock.steps()) {
      Reading reading = gauges.read(clock.time());
      double[] means = means(clock);
      together.onRoot(() -> books().history.add(clock, reading, means));
      rowStep = clock.steps();
    }
  }

  private double[] means(Clock clock) {
    List<Scalar> fields = setup.output().historyMeans();
    if (fields.isEmpty()) {
      return new double[0];
    }
    domain.exchangeGhosts(clock.time());
    return Samplers.of(domain, fields).means(fields);
  }

  void fields(Clock clock) throws IOException, InputException {
    int number =
        Integer.parseInt(
            together.askRoot(
                () ->
                    Integer.toString(
                        books().index.lastStep() == clock.steps() ? -1 : books().index.count())));
    if (number >= 0) {
      domain.exchangeGhosts(clock.time());
      String[] grids = {""};
      together.each(
          () ->
              grids[0] =
                  Snapshots.write(
                      folder, domain, setup.output().extraFields(), clock, number, broom));
      List<String> all = crew.ranks().gather(grids[0]);
      together.onRoot(() -> books().index.add(clock, all));
    }
  }

  void checkpoint(Clock clock) throws IOException, InputException {
    if (checkpointStep != clock.steps()) {
      together.onRoot(() -> books().sync());
      checkpoints.write(
          domain,
          Header.of(setup.text(), domain, clock, watch.read(), startTotals).with(changes),
          setup.needsPast());
      checkpointStep = clock.steps();
      broom.sweep();
    }
  }

  long checkpointStep() {
    return checkpointStep;
  }

  /** The walls' file and the pictures. */
  void lastLook(Clock clock) throws IOException, InputException {
    domain.exchangeGhosts(clock.time());
    List<WallFace> faces = WallFace.all(domain, clock.time());
    together.onRoot(() -> Walls.write(folder, setup, faces));
    if (setup.output().pictures()) {
      Pictures pictures = new Pictures(folder, setup, domain, crew.screen()::warn);
      pictures.ofFlow(clock.time());
      together.onRoot(
          () -> {
            pictures.ofForces(History.forces(folder, setup));
            if (setup.time().steady()) {
              List<double[]> fall = books().history.residuals();
              pictures.ofResidual(fall.getFirst(), fall.getLast());
            }
          });
    }
  }

  /**
   * Writes the summary, which is whole on the root alone. Forces, errors and notices wait for the
   * end.
   */
  Summary summary(Summary.Status status, String message, Clock clock)
      throws IOException, InputException {
    List<Double> totals = gauges.read(clock.time()).totals();
    Map<String, Exact.Norms> errors = new LinkedHashMap<>();
    Map<String, Optional<Shedding>> forces = new LinkedHashMap<>();
    List<String> notices = new ArrayList<>();
    if (status != Summary.Status.RUNNING) {
      domain.exchangeGhosts(clock.time());
      notices.addAll(FlowNotices.of(setup, domain, clock));
      setup.exact().forEach(exact -> errors.put(exact.name(), exact.error(domain, clock.time())));
      together.onRoot(() -> forces.putAll(Averages.of(folder, setup, clock, totals.get(ENERGY))));
      notices.addAll(Averages.notices(setup, clock, forces, changes));
    }
    Summary summary =
        new Summary(
            status,
            message,
            notices,
            setup,
            domain.partition(),
            clock,
            watch.read(),
            startTotals,
            totals,
            forces,
            errors,
            new Usage(watch.loads(), cores, network(status)),
            status == Summary.Status.RUNNING ? "" : Fingerprint.of(domain));
    together.onRoot(() -> summary.write(folder));
    return summary;
  }

  /** Measured at the end of a timed run, as at its start the JIT holds the cores. */
  private Optional<Network> network(Summary.Status status) {
    return timed && status == Summary.Status.FINISHED && crew.ranks().size() > 1
        ? Optional.of(Network.measure(crew.ranks()))
        : Optional.empty();
  }

  /**
   * Whether there are pictures of the last state to point to; none are drawn without fonts in 1D.
   */
  boolean hasPictures() throws IOException, InputException {
    return setup.output().pictures()
        && Boolean.parseBoolean(
            together.askRoot(
                () -> Boolean.toString(!Disk.list(folder.pictures(), ".*\\.png").isEmpty())));
  }

  /** A sentence on how to go on. Any thread of the root may ask. */
  String wayOn() {
    try {
      return checkpoints
          .latest()
          .map(
              latest ->
                  "The newest checkpoint is %s. Continue with: schwirl restart %s"
                      .formatted(latest, Wording.forShell(folder.path())))
          .orElse("No checkpoint was written yet.");
    } catch (IOException e) {
      return "The checkpoints cannot be listed: " + Disk.reason(e) + ".";
    }
  }

  @Override
  public void close() throws IOException {
    if (books != null) {
      books.close();
    }
  }
}
