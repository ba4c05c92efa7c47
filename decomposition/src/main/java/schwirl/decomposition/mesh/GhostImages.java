package schwirl.decomposition.mesh;

import java.util.ArrayList;
import java.util.List;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.Geometry;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.GhostImage;
import schwirl.solver.grid.Side;

/**
 * Finds the cells that a subdomain's ghosts stand for, by the geometry and not by the partition.
 */
final class GhostImages {
  private final Geometry geometry;
  private final BoundaryLookup surfaces;
  private final List<GhostImage> found = new ArrayList<>();

  /**
   * A walk outwards from a subdomain, which turns back at a boundary or a seam as a mirror would.
   *
   * @param filled the layer of the subdomain or of its ghosts that {@code reached} stands for
   * @param open whether it has passed an open boundary or a seam, beyond which walls do not count
   */
  private record Walk(Box filled, ZoneBox reached, Side heading, boolean reflected, boolean open) {}

  private GhostImages(Geometry geometry, BoundaryLookup surfaces) {
    this.geometry = geometry;
    this.surfaces = surfaces;
  }

  /** Along some axes of a subdomain, which is given whole and zone by zone. */
  static List<GhostImage> of(
      Geometry geometry,
      BoundaryLookup surfaces,
      List<Integer> axes,
      int width,
      Box subdomain,
      List<ZoneBox> zoneBoxes) {
    GhostImages images = new GhostImages(geometry, surfaces);
    for (Side side : Side.all(geometry.dimension())) {
      for (ZoneBox zoneBox : zoneBoxes) {
        if (axes.contains(side.axis()) && zoneBox.cells().face(side) == subdomain.face(side)) {
          ZoneBox border = zoneBox.layer(side);
          images.step(
              new Walk(border.cells().relativeTo(subdomain), border, side, false, false),
              side,
              width);
        }
      }
    }
    return images.found;
  }

  private void step(Walk walk, Side side, int left) {
    Box ghosts = walk.filled.beyond(side, 1);
    ZoneBox next = walk.reached.next(walk.heading);
    Side back = walk.heading.opposite();
    if (next != null) {
      arrive(new Walk(ghosts, next, walk.heading, walk.reflected, walk.open), side, left);
    } else if (walk.open || walk.reached.atSeam(walk.heading)) {
      arrive(new Walk(ghosts, walk.reached, back, walk.reflected, true), side, left);
    } else {
      for (BoundaryFaces surface : surfaces.on(walk.reached, walk.heading)) {
        boolean sealed = surface.condition().sealed();
        Box part = surface.cells().relativeTo(walk.reached.cells()).placedAt(ghosts);
        arrive(
            new Walk(
                part,
                new ZoneBox(walk.reached.zone(), surface.cells()),
                back,
                walk.reflected != sealed,
                !sealed),
            side,
            left);
      }
    }
  }

  private void arrive(Walk walk, Side side, int left) {
    Block block = geometry.blocks().get(walk.reached.zone().block);
    found.add(
        new GhostImage(
            walk.filled, side.axis(), walk.reflected, block.centres(walk.reached.cells())));
    if (left > 1) {
      step(walk, side, left - 1);
    }
  }
}
