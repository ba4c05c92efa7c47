package schwirl.solver.operator;

import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import jdk.incubator.vector.DoubleVector;
import schwirl.solver.boundary.condition.Corner;
import schwirl.solver.grid.AxisCoefficients;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * The velocity on the cell edges that are normal to two axes (in 2D, on the nodes), interpolated
 * from the four cells around each. Its differences are the derivatives along a face.
 */
final class EdgeVelocities {
  /** The rows hold the velocity times this, which spares the halvings of two interpolations. */
  static final int SCALE = 4;

  private final Grid grid;
  private final Primitives primitives;
  private final int first;
  private final int second;
  private final AxisCoefficients firstWeight;
  private final AxisCoefficients secondWeight;
  private final RowRing ring;
  private final Placed[][] cornersByRow;
  private Box box;
  private double time;

  private record Placed(Corner corner, Point place) {}

  EdgeVelocities(Grid grid, Primitives primitives, int first, int second, List<Corner> corners) {
    this.grid = grid;
    this.primitives = primitives;
    this.first = first;
    this.second = second;
    firstWeight = ViscousFlux.faceSkews(grid, first);
    secondWeight = ViscousFlux.faceSkews(grid, second);
    ring = new RowRing(grid, 2, 2);
    box = grid.owned();
    cornersByRow = new Placed[rowOf(0, box.z1() + 1)][];
    Arrays.fill(cornersByRow, new Placed[0]);
    corners.stream()
        .filter(corner -> corner.first() == first && corner.second() == second)
        .collect(Collectors.groupingBy(corner -> rowOf(corner.cell().y0(), corner.cell().z0())))
        .forEach(
            (row, group) ->
                cornersByRow[row] = group.stream().map(this::place).toArray(Placed[]::new));
  }

  private Placed place(Corner corner) {
    return new Placed(
        corner,
        Point.of(
            axis -> {
              int index = corner.cell().low(axis);
              return axis == first || axis == second
                  ? grid.along(axis).face(index)
                  : grid.along(axis).centre(index);
            }));
  }

  private int rowOf(int j, int k) {
    return k * (grid.owned().y1() + 1) + j;
  }

  /** The variable of {@link #row} that holds the velocity along one of the two axes. */
  int variable(int axis) {
    return axis == first ? 0 : 1;
  }

  void begin(Box cells, double now) {
    box = cells;
    time = now;
    ring.forget();
  }

  /** The edges at the low end, along both axes, of the cells of row {@code (j, k)}. */
  Row row(int j, int k) {
    int slot = ring.slot(j, k);
    Row row = ring.row(slot);
    if (ring.claim(slot, j, k)) {
      compute(j, k, row);
    }
    return row;
  }

  private void compute(int j, int k, Row out) {
    int belowJ = second == 1 ? j - 1 : j;
    int belowK = second == 2 ? k - 1 : k;
    Row lowLow = primitives.row(belowJ, belowK, first, -1);
    Row highLow = primitives.row(belowJ, belowK);
    Row lowHigh = primitives.row(j, k, first, -1);
    Row highHigh = primitives.row(j, k);
    int count = box.size(0) + (first == 0 ? 1 : 0);
    int alongFirst = first == 0 ? box.x0() : j;
    int alongSecond = second == 1 ? j : k;
    interpolateRow(lowLow, highLow, lowHigh, highHigh, first, alongFirst, alongSecond, out, count);
    interpolateRow(lowLow, highLow, lowHigh, highHigh, second, alongFirst, alongSecond, out, count);
    for (Placed placed : cornersByRow[rowOf(j, k)]) {
      int i = placed.corner().cell().x0() - box.x0();
      if (i >= 0 && i < count) {
        out.set(0, i, SCALE * atCorner(placed, first));
        out.set(1, i, SCALE * atCorner(placed, second));
      }
    }
  }

  private void interpolateRow(
      Row lowLow,
      Row highLow,
      Row lowHigh,
      Row highHigh,
      int axis,
      int alongFirst,
      int alongSecond,
      Row out,
      int count) {
    int velocity = VELOCITY + axis;
    int variable = variable(axis);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector weight = firstWeight.load(alongFirst, i);
      DoubleVector low =
          ViscousFlux.twiceBetween(lowLow.load(velocity, i), highLow.load(velocity, i), weight);
      DoubleVector high =
          ViscousFlux.twiceBetween(lowHigh.load(velocity, i), highHigh.load(velocity, i), weight);
      out.store(
          variable, i, ViscousFlux.twiceBetween(low, high, secondWeight.load(alongSecond, i)));
    }
  }

  private double atCorner(Placed placed, int axis) {
    List<Box> open = placed.corner().open();
    double sum = 0;
    for (int c = 0; c < open.size(); c++) {
      Box cell = open.get(c);
      sum += primitives.row(cell.y0(), cell.z0()).get(VELOCITY + axis, cell.x0() - box.x0());
    }
    return placed.corner().velocity(axis, sum / open.size(), placed.place(), time);
  }
}
