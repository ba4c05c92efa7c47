package schwirl.solver.operator;

import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;
import static schwirl.solver.simd.Lanes.larger;
import static schwirl.solver.simd.Lanes.smaller;
import static schwirl.solver.simd.Lanes.splat;
import static schwirl.solver.simd.Lanes.zero;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import schwirl.solver.boundary.condition.Corner;
import schwirl.solver.flux.Flux;
import schwirl.solver.flux.Hll;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * Cures the carbuncle. A flux that keeps shear sharp lets neighbouring rows drift apart inside a
 * strong shock that lies along the grid. So, after Quirk (1994), the faces along which the pressure
 * jumps blend in HLL, which damps that. All other faces keep their flux to the bit.
 */
final class CarbuncleFix {
  /**
   * The blend begins at a ratio of 2 between the pressures two cells apart, and is whole at 3.
   * These are their difference over their sum.
   */
  private static final double ONSET = 1.0 / 3;

  private static final double WHOLE = 0.5;

  private final Grid grid;
  private final Gas gas;
  private final Primitives primitives;
  private final Flux robust = new Hll();
  private final Row robustFlux;
  private final Row weights;

  /**
   * For each axis and row, the faces that end on a {@link Corner}, around which no cell means one
   * thing.
   */
  private final int[][][] cornerFaces;

  CarbuncleFix(Grid grid, Gas gas, Primitives primitives, List<Corner> corners) {
    this.grid = grid;
    this.gas = gas;
    this.primitives = primitives;
    primitives.watchPressure();
    robustFlux = new Row(gas.layout().count() + Flux.SPARES, grid.owned().size(0));
    weights = new Row(1, grid.owned().size(0));
    cornerFaces = new int[grid.dimension()][rowOf(0, grid.owned().z1() + 1)][];
    Arrays.stream(cornerFaces).forEach(rows -> Arrays.fill(rows, new int[0]));
    for (Corner corner : corners) {
      addCornerFaces(corner.first(), corner.cell().grown(Side.of(corner.second(), -1), 1));
      addCornerFaces(corner.second(), corner.cell().grown(Side.of(corner.first(), -1), 1));
    }
  }

  private void addCornerFaces(int axis, Box faces) {
    faces.forEach(
        (i, j, k) -> {
          if (j >= 0 && k >= 0) {
            cornerFaces[axis][rowOf(j, k)] =
                IntStream.concat(Arrays.stream(cornerFaces[axis][rowOf(j, k)]), IntStream.of(i))
                    .toArray();
          }
        });
  }

  private int rowOf(int j, int k) {
    return k * (grid.owned().y1() + 1) + j;
  }

  /**
   * Before any face of row {@code (j, k)}: converts the rows that their blend could depend on, so
   * that a calm sweep can skip it.
   */
  void prepareRows(int j, int k, boolean first) {
    int reach = grid.dimension() > 2 ? 1 : 0;
    for (int near = first ? j - 1 : j + 1; near <= j + 1 && primitives.pressureIsEven(); near++) {
      for (int plane = k - reach; plane <= k + reach; plane++) {
        primitives.row(near, plane);
      }
    }
  }

  /**
   * Mends the flux through the low faces, along an axis, of the part of row {@code (j, k)} that
   * starts at {@code first}.
   */
  void apply(int axis, int first, int j, int k, Row left, Row right, Row out, int count) {
    boolean any = false;
    for (int tangent = 0; tangent < grid.dimension() && !any; tangent++) {
      any = tangent != axis && findJumps(axis, tangent, j, k, false, count);
    }
    if (!any) {
      return;
    }
    Arrays.fill(weights.array(), 0);
    for (int tangent = 0; tangent < grid.dimension(); tangent++) {
      if (tangent != axis) {
        findJumps(axis, tangent, j, k, true, count);
      }
    }
    for (int face : cornerFaces[axis][rowOf(j, k)]) {
      if (face >= first && face < first + count) {
        weights.set(0, face - first, 0);
      }
    }
    robust.alongRow(gas, left, right, VELOCITY + axis, robustFlux, count);
    for (int v = 0; v < left.variables(); v++) {
      blendRow(v, out, count);
    }
  }

  /**
   * Whether the pressure jumps along any face in the direction of a tangent; with {@code weigh},
   * raises the weights instead.
   */
  private boolean findJumps(int axis, int tangent, int j, int k, boolean weigh, int count) {
    int x = axis == 0 ? -1 : 0;
    int behindJ = axis == 1 ? j - 1 : j;
    int behindK = axis == 2 ? k - 1 : k;
    return jumpsOfRow(
        primitives.row(behindJ, behindK, tangent, -1).shifted(x),
        primitives.row(j, k, tangent, -1),
        primitives.row(behindJ, behindK, tangent, 1).shifted(x),
        primitives.row(j, k, tangent, 1),
        weigh,
        count);
  }

  private boolean jumpsOfRow(
      Row lowBehind, Row lowAhead, Row highBehind, Row highAhead, boolean weigh, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector low = lowBehind.load(PRESSURE, i).add(lowAhead.load(PRESSURE, i));
      DoubleVector high = highBehind.load(PRESSURE, i).add(highAhead.load(PRESSURE, i));
      DoubleVector sum = low.add(high);
      DoubleVector excess = high.sub(low).abs().sub(sum.mul(ONSET));
      if (weigh) {
        weights.store(
            0,
            i,
            larger(weights.load(0, i), smaller(excess.div(sum.mul(WHOLE - ONSET)), splat(1))));
      } else if (zero().lt(excess).anyTrue()) {
        return true;
      }
    }
    return false;
  }

  private void blendRow(int v, Row out, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      out.store(v, i, Lanes.towards(out.load(v, i), robustFlux.load(v, i), weights.load(0, i)));
    }
  }
}
