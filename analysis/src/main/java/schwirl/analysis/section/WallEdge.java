package schwirl.analysis.section;

import org.jspecify.annotations.Nullable;
import schwirl.decomposition.cut.WallPiece;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Point;

/**
 * A straight part of a wall within one cell of a section, with the gas on its left. Its ends have
 * no z.
 *
 * @param solid its index, or {@link BoundaryFaces#NO_SOLID}
 * @param wall that it is part of; null if it is the face of a cell
 * @param cellSize the smaller of its cell's widths
 */
public record WallEdge(Point from, Point to, int solid, @Nullable WallPiece wall, double cellSize) {
  public Point span() {
    return to.minus(from);
  }

  public double length() {
    return span().length();
  }

  public Point middle() {
    return from.plus(to).times(0.5);
  }

  public Bounds bounds() {
    return new Bounds(from, from).hull(new Bounds(to, to));
  }

  /** Of unit length. */
  public Point tangent() {
    return span().times(1 / length());
  }

  /** Between two shares of its length. */
  WallEdge part(double start, double end) {
    return new WallEdge(
        from.plus(span().times(start)), to.minus(span().times(1 - end)), solid, wall, cellSize);
  }

  @SuppressWarnings("ReferenceEquality") // Wall pieces are large, and each exists once.
  boolean sharesWallWith(WallEdge other) {
    return wall != null && wall == other.wall;
  }

  /** From the edge's line to a point: positive on the side of the gas. */
  double height(Point point) {
    return span().cross(point.minus(from)).z() / length();
  }

  public double distance(Point point) {
    return point.distanceToSegment(from, to);
  }
}
