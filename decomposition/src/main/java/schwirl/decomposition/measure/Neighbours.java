package schwirl.decomposition.measure;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import schwirl.decomposition.mesh.Joint;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.Piece;
import schwirl.solver.boundary.Condition;
import schwirl.solver.boundary.Surface;
import schwirl.solver.grid.Side;

/** What lies across the faces of single cells of a mesh. It remembers its answers. */
final class Neighbours {
  private record Face(Piece cell, Side side) {}

  private final Mesh mesh;
  private final Map<Face, Optional<Piece>> cells = new HashMap<>();
  private final Map<Face, Optional<Condition>> walls = new HashMap<>();

  Neighbours(Mesh mesh) {
    this.mesh = mesh;
  }

  /** The next cell, in any block and across a periodic side; none at a boundary or a seam. */
  Optional<Piece> cell(Piece cell, Side side) {
    return cells.computeIfAbsent(
        new Face(cell, side),
        _ -> mesh.matchingJoints(cell, side).stream().findFirst().map(Joint::other));
  }

  /** The condition at a face, if it is a wall of either kind. */
  Optional<Condition> wall(Piece cell, Side side) {
    return walls.computeIfAbsent(
        new Face(cell, side),
        _ ->
            mesh.surfaces(cell).stream()
                .filter(surface -> surface.side() == side)
                .map(Surface::condition)
                .filter(Condition::sealed)
                .findFirst());
  }
}
