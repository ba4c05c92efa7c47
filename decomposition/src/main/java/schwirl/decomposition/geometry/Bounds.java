package schwirl.decomposition.geometry;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.solver.grid.Point;

/** A box in space. It may be infinite, or of zero thickness. */
public record Bounds(Point low, Point high) {
  /** The smallest box that holds some points; empty if there are none. */
  public static Optional<Bounds> around(Stream<Point> points) {
    return points.map(point -> new Bounds(point, point)).reduce(Bounds::hull);
  }

  public double from(int axis) {
    return low.along(axis);
  }

  public double to(int axis) {
    return high.along(axis);
  }

  public double length(int axis) {
    return to(axis) - from(axis);
  }

  /** The product of its lengths along the axes of a case. */
  public double volume(int dimension) {
    return IntStream.range(0, dimension).mapToDouble(this::length).reduce(1, (a, b) -> a * b);
  }

  public double middle(int axis) {
    return 0.5 * (from(axis) + to(axis));
  }

  /** The smallest box that holds both. */
  public Bounds hull(Bounds other) {
    return new Bounds(
        Point.of(axis -> Math.min(from(axis), other.from(axis))),
        Point.of(axis -> Math.max(to(axis), other.to(axis))));
  }

  /** The part of both; its length is negative along an axis where they are apart. */
  public Bounds intersection(Bounds other) {
    return new Bounds(
        Point.of(axis -> Math.max(from(axis), other.from(axis))),
        Point.of(axis -> Math.min(to(axis), other.to(axis))));
  }
}
