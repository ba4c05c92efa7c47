package schwirl.solver.operator;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;
import static schwirl.solver.simd.Lanes.larger;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import jdk.incubator.vector.DoubleVector;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.Forcing;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.Physics;
import schwirl.solver.physics.RowFunction;
import schwirl.solver.physics.SpaceTimeFunction;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * The source terms that a case gives: volume sources, an acceleration and sponges. All are linear
 * in the state, so their coefficients are tabulated by rows: once, or once for each time if any
 * uses the time.
 */
public final class Sources implements SourceTerm {
  private final Grid grid;
  private final Gas gas;
  private final Forcing forcing;
  private final int variables;

  /** After a gain for each variable, a row holds these, and then the acceleration. */
  private final int strength;

  private final int leastInverseDt;

  private final boolean usesTime;

  /**
   * One for each row of cells, or one for all if nothing varies. With the time there are two for
   * each, the latest used first, so that a look at a step's end costs no evaluation.
   */
  private final Row[] rows;

  private final double[] times;
  private final int copies;
  private final boolean[] balanced = new boolean[3];
  private final SourceStepLimit limits;
  private final RowFunction[] gains;
  private final RowFunction[] accelerations;
  private final RowFunction[] strengths;
  private final RowFunction[][] targets;

  /** Working space: one row of any field, and one of each of a sponge's primitive variables. */
  private final double[] values;

  private final double[][] target;
  private final double[] primitive;
  private final double[] conserved;

  public Sources(Grid grid, Physics physics) {
    this.grid = grid;
    gas = physics.gas();
    forcing = physics.forcing();
    variables = gas.layout().count();
    strength = variables;
    leastInverseDt = variables + 1;
    usesTime = forcing.usesTime();
    copies = usesTime ? 2 : 1;
    forcing.hydrostatics().axes().forEach(axis -> balanced[axis] = true);
    limits =
        new SourceStepLimit(
            grid, gas, strength, forcing.acceleration().isEmpty() ? -1 : leastInverseDt + 1);
    gains =
        onRows(
            forcing.sources().isEmpty()
                ? Collections.nCopies(variables, SpaceTimeFunction.constant(0))
                : forcing.sources());
    accelerations = onRows(forcing.acceleration());
    strengths = onRows(forcing.sponges().stream().map(Forcing.Sponge::strength).toList());
    targets =
        forcing.sponges().stream()
            .map(sponge -> onRows(sponge.state().primitives()))
            .toArray(RowFunction[][]::new);
    values = new double[grid.owned().size(0)];
    target = new double[targets.length == 0 ? 0 : variables][values.length];
    primitive = new double[variables];
    conserved = new double[variables];
    Box owned = grid.owned();
    rows = new Row[varies(forcing) ? copies * owned.size(1) * owned.size(2) : 1];
    times = new double[rows.length];
    for (int n = 0; n < rows.length; n++) {
      int j = n / copies % owned.size(1);
      int k = n / copies / owned.size(1);
      rows[n] = new Row(variables + 2 + forcing.acceleration().size(), owned.size(0));
      for (int i = 0; i < owned.size(0); i++) {
        rows[n].set(leastInverseDt, i, forcing.leastInverseDt(grid.centre(i, j, k)));
      }
      tabulate(rows[n], j, k, 0);
    }
  }

  /** A table that is filled once has no use for kept values. */
  private RowFunction[] onRows(List<SpaceTimeFunction> fields) {
    return fields.stream()
        .map(field -> usesTime ? field.onRows(grid) : RowFunction.pointwise(field, grid))
        .toArray(RowFunction[]::new);
  }

  private static boolean varies(Forcing forcing) {
    return !forcing.fields().allMatch(SpaceTimeFunction.Constant.class::isInstance);
  }

  /** The memory of the tables, in copies of the state. */
  public static int states(Physics physics) {
    Forcing forcing = physics.forcing();
    int kept =
        Stream.concat(forcing.fields(), forcing.acceleration().stream())
            .mapToInt(SpaceTimeFunction::keptPerCell)
            .sum();
    return (forcing.usesTime()
            ? 4 + Math.ceilDiv(kept, physics.gas().layout().count())
            : varies(forcing) ? 2 : 0)
        + (forcing.hydrostatics().axes().isEmpty() ? 0 : 1);
  }

  private int place(int j, int k) {
    return rows.length == 1 ? 0 : copies * (k * grid.owned().size(1) + j);
  }

  private Row row(int j, int k, double time) {
    int n = place(j, k);
    if (usesTime && times[n] != time) {
      Row other = rows[n + 1];
      if (times[n + 1] != time) {
        tabulate(other, j, k, time);
      }
      rows[n + 1] = rows[n];
      times[n + 1] = times[n];
      rows[n] = other;
      times[n] = time;
    }
    return rows[n];
  }

