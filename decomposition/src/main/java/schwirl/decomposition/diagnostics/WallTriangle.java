package schwirl.decomposition.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import schwirl.decomposition.cut.GasPiece;
import schwirl.decomposition.cut.WallPiece;
import schwirl.decomposition.diagnostics.surface.Facets;
import schwirl.solver.grid.Point;

/**
 * A flat part of a body's surface. A line of a 2D surface is stretched along z into two of them.
 *
 * @param normal of unit length, into the gas
 */
record WallTriangle(int solid, Point a, Point b, Point c, Point normal) {
  /** The share of a length that is lost to rounding. */
  private static final double ROUNDING = 1e-9;

  /** Those of some pieces of gas. */
  static List<WallTriangle> of(List<GasPiece> pieces, int dimension) {
    return ofWalls(pieces.stream().flatMap(piece -> piece.walls().stream()).toList(), dimension);
  }

  static List<WallTriangle> ofWalls(List<WallPiece> walls, int dimension) {
    List<WallTriangle> triangles = new ArrayList<>();
    for (WallPiece wall : walls) {
      for (List<Point> facet : wall.facets()) {
        for (List<Point> part : Facets.split(facet, dimension)) {
          Point from = part.getFirst();
          Point to = part.getLast();
          if (dimension == 2) {
            Point up = new Point(0, 0, to.minus(from).length());
            add(triangles, wall, from.minus(up), to.minus(up), to.plus(up));
            add(triangles, wall, from.minus(up), to.plus(up), from.plus(up));
          } else {
            add(triangles, wall, from, part.get(1), to);
          }
        }
      }
    }
    return triangles;
  }

  private static void add(List<WallTriangle> into, WallPiece wall, Point a, Point b, Point c) {
    Point area = b.minus(a).cross(c.minus(a));
    if (area.length() > ROUNDING * b.minus(a).length() * c.minus(a).length()) {
      double sign = area.dot(wall.area()) < 0 ? -1 : 1;
      into.add(new WallTriangle(wall.solid(), a, b, c, area.times(sign / area.length())));
    }
  }

  /**
   * The nearest to a point. Of those that meet at the nearest edge it is the one that faces the
   * point most squarely, whose {@link #height} then tells on which side of the surface it lies.
   */
  static Optional<WallTriangle> nearest(List<WallTriangle> triangles, Point point) {
    double least = triangles.stream().mapToDouble(each -> each.distance(point)).min().orElse(0);
    // The last term prefers the side of a thin plate that has the point in front.
    return triangles.stream()
        .filter(each -> each.distance(point) <= least * (1 + ROUNDING))
        .max(
            Comparator.comparingDouble(
                each -> Math.abs(each.height(point)) + ROUNDING * each.height(point)));
  }

  /** Of a point over its plane. */
  double height(Point point) {
    return point.minus(a).dot(normal);
  }

  double distance(Point point) {
    return covers(point)
        ? Math.abs(height(point))
        : Math.min(
            point.distanceToSegment(a, b),
            Math.min(point.distanceToSegment(b, c), point.distanceToSegment(c, a)));
  }

  /** Whether a point lies over it or under it. */
  private boolean covers(Point point) {
    Point area = b.minus(a).cross(c.minus(a));
    double slack = -ROUNDING * area.dot(area);
    return b.minus(a).cross(point.minus(a)).dot(area) >= slack
        && c.minus(b).cross(point.minus(b)).dot(area) >= slack
        && a.minus(c).cross(point.minus(c)).dot(area) >= slack;
  }

  /**
   * The share of the way between two points at which that passes through it; NaN if it does not.
   */
  double crossing(Point from, Point to) {
    double share = height(from) / (height(from) - height(to));
    return share >= 0 && share <= 1 && covers(from.plus(to.minus(from).times(share)))
        ? share
        : Double.NaN;
  }
}
