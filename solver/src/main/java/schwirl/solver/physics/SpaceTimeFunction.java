package schwirl.solver.physics;

import java.util.Arrays;
import java.util.List;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;

/**
 * A function f(x, y, z, t), such as an expression in a case file. Several threads may evaluate it
 * at once.
 */
@FunctionalInterface
public interface SpaceTimeFunction {
  double at(double x, double y, double z, double time);

  default double at(Point point, double time) {
    return at(point.x(), point.y(), point.z(), time);
  }

  /** False promises that the time has no effect, so that values can be kept. */
  default boolean usesTime() {
    return true;
  }

  /** One for each part that uses the time and knows how, in a box with these corners. */
  default List<Timeline> timelines(Point low, Point high) {
    return List.of();
  }

  /** The same on a grid, for use at many times. It may keep whatever does not change. */
  default RowFunction onRows(Grid grid) {
    return RowFunction.pointwise(this, grid);
  }

  /** The numbers that {@link #onRows} keeps for each cell. */
  default int keptPerCell() {
    return 0;
  }

  static SpaceTimeFunction constant(double value) {
    return new Constant(value);
  }

  /** The same everywhere and always. */
  record Constant(double value) implements SpaceTimeFunction {
    @Override
    public double at(double x, double y, double z, double time) {
      return value;
    }

    @Override
    public RowFunction onRows(Grid grid) {
      return (_, _, _, from, to, out) -> Arrays.fill(out, from, to, value);
    }

    @Override
    public boolean usesTime() {
      return false;
    }
  }
}
