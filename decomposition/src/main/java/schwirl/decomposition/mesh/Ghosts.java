package schwirl.decomposition.mesh;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import schwirl.solver.boundary.Condition;
import schwirl.solver.boundary.Surface;
import schwirl.solver.gas.Field;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/** Every ghost of a subdomain that is read, except those behind its own boundaries. */
public final class Ghosts {
  private final Surfaces surfaces;
  private final Box subdomain;
  private final List<Surface> distantWalls = new ArrayList<>();
  private final Function<Zone, Region> regions;
  private final List<GhostSource> copied = new ArrayList<>();
  private final List<SeamSource> interpolated = new ArrayList<>();

  /** Takes the subdomain whole, and zone by zone. */
  Ghosts(
      Surfaces surfaces,
      int dimension,
      int width,
      Box subdomain,
      List<Spot> spots,
      Function<Zone, Region> regions) {
    this.surfaces = surfaces;
    this.subdomain = subdomain;
    this.regions = regions;
    for (Spot spot : spots) {
      for (Side a : Side.all(dimension)) {
        if (spot.cells().face(a) == subdomain.face(a)) {
          straight(spot.layer(a), a, width);
          for (Side b : Side.all(dimension)) {
            if (a.axis() < b.axis() && spot.cells().face(b) == subdomain.face(b)) {
              diagonal(spot.layer(a).layer(b), a, b);
            }
          }
        }
      }
    }
  }

  public List<GhostSource> copied() {
    return copied;
  }

  public List<SeamSource> interpolated() {
    return interpolated;
  }

  /**
   * The walls behind the first layer of ghosts. Two deep they mirror the subdomain's own cells, so
   * it fills those itself.
   */
  List<Surface> distantWalls() {
    return distantWalls;
  }

  private void straight(Spot border, Side side, int width) {
    Spot reached = border;
    Box filled = border.cells().relativeTo(subdomain);
    int left = width;
    for (Spot next = reached.next(side); next != null && left > 0; next = reached.next(side)) {
      int depth =
          Math.min(
              left, Math.abs(next.zone().cells.face(side) - next.cells().face(side.opposite())));
      reached = new Spot(next.zone(), next.cells().layers(side.opposite(), depth));
      filled = filled.beyond(side, depth);
      copied.add(new GhostSource(filled, reached.piece(), null, 0));
      left -= depth;
    }
    if (left > 0 && (left < width || reached.atSeam(side))) {
      behind(filled.beyond(side, left), reached.layer(side), side);
    }
  }

  /** Between two boundaries there is no diagonal ghost: a {@link Corner} stands in for it. */
  private void diagonal(Spot edge, Side a, Side b) {
    Box ghosts = edge.cells().relativeTo(subdomain).beyond(a, 1).beyond(b, 1);
    Spot pastA = edge.next(a);
    Spot halfway = pastA != null ? pastA : edge.next(b);
    if (halfway != null) {
      Side turn = pastA != null ? b : a;
      Spot end = halfway.next(turn);
      if (end != null) {
        copied.add(new GhostSource(ghosts, end.piece(), null, 0));
      } else {
        behind(ghosts, halfway, turn);
      }
    }
  }

  /** Ghosts behind a layer of cells that ends at a boundary or a seam. */
  private void behind(Box ghosts, Spot layer, Side side) {
    if (layer.atSeam(side)) {
      interpolated.add(SeamSource.of(ghosts, layer, side, regions));
      return;
    }
    Box first = ghosts.layers(side.opposite(), 1);
    copied.add(new GhostSource(first, layer.piece(), side, 1));
    if (ghosts.size(side.axis()) > 1) {
      for (Surface surface : surfaces.on(layer, side)) {
        Box part = surface.cells().relativeTo(layer.cells()).placedAt(first);
        if (surface.condition().sealed()) {
          double place = layer.zone().source.along(side.axis()).face(layer.cells().face(side));
          distantWalls.add(
              new Surface(
                  side,
                  part.beyond(side.opposite(), 1),
                  pinned(surface.condition(), side.axis(), place),
                  surface.solid()));
        } else {
          copied.add(
              new GhostSource(
                  part.beyond(side, 1),
                  new Piece(layer.piece().block(), surface.cells()),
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
  private static Condition pinned(Condition condition, int axis, double place) {
    return condition instanceof Condition.Wall wall && !wall.atRest()
        ? new Condition.Wall(
            wall.velocity().stream()
                .<Field>map(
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
