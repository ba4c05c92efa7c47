package schwirl.decomposition.domain.remap;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;

/**
 * The slopes of the conserved variables in a whole cell, one axis after another. They are limited
 * as by Barth and Jespersen (1989), so that no corner leaves the range of the cells around it.
 */
final class LimitedSlopes {
  /** Slopes may leave a corner this share of the least internal energy nearby, and no less. */
  private static final double LEAST = 0.5;

  /** They are halved this often to that end, and then dropped. */
  private static final int HALVINGS = 4;

  private final MeshSearch source;
  private final MeshSearch.Cell cell;
  private final Function<MeshSearch.Cell, double[]> states;
  private final Bounds bounds;
  private final double[] own;
  private final double[] slopes;

  private LimitedSlopes(
      MeshSearch source, MeshSearch.Cell cell, Function<MeshSearch.Cell, double[]> states) {
    this.source = source;
    this.cell = cell;
    this.states = states;
    bounds = source.bounds(cell);
    own = states.apply(cell);
    slopes = new double[source.dimension() * own.length];
  }

  static double[] of(
      MeshSearch source, MeshSearch.Cell cell, Function<MeshSearch.Cell, double[]> states) {
    LimitedSlopes found = new LimitedSlopes(source, cell, states);
    for (int axis = 0; axis < source.dimension(); axis++) {
      found.difference(axis);
    }
    found.limit();
    return found.slopes;
  }

  /** A state at an offset from its cell's centre. */
  static double[] extend(double[] state, double[] slopes, Point offset) {
    double[] moved = state.clone();
    for (int n = 0; n < slopes.length; n++) {
      moved[n % state.length] += slopes[n] * offset.along(n / state.length);
    }
    return moved;
  }

  /** The gas beside the cell. A cell that a thin body splits may hold that of its far side. */
  private Optional<MeshSearch.Cell> beside(int di, int dj, int dk) {
    return source
        .beside(cell, di, dj, dk)
        .filter(next -> !source.isCovered(next) && source.pieces(next).size() < 2);
  }

  private Optional<MeshSearch.Cell> across(int axis, int sign) {
    return beside(axis == 0 ? sign : 0, axis == 1 ? sign : 0, axis == 2 ? sign : 0);
  }

  /**
   * At a boundary any slope would make a new extremum. A neighbour that is cut, or whose grid does
   * not match, lies off the axis, and so only limits the slope that the other one gives.
   */
  private void difference(int axis) {
    Optional<MeshSearch.Cell> before = across(axis, -1);
    Optional<MeshSearch.Cell> after = across(axis, 1);
    if (before.isEmpty() || after.isEmpty()) {
      return;
    }
    MeshSearch.Cell low = before.filter(next -> isInLine(next, axis)).orElse(cell);
    MeshSearch.Cell high = after.filter(next -> isInLine(next, axis)).orElse(cell);
    if (low.equals(high)) {
      return;
    }
    double distance = source.centre(high, axis) - source.centre(low, axis);
    double[] from = states.apply(low);
    double[] to = states.apply(high);
    for (int v = 0; v < own.length; v++) {
      slopes[axis * own.length + v] = (to[v] - from[v]) / distance;
    }
  }

  private boolean isInLine(MeshSearch.Cell next, int axis) {
    for (int other = 0; other < source.dimension(); other++) {
      if (other != axis
          && Math.abs(source.centre(next, other) - bounds.middle(other))
              > 1e-6 * bounds.length(other)) {
        return false;
      }
    }
    return source.pieces(next).isEmpty();
  }

  private void limit() {
    int dimension = source.dimension();
    List<double[]> around = new ArrayList<>();
    span(-1, 2).forEach((i, j, k) -> beside(i, j, k).map(states).ifPresent(around::add));
    for (int v = 0; v < own.length; v++) {
      double rise = 0;
      double fall = 0;
      for (double[] state : around) {
        rise = Math.max(rise, state[v] - own[v]);
        fall = Math.max(fall, own[v] - state[v]);
      }
      double reach = 0;
      for (int axis = 0; axis < dimension; axis++) {
        reach += 0.5 * bounds.length(axis) * Math.abs(slopes[axis * own.length + v]);
      }
      double room = Math.min(rise, fall);
      for (int axis = 0; axis < dimension && reach > room; axis++) {
        slopes[axis * own.length + v] *= room / reach;
      }
    }
    double least = LEAST * around.stream().mapToDouble(LimitedSlopes::heat).min().orElseThrow();
    for (int tries = 0; tries <= HALVINGS && coldestCorner() < least; tries++) {
      double factor = tries < HALVINGS ? 0.5 : 0;
      Arrays.setAll(slopes, n -> factor * slopes[n]);
    }
  }

  /** The same range of indices along each axis that the mesh has. */
  private Box span(int low, int high) {
    Box box = Box.cell(0, 0, 0);
    for (int axis = 0; axis < source.dimension(); axis++) {
      box = box.with(axis, low, high);
    }
    return box;
  }

  /** The internal energy is concave in the conserved variables, so it is least in a corner. */
  private double coldestCorner() {
    DoubleSummaryStatistics heats = new DoubleSummaryStatistics();
    span(0, 2)
        .forEach(
            (i, j, k) -> {
              Point corner = new Point(i, j, k);
              Point offset = Point.of(axis -> (corner.along(axis) - 0.5) * bounds.length(axis));
              heats.accept(heat(extend(own, slopes, offset)));
            });
    return heats.getMin();
  }

  private static double heat(double[] state) {
    double squares = 0;
    for (int v = MOMENTUM; v < state.length; v++) {
      squares += state[v] * state[v];
    }
    return state[DENSITY] > 0 ? state[ENERGY] - 0.5 * squares / state[DENSITY] : 0;
  }
}
