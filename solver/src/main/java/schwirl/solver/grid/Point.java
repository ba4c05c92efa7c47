package schwirl.solver.grid;

import java.util.function.IntToDoubleFunction;

/** A position. Coordinates beyond the dimension are zero. */
public record Point(double x, double y, double z) {
  public static Point of(IntToDoubleFunction coordinate) {
    return new Point(
        coordinate.applyAsDouble(0), coordinate.applyAsDouble(1), coordinate.applyAsDouble(2));
  }

  /** The same but for one coordinate. */
  public Point with(int axis, double coordinate) {
    return of(other -> other == axis ? coordinate : along(other));
  }

  public double along(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }
}
