package schwirl.solver.physics;

import java.util.List;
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
    public boolean usesTime() {
      return false;
    }
  }
}
