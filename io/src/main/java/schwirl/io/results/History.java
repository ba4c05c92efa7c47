package schwirl.io.results;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.HistorySample;
import schwirl.decomposition.diagnostics.Probe;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.casefile.Case;
import schwirl.io.file.AppendOnlyFile;
import schwirl.io.file.RunFolder;
import schwirl.solver.grid.Side;

/** The file with a row of forces, probes and totals for every few steps. */
public final class History implements Closeable {
  private static final String RESIDUAL = "residual";
  private static final List<String> FORCES = List.of("drag", "lift", "side");

  /** The force coefficients of one solid over time. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Forces(String solid, double[] time, double[] drag, double[] lift) {
    /** The rows from a time on. */
    public Forces from(double start) {
      int first = (int) Arrays.stream(time).takeWhile(t -> t < start).count();
      UnaryOperator<double[]> late =
          values -> first == 0 ? values : Arrays.copyOfRange(values, first, values.length);
      return new Forces(solid, late.apply(time), late.apply(drag), late.apply(lift));
    }
  }

  private final RunFolder folder;
  private final Case setup;
  private final AppendOnlyFile appended;
  private final long kept;

  /** Opens a run's history, and keeps the rows of the steps before {@code step}. */
  public History(RunFolder folder, Case setup, long step) throws IOException {
    this.folder = folder;
    Path file = folder.history();
    this.setup = setup;
    kept = lengthBefore(file, step);
    appended = new AppendOnlyFile(file, kept, Csv.header(columns(setup)) + "\n", "");
  }

  /** Copies the rows that a restart at a step will drop. */
  public static void setAside(RunFolder folder, Case setup, long step, RunFolder aside)
      throws IOException {
    Path file = folder.history();
    AppendOnlyFile.copyRest(
        file, lengthBefore(file, step), Csv.header(columns(setup)) + "\n", aside.history());
  }

  /** The bytes of the header and of the rows before a step; none for step 0. */
  private static long lengthBefore(Path file, long step) throws IOException {
    long[] length = {0};
    Rows steps = new Rows(1);
    AppendOnlyFile.scanBytes(
        file,
        0,
        (bytes, from, to, end) -> {
          // Zeros are what a power cut leaves of rows that were never synced.
          for (int at = from; at < to; at++) {
            if (bytes[at] == 0) {
              return false;
            }
          }
          if (step == 0 || (steps.parse(bytes, from, to) && steps.value(0) >= step)) {
            return false;
          }
          length[0] = end;
          return true;
        });
    return length[0];
  }

  /** Whether rows from before this run were found. */
  public boolean continues() {
    return kept > 0;
  }

  public static List<String> columns(Case setup) {
    int dimension = setup.dimension();
    List<String> names = new ArrayList<>(List.of("time", "step"));
    setup
        .solids()
        .forEach(
            solid ->
                FORCES
                    .subList(0, dimension)
                    .forEach(force -> names.add(solid.name() + "." + force)));
    for (Probe probe : setup.probes()) {
      Csv.primitiveNames(dimension).forEach(variable -> names.add(probe.name() + "." + variable));
      names.add(probe.name() + ".temperature");
    }
    names.add("mass");
    IntStream.range(0, dimension).forEach(axis -> names.add("momentum_" + Side.axisName(axis)));
    names.add("energy");
    setup.output().historyMeans().forEach(field -> names.add("mean_" + field.key()));
    if (setup.time().steady()) {
      names.add(RESIDUAL);
    }
    return names;
  }

  public void add(RunProgress progress, HistorySample reading, double[] means) throws IOException {
    StringBuilder row =
        new StringBuilder().append(progress.time()).append(',').append(progress.steps());
    reading
        .forces()
        .forEach(
            force -> force.forEach(part -> row.append(',').append(part / setup.forces().unit())));
    for (List<Double> probe : reading.probes()) {
      Csv.primitives(row, probe::get, setup.dimension());
      row.append(',')
          .append(probe.get(PRESSURE) / (probe.get(DENSITY) * setup.gas().gasConstant()));
    }
    Csv.primitives(row, reading.totals()::get, setup.dimension());
    Arrays.stream(means).forEach(mean -> row.append(',').append(mean));
    if (setup.time().steady()) {
      row.append(',').append(progress.steady().fall());
    }
    appended.append(row.append('\n').toString());
  }

  /** Reads back the first so many columns. {@link Rows} reads any others, or streams them. */
  public static List<double[]> read(RunFolder folder, int wanted) throws IOException {
    return Rows.first(wanted).read(folder.history(), Double.NEGATIVE_INFINITY);
  }

  /** Reads back the steps of a steady run, and then its residuals. */
  public List<double[]> residuals() throws IOException {
    return new Rows(1, columns(setup).indexOf(RESIDUAL)).read(folder.history(), 0);
  }

  /** Reads back the forces on each solid. */
  public static List<Forces> forces(RunFolder folder, Case setup) throws IOException {
    return forces(folder, setup, Double.NEGATIVE_INFINITY);
  }

  /** The same from a time on, with no memory taken for the rows before it. */
  public static List<Forces> forces(RunFolder folder, Case setup, double start) throws IOException {
    if (setup.solids().isEmpty()) {
      return List.of();
    }
    int dimension = setup.dimension();
    int each = Math.min(2, dimension);
    IntStream forces =
        IntStream.range(0, each * setup.solids().size())
            .map(n -> 2 + dimension * (n / each) + n % each);
    List<double[]> values =
        new Rows(IntStream.concat(IntStream.of(0), forces).toArray()).read(folder.history(), start);
    double[] time = values.getFirst();
    return IntStream.range(0, setup.solids().size())
        .mapToObj(
            s ->
                new Forces(
                    setup.solids().get(s).name(),
                    time,
                    values.get(1 + each * s),
                    each > 1 ? values.get(2 + each * s) : new double[time.length]))
        .toList();
  }

  /** The numbers of a line; empty for the header, or any other line that is not a row. */
  public static Optional<double[]> row(String line) {
    try {
      return Optional.of(
              Arrays.stream(line.split(",", -1))
                  .mapToDouble(number -> NumberInput.parseDouble(number, true))
                  .toArray())
          .filter(values -> values.length > 1);
    } catch (NumberFormatException _) {
      return Optional.empty();
    }
  }

  public void sync() throws IOException {
    appended.sync();
  }

  @Override
  public void close() throws IOException {
    appended.close();
  }
}
