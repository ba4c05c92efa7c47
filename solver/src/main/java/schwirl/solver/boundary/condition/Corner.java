package schwirl.solver.boundary.condition;

import java.util.List;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;

/**
 * A cell edge at which a boundary bends or ends: a solid's corner, a plate's tip or a corner of the
 * domain. The ghost cells around it mean different things from different sides, so the velocity
 * there, which the viscous cross terms read, is set by one rule that all subdomains share.
 *
 * @param first the lower of the two axes that the edge is normal to
 * @param second the higher
 * @param cell the cell that has the edge at its low end along both axes
 * @param open the cells around the edge that have no boundary face at it, or else the one cell that
 *     it is a corner of
 * @param walls the conditions that meet at the edge
 */
public record Corner(int first, int second, Box cell, List<Box> open, List<Face> walls) {
  /** A boundary face at the edge, with the axis of its normal. */
  public record Face(int normal, BoundaryCondition condition) {}

  /** The velocity along {@code axis}, given its mean over the open cells. */
  public double velocity(int axis, double mean, Point place, double time) {
    double velocity = mean;
    for (Face face : walls) {
      BoundaryCondition condition = face.condition();
      if (face.normal() == axis && condition.sealed()) {
        return 0;
      }
      if (condition instanceof BoundaryCondition.Wall wall) {
        velocity = wall.velocity().get(axis).at(place, time);
      }
    }
    return velocity;
  }
}
