package schwirl.decomposition.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import schwirl.decomposition.mesh.Joint;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.Piece;
import schwirl.solver.grid.Side;

/**
 * Finds the cells around a subdomain, as far as its grid lines go on: past corners and periodic
 * sides, but no seam.
 */
final class Overlap {
  private Overlap() {}

  /**
   * A few boxes that tile the cells within {@code depth} of a piece.
   *
   * @param taken cells to leave out
   * @param wanted gives the parts of a box that may be had
   */
  static List<Piece> around(
      Mesh mesh, Piece piece, int depth, List<Piece> taken, Function<Piece, List<Piece>> wanted) {
    List<Piece> reached = new ArrayList<>(List.of(piece));
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      for (Piece start : List.copyOf(reached)) {
        walk(mesh, start, Side.of(axis, -1), depth, reached);
        walk(mesh, start, Side.of(axis, 1), depth, reached);
      }
    }
    List<Piece> found = new ArrayList<>();
    for (Piece box : reached) {
      for (Piece part : wanted.apply(box)) {
        List<Piece> rest = without(without(List.of(part), taken), found);
        rest.forEach(fresh -> merge(mesh, fresh, found));
      }
    }
    return found;
  }

  private static void walk(Mesh mesh, Piece from, Side side, int depth, List<Piece> reached) {
    for (Joint joint : mesh.matchingJoints(from, side)) {
      Piece layer = joint.other();
      int thickness =
          Math.min(
              depth,
              Math.abs(
                  mesh.regionAround(layer).cells().face(side)
                      - layer.cells().face(side.opposite())));
      Piece slab = new Piece(layer.block(), layer.cells().grown(side, thickness - 1));
      reached.add(slab);
      if (thickness < depth) {
        walk(mesh, slab, side, depth - thickness, reached);
      }
    }
  }

  private static List<Piece> without(List<Piece> pieces, List<Piece> holes) {
    List<Piece> rest = pieces;
    for (Piece hole : holes) {
      rest =
          rest.stream()
              .flatMap(
                  piece ->
                      piece.block() == hole.block()
                          ? piece.cells().minus(hole.cells()).stream()
                              .map(box -> new Piece(piece.block(), box))
                          : Stream.of(piece))
              .toList();
    }
    return rest;
  }

  /** Adds a piece to a list, joined to any with which it makes a box of one region. */
  private static void merge(Mesh mesh, Piece piece, List<Piece> found) {
    for (Piece other : found) {
      Piece both = new Piece(piece.block(), piece.cells().hull(other.cells()));
      if (other.block() == piece.block()
          && both.cells().cells() == piece.cells().cells() + other.cells().cells()
          && mesh.admits(both)) {
        found.remove(other);
        merge(mesh, both, found);
        return;
      }
    }
    found.add(piece);
  }
}
