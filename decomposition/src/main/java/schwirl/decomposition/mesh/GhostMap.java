package schwirl.decomposition.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.SpaceTimeFunction;

/**
 * Says where each ghost cell of a subdomain comes from: copied from a neighbour, or interpolated
 * from a grid that does not match. The ghosts behind its own boundaries are not listed.
 */
public final class GhostMap {
  private final BoundaryLookup surfaces;
  private final Box subdomain;
  private final List<BoundaryFaces> distantWalls = new ArrayList<>();
  private final Function<Zone, Region> regions;
  private final List<CopiedGhosts> copied = new ArrayList<>();
  private final List<InterpolatedGhosts> interpolated = new ArrayList<>();

  /** Takes the subdomain whole, and zone by zone. */
  GhostMap(
      BoundaryLookup surfaces,
      int dimension,
      int width,
      Box subdomain,
      List<ZoneBox> zoneBoxes,
      Function<Zone, Region> regions) {
    this.surfaces = surfaces;
    this.subdomain = subdomain;
    this.regions = regions;
    for (ZoneBox zoneBox : zoneBoxes) {
      for (Side a : Side.all(dimension)) {
        if (zoneBox.cells().face(a) == subdomain.face(a)) {
          straight(zoneBox.layer(a), a, width);
          for (Side b : Side.all(dimension)) {
            if (a.axis() < b.axis() && zoneBox.cells().face(b) == subdomain.face(b)) {
              diagonal(zoneBox.layer(a).layer(b), a, b);
            }
          }
        }
      }
    }
  }

  public List<CopiedGhosts> copied() {
    return copied;
  }

  public List<InterpolatedGhosts> interpolated() {
    return interpolated;
  }

  /**
   * The walls behind the first layer of ghosts. Two deep they mirror the subdomain's own cells, so
   * it fills those itself.
   */
  List<BoundaryFaces> distantWalls() {
    return distantWalls;
  }

  private void straight(ZoneBox border, Side side, int width) {
    ZoneBox reached = border;
    Box filled = border.cells().relativeTo(subdomain);
    int left = width;
    for (ZoneBox next = reached.next(side); next != null && left > 0; next = reached.next(side)) {
      int depth =
          Math.min(
              left, Math.abs(next.zone().cells.face(side) - next.cells().face(side.opposite())));
      reached = new ZoneBox(next.zone(), next.cells().layers(side.opposite(), depth));
      filled = filled.beyond(side, depth);
      copied.add(new CopiedGhosts(filled, reached.blockBox(), null, 0));
      left -= depth;
    }
    if (left > 0 && (left < width || reached.atSeam(side))) {
      behind(filled.beyond(side, left), reached.layer(side), side);
    }
  }

  /** Between two boundaries there is no diagonal ghost: a {@link Corner} stands in for it. */
  private void diagonal(ZoneBox edge, Side a, Side b) {
    Box ghosts = edge.cells().relativeTo(subdomain).beyond(a, 1).beyond(b, 1);
    ZoneBox pastA = edge.next(a);
    ZoneBox halfway = pastA != null ? pastA : edge.next(b);
    if (halfway != null) {
      Side turn = pastA != null ? b : a;
      ZoneBox end = halfway.next(turn);
      if (end != null) {
        copied.add(new CopiedGhosts(ghosts, end.blockBox(), null, 0));
      } else {
        behind(ghosts, halfway, turn);
      }
    }
  }

  /** Ghosts behind a layer of cells that ends at a boundary or a seam. */
  private void behind(Box ghosts, ZoneBox layer, Side side) {
    if (layer.atSeam(side)) {
      interpolated.add(InterpolatedGhosts.of(ghosts, layer, side, regions));
      return;
    }
    Box first = ghosts.layers(side.opposite(), 1);
    copied.add(new CopiedGhosts(first, layer.blockBox(), side, 1));
    if (ghosts.size(side.axis()) > 1) {
      for (BoundaryFaces surface : surfaces.on(layer, side)) {
        Box part = surface.cells().relativeTo(layer.cells()).placedAt(first);
        if (surface.condition().sealed()) {
          double place = layer.zone().source.along(side.axis()).face(layer.cells().face(side));
          distantWalls.add(
              new BoundaryFaces(
                  side,
                  part.beyond(side.opposite(), 1),
                  pinned(surface.condition(), side.axis(), place),
                  surface.solid()));
        } else {
          copied.add(
              new CopiedGhosts(
                  part.beyond(side, 1),
                  new BlockBox(layer.blockBox().block(), surface.cells()),
                  side,
                  2));
        }
      }
    }
  }

  /**
   * A condition whose velocity is taken at the wall's true place, which may be across a periodic
   * side.
   */
  private static BoundaryCondition pinned(BoundaryCondition condition, int axis, double place) {
    return condition instanceof BoundaryCondition.Wall wall && !wall.atRest()
        ? new BoundaryCondition.Wall(
            wall.velocity().stream()
                .<SpaceTimeFunction>map(
                    part ->
                        (x, y, z, t) ->
                            part.at(
                                axis == 0 ? place : x,
                                axis == 1 ? place : y,
                                axis == 2 ? place : z,
                                t))
                .toList(),
            null,
            null)
        : condition;
  }
}
