package schwirl.app.output.probe;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.PointStates;
import schwirl.decomposition.diagnostics.Probe;
import schwirl.decomposition.diagnostics.signal.Peaks;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.casefile.Case;
import schwirl.io.file.RunFolder;
import schwirl.io.results.History;

/**
 * Follows the peaks and the impulse at the probes from step to step, however few rows the history
 * has. Each rank keeps the states of its own cells for many steps, so that a step sends nothing.
 */
public final class ProbeRecorder {
  private static final int MOST_STEPS_KEPT = 256;
  private static final int MOST_NUMBERS_KEPT = 1 << 16;

  /** A step may spend a few percent of its time on probes that are costly to read. */
  private static final int COSTLY_IN_A_STEP = 4;

  private static final int CELLS_FOR_ONE_MORE = 20_000;

  private final Case setup;
  private final Communicator communicator;
  private final PointStates points;
  private final double[] times;
  private final double[] samples;
  private int kept;

  /** The steps from one sample to the next. */
  private final long stride;

  /** For each probe in turn, those of its fields. Up to date on the root alone. */
  private List<Peaks> peaks;

  /** Whether any of them come from the rows of the history, and not from every step. */
  private boolean fromRows;

  public ProbeRecorder(Case setup, Domain domain) {
    this.setup = setup;
    communicator = domain.communicator();
    points = new PointStates(domain, setup.probes().stream().map(Probe::at).toList());
    times =
        new double
            [Math.clamp(MOST_NUMBERS_KEPT / Math.max(1, points.sampleSize()), 1, MOST_STEPS_KEPT)];
    samples = new double[times.length * points.sampleSize()];
    peaks = newPeaks();
    long affordable = COSTLY_IN_A_STEP + setup.mesh().cells() / CELLS_FOR_ONE_MORE;
    stride =
        setup.takesImplicitSteps()
            ? 1
            : Math.clamp(
                Math.ceilDiv(points.costly(), affordable), 1, setup.output().historyEvery());
  }

  private List<Peaks> newPeaks() {
    return setup.probes().stream()
        .flatMap(_ -> History.probeFields(setup.dimension()).stream())
        .map(
            field ->
                new Peaks(
                    field.equals(ProbeAverages.PRESSURE_FIELD)
                        ? setup.gauges().impulseAbove()
                        : OptionalDouble.empty()))
        .toList();
  }

  /**
   * Goes on from what a checkpoint kept. If it kept nothing, or the impulse above another pressure,
   * the rows of the history stand in for the steps so far. On the root.
   */
  public void resume(List<Double> memory, RunFolder folder) throws IOException {
    if (peaks.isEmpty() || setup.time().steady()) {
      return;
    }
    if (!memory.isEmpty() && memory.getFirst().equals(ambient())) {
      Iterator<Double> stored = memory.listIterator(1);
      exchange(_ -> stored.next());
      return;
    }
    fromRows = true;
    ProbeAverages.rows(setup, setup.probes())
        .scan(
            folder.history(),
            0,
            (row, _) -> {
              for (int n = 0; n < peaks.size(); n++) {
                peaks.get(n).add(row[0], row[n + 1]);
              }
              return true;
            });
  }

  private double ambient() {
    return setup.gauges().impulseAbove().orElse(Double.NaN);
  }

  /** What a checkpoint keeps. Collective; whole on the root alone. */
  public List<Double> memory() {
    if (peaks.isEmpty() || setup.time().steady()) {
      return List.of();
    }
    flush();
    List<Double> memory = new ArrayList<>(List.of(ambient()));
    exchange(
        number -> {
          memory.add(number);
          return number;
        });
    return memory;
  }

  private void exchange(DoubleUnaryOperator memory) {
    fromRows = memory.applyAsDouble(fromRows ? 1 : 0) > 0;
    peaks.forEach(field -> field.exchange(memory));
  }

  /** Takes the current state. Collective. */
  public void record(RunProgress progress) {
    if (peaks.isEmpty() || setup.time().steady() || !progress.reachedMultipleOf(stride)) {
      return;
    }
    points.sample(samples, kept * points.sampleSize());
    times[kept++] = progress.time();
    if (kept == times.length) {
      flush();
    }
  }

  private void flush() {
    if (kept == 0) {
      return;
    }
    communicator.reduceSum(samples);
    for (int step = 0; step < kept && communicator.isRoot(); step++) {
      add(times[step], points.states(samples, step * points.sampleSize(), times[step]));
    }
    Arrays.fill(samples, 0);
    kept = 0;
  }

  private void add(double time, List<double[]> states) {
    int next = 0;
    for (double[] state : states) {
      for (double value : History.probeValues(setup, v -> state[v])) {
        peaks.get(next++).add(time, value);
      }
    }
  }

  /**
   * For each probe in turn, the peaks of its fields. Those of a steady run are of its last state.
   * Collective; whole on the root alone.
   */
  public List<Peaks> peaks(double time) {
    flush();
    if (setup.time().steady()) {
      peaks = newPeaks();
    }
    add(time, points.read(time));
    return peaks;
  }

  /** Tells of the peaks of pressure that may lie between two samples. On the root. */
  public Optional<String> notice() {
    List<String> fields = History.probeFields(setup.dimension());
    int pressure = fields.indexOf(ProbeAverages.PRESSURE_FIELD);
    List<String> sharp =
        IntStream.range(0, setup.probes().size())
            .filter(probe -> peaks.get(probe * fields.size() + pressure).unresolved())
            .mapToObj(probe -> '"' + setup.probes().get(probe).name() + '"')
            .toList();
    return whyCoarse()
        .filter(_ -> !sharp.isEmpty())
        .map(
            cause ->
                "The pressure at %s rises so fast into its peak that the true max may be higher, as %s."
                    .formatted(String.join(" and ", sharp), cause));
  }

  /** Why some steps were not sampled, with the remedy; empty if all were. */
  private Optional<String> whyCoarse() {
    if (fromRows) {
      return Optional.of(
          "the time before a restart is known only from the rows of the history. Run the case anew for the peak of every step");
    }
    if (setup.decomposition().coupling().windowed()) {
      return Optional.of(
          "probes are read only at the end of each window. Use a shorter decomposition.window, or the lockstep coupling");
    }
    return Optional.of(
            "so many probes lie by walls that they are read only every %s steps. With output.history_every = 1 they are read at every step"
                .formatted(stride))
        .filter(_ -> stride > 1);
  }
}
