package schwirl.solver.operator;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;
import static schwirl.solver.simd.Lanes.larger;
import static schwirl.solver.simd.Lanes.smaller;
import static schwirl.solver.simd.Lanes.splat;
import static schwirl.solver.simd.Lanes.zero;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import schwirl.solver.grid.AxisCoefficients;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.GravityTable;
import schwirl.solver.physics.Hydrostatics;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * Gravity along one axis, by local hydrostatic reconstruction (Kaeppeli and Mishra 2014;
 * Chandrashekar and Klingenberg 2015). Each cell is taken as an isothermal atmosphere at rest, and
 * only the departure from it is reconstructed. The cell's weight is the difference of that
 * atmosphere's pressure between its faces, so the two cancel. Gravity's work is done on the mass
 * that crosses the faces, which keeps the sum of the total and potential energies.
 */
final class WellBalancedGravity implements SourceTerm {
  /** The variables of a row: the pressure at the high and low faces, over that at the centre. */
  private static final int HIGH = 0;

  private static final int LOW = 1;

  /** The share that is balanced: see {@link Hydrostatics#RESOLVED}. */
  private static final int SHARE = 2;

  /** The cell's mean density over that at its centre. */
  private static final int WEIGHT = 3;

  /** The series of sinh(a) / a in a^2, which reaches rounding for all that is balanced. */
  private static final double[] SERIES = {
    1.0,
    1.0 / 6,
    1.0 / 120,
    1.0 / 5040,
    1.0 / 362_880,
    1.0 / 39_916_800,
    1.0 / 6_227_020_800L,
    1.0 / 1_307_674_368_000L
  };

  private final Grid grid;
  private final int axis;
  private final int temperature;
  private final GravityTable table;
  private final Primitives primitives;
  private final AxisCoefficients inverseWidths;
  private final RowRing ring;

  /** The neighbours at offsets from -2 to 2, brought to the level of the cells in hand. */
  private final Row[] levelled = new Row[5];

  private Box box;

  WellBalancedGravity(
      Grid grid, VariableLayout layout, int axis, GravityTable table, Primitives primitives) {
    this.grid = grid;
    this.axis = axis;
    temperature = layout.temperature();
    this.table = table;
    this.primitives = primitives;
    inverseWidths = grid.inverseWidths(axis);
    ring = new RowRing(grid, Math.max(3, 2 * grid.ghosts()), WEIGHT + 1);
    box = grid.owned();
    Arrays.setAll(levelled, _ -> new Row(layout.count(), box.size(0)));
  }

  void begin(Box cells, double time) {
    box = cells;
    table.moveTo(time);
    ring.forget();
  }

  /** The row that lies {@code offset} along the axis from row {@code (j, k)}. */
  private Row row(int j, int k, int offset) {
    return switch (axis) {
      case 0 -> row(j, k).shifted(offset);
      case 1 -> row(j + offset, k);
      default -> row(j, k + offset);
    };
  }

  private Row row(int j, int k) {
    int slot = ring.slot(j, k);
    Row row = ring.row(slot);
    if (ring.claim(slot, j, k)) {
      int ghosts = axis == 0 ? grid.ghosts() : 0;
      int count = box.size(0) + 2 * ghosts;
      Row out = row.shifted(-ghosts);
      growthOfRow(
          primitives.row(j, k).shifted(-ghosts), grid.index(box.x0() - ghosts, j, k), out, count);
      for (int term = SERIES.length - 2; term >= 0; term--) {
        addTermToRow(SERIES[term], out, count);
      }
      exponentialsOfRow(out, count);
    }
    return row;
  }

