package schwirl.decomposition.mesh;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/**
 * Where some ghost cells of a subdomain get their values.
 *
 * @param ghosts in the subdomain's own indices
 * @param donors as many cells of gas, somewhere in the mesh
 * @param behind null if the values are the donors' own; else they are those of the ghosts that lie
 *     {@code depth} cells beyond this side of the donors, which is a boundary
 */
public record GhostSource(Box ghosts, Piece donors, @Nullable Side behind, int depth) {
  /** Finds every ghost of a subdomain that is read, except those behind its own boundaries. */
  static List<GhostSource> of(int dimension, int width, Box subdomain, List<Spot> spots) {
    List<GhostSource> sources = new ArrayList<>();
    for (Spot spot : spots) {
      for (Side a : Side.all(dimension)) {
        if (spot.cells().face(a) == subdomain.face(a)) {
          straight(spot.layer(a), a, width, subdomain, sources);
          for (Side b : Side.all(dimension)) {
            if (a.axis() < b.axis() && spot.cells().face(b) == subdomain.face(b)) {
              diagonal(spot.layer(a).layer(b), a, b, subdomain, sources);
            }
          }
        }
      }
    }
    return sources;
  }

  private static void straight(
      Spot border, Side side, int width, Box subdomain, List<GhostSource> sources) {
    Spot reached = border;
    Box filled = border.cells().relativeTo(subdomain);
    int left = width;
    for (Spot next = reached.next(side); next != null && left > 0; next = reached.next(side)) {
      int depth =
          Math.min(
              left, Math.abs(next.zone().cells.face(side) - next.cells().face(side.opposite())));
      reached = new Spot(next.zone(), next.cells().layers(side.opposite(), depth));
      filled = filled.beyond(side, depth);
      sources.add(new GhostSource(filled, piece(reached), null, 0));
      left -= depth;
    }
    for (int depth = 1; left < width && depth <= left; depth++) {
      filled = filled.beyond(side, 1);
      sources.add(new GhostSource(filled, piece(reached.layer(side)), side, depth));
    }
  }

  /** Between two boundaries there is no diagonal ghost: a {@link Corner} stands in for it. */
  private static void diagonal(
      Spot edge, Side a, Side b, Box subdomain, List<GhostSource> sources) {
    Box ghosts = edge.cells().relativeTo(subdomain).beyond(a, 1).beyond(b, 1);
    Spot pastA = edge.next(a);
    Spot halfway = pastA != null ? pastA : edge.next(b);
    if (halfway != null) {
      Side turn = pastA != null ? b : a;
      Spot end = halfway.next(turn);
      sources.add(
          end != null
              ? new GhostSource(ghosts, piece(end), null, 0)
              : new GhostSource(ghosts, piece(halfway), turn, 1));
    }
  }

  private static Piece piece(Spot spot) {
    return new Piece(spot.zone().block, spot.cells());
  }
}
