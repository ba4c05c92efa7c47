package schwirl.decomposition.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.FaceConnection;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.grid.Side;

/**
 * Finds the cells around a subdomain, as far as its grid lines go on: past corners and periodic
 * sides, but no seam.
 */
final class Overlap {
  private Overlap() {}

  /**
   * A few boxes that tile the cells within {@code depth} of a box.
   *
   * @param taken cells to leave out
   * @param wanted gives the parts of a box that may be had
   */
  static List<BlockBox> around(
      Mesh mesh,
      BlockBox blockBox,
      int depth,
      List<BlockBox> taken,
      Function<BlockBox, List<BlockBox>> wanted) {
    List<BlockBox> reached = new ArrayList<>(List.of(blockBox));
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      for (BlockBox start : List.copyOf(reached)) {
        walk(mesh, start, Side.of(axis, -1), depth, reached);
        walk(mesh, start, Side.of(axis, 1), depth, reached);
      }
    }
    List<BlockBox> found = new ArrayList<>();
    for (BlockBox box : reached) {
      for (BlockBox part : wanted.apply(box)) {
        List<BlockBox> rest = without(without(List.of(part), taken), found);
        rest.forEach(fresh -> merge(mesh, fresh, found));
      }
    }
    return found;
  }

  private static void walk(Mesh mesh, BlockBox from, Side side, int depth, List<BlockBox> reached) {
    for (FaceConnection connection : mesh.matchingConnections(from, side)) {
      BlockBox layer = connection.other();
      int thickness =
          Math.min(
              depth,
              Math.abs(
                  mesh.regionAround(layer).cells().face(side)
                      - layer.cells().face(side.opposite())));
      BlockBox slab = new BlockBox(layer.block(), layer.cells().grown(side, thickness - 1));
      reached.add(slab);
      if (thickness < depth) {
        walk(mesh, slab, side, depth - thickness, reached);
      }
    }
  }

  private static List<BlockBox> without(List<BlockBox> blockBoxes, List<BlockBox> holes) {
    List<BlockBox> rest = blockBoxes;
    for (BlockBox hole : holes) {
      rest =
          rest.stream()
              .flatMap(
                  blockBox ->
                      blockBox.block() == hole.block()
                          ? blockBox.cells().minus(hole.cells()).stream()
                              .map(box -> new BlockBox(blockBox.block(), box))
                          : Stream.of(blockBox))
              .toList();
    }
    return rest;
  }

  /** Adds a box to a list, joined to any with which it makes a box of one region. */
  private static void merge(Mesh mesh, BlockBox blockBox, List<BlockBox> found) {
    for (BlockBox other : found) {
      BlockBox both = new BlockBox(blockBox.block(), blockBox.cells().hull(other.cells()));
      if (other.block() == blockBox.block()
          && both.cells().cells() == blockBox.cells().cells() + other.cells().cells()
          && mesh.admits(both)) {
        found.remove(other);
        merge(mesh, both, found);
        return;
      }
    }
    found.add(blockBox);
  }
}