  /**
   * Leaves {@link GravityTable#growth} in {@link #HIGH}, and starts the series in {@link #WEIGHT}.
   */
  private void growthOfRow(Row cells, int at, Row out, int count) {
    double[] falls = table.falls(axis);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector heights = Lanes.load(falls, at, i).div(cells.load(temperature, i));
      DoubleVector share =
          smaller(larger(heights.abs().mul(-1 / Hydrostatics.RESOLVED).add(2), zero()), splat(1));
      out.store(HIGH, i, heights.mul(share));
      out.store(SHARE, i, share);
      out.store(WEIGHT, i, splat(SERIES[SERIES.length - 1]));
    }
  }

  private static void addTermToRow(double term, Row out, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector growth = out.load(HIGH, i);
      out.store(WEIGHT, i, growth.mul(growth).fma(out.load(WEIGHT, i), splat(term)));
    }
  }

  private static void exponentialsOfRow(Row out, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector series = out.load(WEIGHT, i);
      DoubleVector sinh = out.load(HIGH, i).mul(series);
      DoubleVector cosh = sinh.fma(sinh, splat(1)).sqrt();
      out.store(HIGH, i, cosh.add(sinh));
      out.store(LOW, i, cosh.sub(sinh));
      out.store(WEIGHT, i, series.sub(1).fma(out.load(SHARE, i), splat(1)));
    }
  }

  /**
   * The cells that lie {@code distance} beyond those at {@code offset}, with the density and
   * pressure that they would have at the level of those. At rest, the two pressures are equal.
   */
  Row neighbours(int j, int k, int offset, int distance, int count) {
    Row cells = primitives.row(j, k, axis, offset + distance);
    if (distance == 0) {
      return cells;
    }
    Row out = levelled[2 + distance];
    for (int v = VELOCITY; v < out.variables(); v++) {
      out.copy(cells, v, count);
    }
    int back = distance < 0 ? 1 : -1;
    for (int cell = offset + distance; cell != offset; cell += back) {
      Row from = cell == offset + distance ? cells : out;
      carryRow(from, row(j, k, cell), row(j, k, cell + back), back > 0 ? HIGH : LOW, out, count);
    }
    return out;
  }

  /**
   * Takes gas from the centres of some cells to those of the next, through the faces on one side.
   */
  private static void carryRow(Row gas, Row own, Row next, int face, Row out, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector factor = own.load(face, i).mul(next.load(face, i));
      out.store(DENSITY, i, gas.load(DENSITY, i).mul(factor));
      out.store(PRESSURE, i, gas.load(PRESSURE, i).mul(factor));
    }
  }

  /** Takes face values that were reconstructed at the level of their cells to their own. */
  void carryToFaces(int j, int k, int offset, Row low, Row high, int count) {
    scaleRow(row(j, k, offset), LOW, low, count);
    scaleRow(row(j, k, offset), HIGH, high, count);
  }

  private static void scaleRow(Row factors, int face, Row gas, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector factor = factors.load(face, i);
      gas.store(DENSITY, i, gas.load(DENSITY, i).mul(factor));
      gas.store(PRESSURE, i, gas.load(PRESSURE, i).mul(factor));
    }
  }

  /** The same for the two cells' own values at low face {@code i} of row {@code (j, k)}. */
  void carryToFace(int j, int k, int i, Row left, Row right) {
    for (int v = DENSITY; v <= PRESSURE; v++) {
      left.set(v, i, left.get(v, i) * row(j, k, -1).get(HIGH, i));
      right.set(v, i, right.get(v, i) * row(j, k).get(LOW, i));
    }
  }

  /** Adds the weight and the work. The sweep has begun on the same state and box. */
  @Override
  public void addRow(
      Sweep sweep,
      double[] state,
      double time,
      double span,
      Box cells,
      int j,
      int k,
      double[] out) {
    int at = grid.index(box.x0(), j, k);
    int index = axis == 0 ? box.x0() : axis == 1 ? j : k;
    addWeightOfRow(row(j, k), primitives.row(j, k), at, index, span, out);
    addWorkOfRow(row(j, k), primitives.row(j, k), sweep, at, index, span, out);
  }

  private DoubleVector kick(int at, int index, int i, double span) {
    return Lanes.load(table.falls(axis), at, i).mul(inverseWidths.load(index, i)).mul(2 * span);
  }

  private void addWeightOfRow(Row row, Row cells, int at, int index, double span, double[] out) {
    int momentum = at + (MOMENTUM + axis) * grid.variableStride();
    for (int i = 0; i < box.size(0); i += Lanes.COUNT) {
      DoubleVector mass = cells.load(DENSITY, i).mul(row.load(WEIGHT, i));
      Lanes.store(
          out, momentum, i, kick(at, index, i, span).fma(mass, Lanes.load(out, momentum, i)));
    }
  }

  /**
   * Gas too cold to balance takes the work on its own momentum, which keeps its pressure positive.
   */
  private void addWorkOfRow(
      Row row, Row cells, Sweep sweep, int at, int index, double span, double[] out) {
    int energy = at + ENERGY * grid.variableStride();
    Row below = sweep.below(axis);
    Row above = sweep.above(axis);
    for (int i = 0; i < box.size(0); i += Lanes.COUNT) {
      DoubleVector crossing = below.load(DENSITY, i).add(above.load(DENSITY, i)).mul(0.5);
      DoubleVector own = cells.load(DENSITY, i).mul(cells.load(VELOCITY + axis, i));
      DoubleVector flow = own.sub(crossing).fma(splat(1).sub(row.load(SHARE, i)), crossing);
      Lanes.store(out, energy, i, kick(at, index, i, span).fma(flow, Lanes.load(out, energy, i)));
    }
  }
}
