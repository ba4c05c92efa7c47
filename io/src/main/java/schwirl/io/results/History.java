package schwirl.io.results;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.HistorySample;
import schwirl.decomposition.diagnostics.Probe;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.casefile.Case;
import schwirl.io.file.AppendOnlyFile;
import schwirl.io.file.RunFolder;
import schwirl.solver.grid.Side;

/** The file with a row of forces, probes and totals for every few steps. */
public final class History implements Closeable {
  private static final String TIME = "time";
  private static final String STEP = "step";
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

  /** A steady run's residual, over its first value, at some steps. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Residuals(double[] steps, double[] values) {}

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
    ColumnReader steps = new ColumnReader(1);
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
    List<String> names = new ArrayList<>(List.of(TIME, STEP));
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

  public void add(RunProgress progress, HistorySample sample, double[] means) throws IOException {
    StringBuilder row =
        new StringBuilder().append(progress.time()).append(',').append(progress.steps());
    sample
        .forces()
        .forEach(
            force -> force.forEach(part -> row.append(',').append(part / setup.forces().unit())));
    for (List<Double> probe : sample.probes()) {
      Csv.primitives(row, probe::get, setup.dimension());
      row.append(',')
          .append(probe.get(PRESSURE) / (probe.get(DENSITY) * setup.gas().gasConstant()));
    }
    Csv.primitives(row, sample.totals()::get, setup.dimension());
    Arrays.stream(means).forEach(mean -> row.append(',').append(mean));
    if (setup.time().steady()) {
      row.append(',').append(progress.steady().fall());
    }
    appended.append(row.append('\n').toString());
  }

  /** Reads back the residuals of a steady run. */
  public Residuals residuals() throws IOException {
    List<double[]> values = rows(setup, List.of(STEP, RESIDUAL)).read(folder.history(), 0);
    return new Residuals(values.getFirst(), values.getLast());
  }

  /** A reader of the columns with these names. */
  public static ColumnReader rows(Case setup, List<String> names) {
    return new ColumnReader(names.stream().mapToInt(columns(setup)::indexOf).toArray());
  }

  /** Reads back the forces on each solid from a time on. The rows before it take no memory. */
  public static List<Forces> forces(RunFolder folder, Case setup, double start) throws IOException {
    if (setup.solids().isEmpty()) {
      return List.of();
    }
    boolean hasLift = setup.dimension() > 1;
    List<String> names = new ArrayList<>(List.of(TIME));
    for (Solid solid : setup.solids()) {
      FORCES.subList(0, hasLift ? 2 : 1).forEach(force -> names.add(solid.name() + "." + force));
    }
    Iterator<double[]> values = rows(setup, names).read(folder.history(), start).iterator();
    double[] time = values.next();
    List<Forces> forces = new ArrayList<>();
    for (Solid solid : setup.solids()) {
      double[] drag = values.next();
      forces.add(
          new Forces(solid.name(), time, drag, hasLift ? values.next() : new double[time.length]));
    }
    return forces;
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
