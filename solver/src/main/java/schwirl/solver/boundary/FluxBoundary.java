package schwirl.solver.boundary;

import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;
import schwirl.solver.simd.Row;

/**
 * A boundary that sets the inviscid flux through its faces itself, in place of the Riemann solver.
 */
abstract class FluxBoundary extends GhostFiller {
  FluxBoundary(BoundaryFaces surface, Setting setting) {
    super(surface, setting);
  }

  /**
   * Corrects the flux through those faces of a row of cells that are this boundary's. Entry 0 of
   * each row belongs to the box's first cell.
   *
   * @param primitives of the cells
   * @param faces the states reconstructed on the gas's side of each face
   */
  final void impose(Box box, int j, int k, Row primitives, Row faces, Row flux, double time) {
    Box cells = surface.cells();
    int first = Math.max(cells.x0(), box.x0());
    int end = Math.min(cells.x1(), box.x1());
    if (first < end && cells.contains(first, j, k)) {
      impose(
          cells.offsetOf(first, j, k),
          first - box.x0(),
          end - first,
          primitives,
          faces,
          flux,
          time);
    }
  }

  /**
   * The same for {@code count} faces from number {@code face} on, whose first cell is entry {@code
   * cell}.
   */
  abstract void impose(
      int face, int cell, int count, Row primitives, Row faces, Row flux, double time);

  /** The entry, in a row of faces, of this boundary's face of a cell. */
  final int faceOf(int cell) {
    return surface.side() == Side.X_MAX ? cell + 1 : cell;
  }
}
