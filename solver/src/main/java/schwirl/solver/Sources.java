package schwirl.solver;

import static schwirl.solver.gas.Variables.DENSITY;
import static schwirl.solver.gas.Variables.ENERGY;
import static schwirl.solver.gas.Variables.MOMENTUM;
import static schwirl.solver.simd.Lanes.larger;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import schwirl.solver.gas.Field;
import schwirl.solver.gas.Forcing;
import schwirl.solver.gas.Gas;
import schwirl.solver.gas.Physics;
import schwirl.solver.gas.Variables;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * A subdomain's sources, acceleration and sponges. All are linear in the state, so their
 * coefficients are tabulated by rows: once, or once for each time if any uses the time.
 */
public final class Sources {
  private final Grid grid;
  private final Gas gas;
  private final Forcing forcing;
  private final int variables;

  /** After a gain for each variable, a row holds these, and then the acceleration. */
  private final int strength;

  private final int leastRate;

  private final boolean usesTime;

  /** One for each row of cells, or one for all if nothing varies. */
  private final Row[] rows;

  private final double[] times;
  private final List<List<Field>> targets;
  private final double[] primitive;
  private final double[] conserved;

  Sources(Grid grid, Physics physics) {
    this.grid = grid;
    gas = physics.gas();
    forcing = physics.forcing();
    variables = Variables.count(grid.dimension());
    strength = variables;
    leastRate = variables + 1;
    usesTime = forcing.fields().anyMatch(Field::usesTime);
    targets = forcing.sponges().stream().map(sponge -> sponge.state().primitives()).toList();
    primitive = new double[variables];
    conserved = new double[variables];
    Box owned = grid.owned();
    rows = new Row[varies(forcing) ? owned.size(1) * owned.size(2) : 1];
    times = new double[rows.length];
    for (int n = 0; n < rows.length; n++) {
      int j = n % owned.size(1);
      int k = n / owned.size(1);
      rows[n] = new Row(variables + 2 + forcing.acceleration().size(), owned.size(0));
      for (int i = 0; i < owned.size(0); i++) {
        rows[n].set(leastRate, i, forcing.leastRate(grid.centre(i, j, k)));
      }
      tabulate(rows[n], j, k, 0);
    }
  }

  private static boolean varies(Forcing forcing) {
    return !forcing.fields().allMatch(Field.Constant.class::isInstance);
  }

  /** The memory of the tables, in copies of the state. */
  public static int states(Forcing forcing) {
    return varies(forcing) ? 2 : 0;
  }

  private int place(int j, int k) {
    return rows.length == 1 ? 0 : k * grid.owned().size(1) + j;
  }

  private Row row(int j, int k, double time) {
    int n = place(j, k);
    if (usesTime && times[n] != time) {
      tabulate(rows[n], j, k, time);
      times[n] = time;
    }
    return rows[n];
  }

  private void tabulate(Row row, int j, int k, double time) {
    double y = grid.along(1).centre(j);
    double z = grid.along(2).centre(k);
    for (int i = 0; i < grid.owned().size(0); i++) {
      double x = grid.along(0).centre(i);
      for (int v = 0; v < variables; v++) {
        row.set(v, i, forcing.sources().isEmpty() ? 0 : forcing.sources().get(v).at(x, y, z, time));
      }
      for (int axis = 0; axis < forcing.acceleration().size(); axis++) {
        row.set(leastRate + 1 + axis, i, forcing.acceleration().get(axis).at(x, y, z, time));
      }
      row.set(strength, i, 0);
      for (int s = 0; s < targets.size(); s++) {
        double rate = forcing.sponges().get(s).strength().at(x, y, z, time);
        if (rate > 0) {
          for (int v = 0; v < variables; v++) {
            primitive[v] = targets.get(s).get(v).at(x, y, z, time);
          }
          gas.toConserved(primitive, conserved, 0, 1);
          for (int v = 0; v < variables; v++) {
            row.set(v, i, row.get(v, i) + rate * conserved[v]);
          }
          row.set(strength, i, row.get(strength, i) + rate);
        }
      }
    }
  }

  /**
   * Adds {@code span} times the rate of change of a state to {@code out}, in a window's part of row
   * {@code (j, k)}.
   */
  void add(double[] state, double time, double span, Box window, int j, int k, double[] out) {
    Row row = row(j, k, time);
    int at = grid.index(0, j, k);
    for (int v = 0; v < variables; v++) {
      relaxRow(row, v, state, span, at + v * grid.plane(), window, out);
    }
    for (int axis = 0; axis < forcing.acceleration().size(); axis++) {
      accelerateRow(row, axis, state, span, at, window, out);
    }
  }

  private void relaxRow(
      Row row, int v, double[] state, double span, int at, Box window, double[] out) {
    for (int i = window.x0(); i < window.x1(); i += Lanes.COUNT) {
      DoubleVector gain = row.load(v, i).sub(row.load(strength, i).mul(Lanes.load(state, at, i)));
      Lanes.load(out, at, i).add(gain.mul(span)).intoArray(out, at + i);
    }
  }

  private void accelerateRow(
      Row row, int axis, double[] state, double span, int at, Box window, double[] out) {
    int density = at + DENSITY * grid.plane();
    int momentum = at + (MOMENTUM + axis) * grid.plane();
    int energy = at + ENERGY * grid.plane();
    for (int i = window.x0(); i < window.x1(); i += Lanes.COUNT) {
      DoubleVector kick = row.load(leastRate + 1 + axis, i).mul(span);
      Lanes.load(out, momentum, i)
          .add(kick.mul(Lanes.load(state, density, i)))
          .intoArray(out, momentum + i);
      Lanes.load(out, energy, i)
          .add(kick.mul(Lanes.load(state, momentum, i)))
          .intoArray(out, energy + i);
    }
  }

  /** Raises the rates of some cells of a row to the least that their sponges allow. */
  void raiseRatesOfRow(double[] rates, int first, int j, int k, int count) {
    Row row = rows[place(j, k)];
    for (int i = first; i < first + count; i += Lanes.COUNT) {
      larger(Lanes.load(rates, i), row.load(leastRate, i)).intoArray(rates, i);
    }
  }

  /** The sponges' strength in a cell. */
  double strength(int i, int j, int k, double time) {
    return row(j, k, time).get(strength, i);
  }
}
