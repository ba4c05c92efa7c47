package schwirl.analysis.figure;

import java.util.List;
import schwirl.solver.grid.Point;

/** A line to draw over a field, in the coordinates of its section. */
record Line(List<Point> points, Kind kind) {
  /** What a line stands for. */
  enum Kind {
    CONTOUR,
    NEGATIVE_CONTOUR,
    /** Its points are in the order in which the gas passes them. */
    STREAMLINE,
    /** A streamline that meets a wall. */
    DIVIDING
  }

  boolean isClosed() {
    return points.getFirst().equals(points.getLast());
  }

  /** By the parity of its crossings of a ray along x. */
  boolean encloses(Point point) {
    boolean inside = false;
    for (int n = 1; n < points.size(); n++) {
      Point from = points.get(n - 1);
      Point span = points.get(n).minus(from);
      if ((from.y() > point.y()) != (points.get(n).y() > point.y())
          && point.x() < from.x() + span.x() * (point.y() - from.y()) / span.y()) {
        inside = !inside;
      }
    }
    return inside && isClosed();
  }
}