  private void tabulate(Row row, int j, int k, double time) {
    for (int v = 0; v < variables; v++) {
      tabulate(gains[v], j, k, time, row, v);
    }
    for (int axis = 0; axis < accelerations.length; axis++) {
      tabulate(accelerations[axis], j, k, time, row, leastInverseDt + 1 + axis);
    }
    Arrays.fill(row.array(), row.at(strength), row.at(strength) + values.length, 0);
    for (int sponge = 0; sponge < strengths.length; sponge++) {
      addSponge(sponge, j, k, time, row);
    }
  }

  private void tabulate(RowFunction field, int j, int k, double time, Row row, int variable) {
    field.evaluate(j, k, time, 0, values.length, values);
    System.arraycopy(values, 0, row.array(), row.at(variable), values.length);
  }

  /** Its state is evaluated only from the first cell that it acts on to the last. */
  private void addSponge(int sponge, int j, int k, double time, Row row) {
    strengths[sponge].evaluate(j, k, time, 0, values.length, values);
    int from = 0;
    int to = values.length;
    while (from < to && !(values[from] > 0)) {
      from++;
    }
    while (from < to && !(values[to - 1] > 0)) {
      to--;
    }
    for (int v = 0; v < variables && from < to; v++) {
      targets[sponge][v].evaluate(j, k, time, from, to, target[v]);
    }
    for (int i = from; i < to; i++) {
      double rate = values[i];
      if (rate > 0) {
        for (int v = 0; v < variables; v++) {
          primitive[v] = target[v][i];
        }
        gas.toConserved(primitive, conserved, 0, 1);
        for (int v = 0; v < variables; v++) {
          row.set(v, i, row.get(v, i) + rate * conserved[v]);
        }
        row.set(strength, i, row.get(strength, i) + rate);
      }
    }
  }

  /** Leaves out what {@link WellBalancedGravity} adds. */
  @Override
  public void addRow(
      Sweep sweep, double[] state, double time, double span, Box box, int j, int k, double[] out) {
    Row row = row(j, k, time);
    int at = grid.index(0, j, k);
    for (int v = 0; v < variables; v++) {
      relaxRow(row, v, state, span, at + v * grid.variableStride(), box, out);
    }
    for (int axis = 0; axis < forcing.acceleration().size(); axis++) {
      if (!balanced[axis]) {
        accelerateRow(row, axis, state, span, at, box, out);
      }
    }
  }

  private void relaxRow(
      Row row, int v, double[] state, double span, int at, Box box, double[] out) {
    for (int i = box.x0(); i < box.x1(); i += Lanes.COUNT) {
      DoubleVector gain = row.load(v, i).sub(row.load(strength, i).mul(Lanes.load(state, at, i)));
      Lanes.load(out, at, i).add(gain.mul(span)).intoArray(out, at + i);
    }
  }

  private void accelerateRow(
      Row row, int axis, double[] state, double span, int at, Box box, double[] out) {
    int density = at + DENSITY * grid.variableStride();
    int momentum = at + (MOMENTUM + axis) * grid.variableStride();
    int energy = at + ENERGY * grid.variableStride();
    for (int i = box.x0(); i < box.x1(); i += Lanes.COUNT) {
      DoubleVector kick = row.load(leastInverseDt + 1 + axis, i).mul(span);
      Lanes.load(out, momentum, i)
          .add(kick.mul(Lanes.load(state, density, i)))
          .intoArray(out, momentum + i);
      Lanes.load(out, energy, i)
          .add(kick.mul(Lanes.load(state, momentum, i)))
          .intoArray(out, energy + i);
    }
  }

  /**
   * Raises the inverse steps of some cells of a row to the least that their sources allow. Those
   * that use the time are left to {@link #raiseInverseDtsAt}, but for the sponges' strength at time
   * 0.
   */
  void raiseInverseDts(double[] state, double[] peaks, int first, int j, int k, int count) {
    Row row = rows[place(j, k)];
    raiseToLeastOfRow(row, peaks, first, count);
    if (!usesTime) {
      limits.raise(row, state, grid.index(0, j, k), first, first + count, peaks);
    }
  }

  private void raiseToLeastOfRow(Row row, double[] peaks, int first, int count) {
    for (int i = first; i < first + count; i += Lanes.COUNT) {
      larger(Lanes.load(peaks, i), row.load(leastInverseDt, i)).intoArray(peaks, i);
    }
  }

  /**
   * Raises the inverse steps of a state's columns to what sources that use the time ask for at a
   * time.
   */
  public void raiseInverseDtsAt(double[] state, double time, double[] peaks) {
    Box owned = grid.owned();
    for (int k = 0; k < owned.z1() && usesTime; k++) {
      for (int j = 0; j < owned.y1(); j++) {
        limits.raise(row(j, k, time), state, grid.index(0, j, k), 0, owned.x1(), peaks);
      }
    }
  }

  /** The sponges' strength in a cell. */
  public double strength(int i, int j, int k, double time) {
    return row(j, k, time).get(strength, i);
  }
}
