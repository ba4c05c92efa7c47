package schwirl.io.results;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.diagnostics.HistorySample;
import schwirl.decomposition.diagnostics.Probe;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.Case;
import schwirl.io.file.AppendOnlyFile;
import schwirl.io.file.RunFolder;
import schwirl.solver.grid.Side;

/** The file with a row of forces, probes and totals for every few steps. */
public final class History implements Closeable {
  private static final String TIME = "time";
  private static final String STEP = "step";
  private static final String RESIDUAL = "residual";
  private static final String MOMENT = ".moment";

  /** The endings of the columns of planes, and of sides and solids. */
  public static final String MASS_FLOW = ".mass_flow";

  public static final String HEAT_FLOW = ".heat_flow";

  private static final String FRICTION = ".drag_friction";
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
  private final @Nullable AppendOnlyFile friction;

  /** Opens a run's history, and keeps the rows of the steps before {@code step}. */
  public History(RunFolder folder, Case setup, long step) throws IOException {
    this.folder = folder;
    this.setup = setup;
    appended = table(folder, setup).open(step);

    friction = setup.solids().isEmpty() ? null : frictionTable(folder, setup).open(step);
  }

  private static StepTable table(RunFolder folder, Case setup) {
    return new StepTable(folder.history(), columns(setup));
  }

  /** A file of its own, since a restart needs the history's columns to be those that it had. */
  private static StepTable frictionTable(RunFolder folder, Case setup) {
    return new StepTable(
        folder.friction(),
        Stream.concat(
                Stream.of(TIME, STEP),
                setup.solids().stream().map(solid -> solid.name() + FRICTION))
            .toList());
  }

  /** Copies the rows that a restart at a step will drop. */
  public static void setAside(RunFolder folder, Case setup, long step, RunFolder aside)
      throws IOException {
    table(folder, setup).setAside(step, aside);
    frictionTable(folder, setup).setAside(step, aside);
  }

  /** Whether rows from before this run were found. */
  public boolean continues() {
    return appended.continues();
  }

  /** Why one case cannot go on with another's history, and what to do; empty if it can. */
  public static Optional<String> conflict(Case before, Case after) {
    if (!after.solids().isEmpty()) {
      if (after.forces().angle() != before.forces().angle()) {
        return Optional.of(
            "this changes forces.angle, and so the meaning of the history's drag and lift. Keep it at %s, or start a new run."
                .formatted(MessageFormats.number(before.forces().angle(), 12)));
      }
      if (!after.forces().momentAbout().equals(before.forces().momentAbout())) {
        return Optional.of(
            "this adds, removes or moves forces.moment_about, and so changes the history's moments. Keep it as it was, or start a new run.");
      }
    }
    return Optional.of(
            "this adds, removes or renames a probe, a plane, a solid or one of output.history_means or output.history_flows, and so changes the columns of the history. Keep their names.")
        .filter(_ -> !columns(after).equals(columns(before)));
  }

  /** What is recorded at each probe. */
  public static List<String> probeFields(int dimension) {
    return Stream.concat(Csv.primitiveNames(dimension).stream(), Stream.of("temperature")).toList();
  }

  /** The values of those fields in a primitive state. */
  public static double[] probeValues(Case setup, IntToDoubleFunction primitive) {
    int dimension = setup.dimension();
    double[] values = new double[dimension + 3];
    values[0] = primitive.applyAsDouble(DENSITY);
    for (int axis = 0; axis < dimension; axis++) {
      values[1 + axis] = primitive.applyAsDouble(VELOCITY + axis);
    }
    values[dimension + 1] = primitive.applyAsDouble(PRESSURE);
    values[dimension + 2] = values[dimension + 1] / (values[0] * setup.gas().gasConstant());
    return values;
  }

  /** The lines of the history and of its friction that are no rows, in a sentence for each file. */
  public static List<String> damage(RunFolder folder, Case setup) throws IOException {
    return Stream.of(table(folder, setup).damage(), frictionTable(folder, setup).damage())
        .flatMap(Optional::stream)
        .toList();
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
      probeFields(dimension).forEach(field -> names.add(probe.name() + "." + field));
    }
    names.add("mass");
    IntStream.range(0, dimension).forEach(axis -> names.add("momentum_" + Side.axisName(axis)));
    names.add("energy");
    setup.output().historyMeans().forEach(field -> names.add("mean_" + field.key()));
    if (setup.time().steady()) {
      names.add(RESIDUAL);
    }
    if (setup.forces().momentAbout().isPresent()) {
      setup.solids().forEach(solid -> names.add(solid.name() + MOMENT));
    }
    setup.gauges().planes().forEach(plane -> names.add(plane.name() + MASS_FLOW));
    for (String surface : setup.gauges().historyFlows()) {
      names.addAll(List.of(surface + MASS_FLOW, surface + HEAT_FLOW));
    }
    return names;
  }

  /**
   * Adds a row.
   *
   * @param flows through the planes, and then of mass and of heat through each listed surface
   */
  public void add(RunProgress progress, HistorySample sample, double[] means, List<Double> flows)
      throws IOException {
    String start = progress.time() + "," + progress.steps();
    StringBuilder row = new StringBuilder(start);
    for (List<Double> force : sample.forces()) {
      Arrays.stream(setup.forces().coefficients(force))
          .forEach(part -> row.append(',').append(part));
    }
    for (List<Double> probe : sample.probes()) {
      Arrays.stream(probeValues(setup, probe::get)).forEach(value -> row.append(',').append(value));
    }
    Csv.primitives(row, sample.totals()::get, setup.dimension());
    Arrays.stream(means).forEach(mean -> row.append(',').append(mean));
    if (setup.time().steady()) {
      row.append(',').append(progress.steady().fall());
    }
    setup
        .forces()
        .momentAbout()
        .ifPresent(
            centre -> {
              for (int solid = 0; solid < setup.solids().size(); solid++) {
                row.append(',').append(sample.moment(solid, centre) / setup.forces().momentUnit());
              }
            });
    flows.forEach(flow -> row.append(',').append(flow));
    appended.append(row.append('\n').toString());
    if (friction != null) {
      friction.append(
          sample.frictions().stream()
              .map(force -> "," + setup.forces().coefficients(force)[0])
              .collect(Collectors.joining("", start, "\n")));
    }
  }

  /** Reads back the times from one on, and a solid's moment coefficients at them. */
  public static List<double[]> moments(RunFolder folder, Case setup, Solid solid, double start)
      throws IOException {
    return table(folder, setup).read(List.of(TIME, solid.name() + MOMENT), start);
  }

  /** The same for the friction's part of its drag, which may have been recorded for less long. */
  public static List<double[]> frictions(RunFolder folder, Case setup, Solid solid, double start)
      throws IOException {
    return frictionTable(folder, setup).read(List.of(TIME, solid.name() + FRICTION), start);
  }

  /** Reads back the residuals of a steady run. */
  public Residuals residuals() throws IOException {
    List<double[]> values = table(folder, setup).read(List.of(STEP, RESIDUAL), 0);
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
    Iterator<double[]> values = table(folder, setup).read(names, start).iterator();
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
    if (friction != null) {
      friction.sync();
    }
  }

  @Override
  public void close() throws IOException {
    try (AppendOnlyFile _ = friction) {
      appended.close();
    }
  }
}
