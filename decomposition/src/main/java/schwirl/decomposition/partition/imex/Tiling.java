package schwirl.decomposition.partition.imex;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.grid.Box;

/** Tiles some cells with few boxes, since each costs its ghosts and weakens a preconditioner. */
public final class Tiling {
  private Tiling() {}

  /** Boxes that hold each cell of some others once, and that each lie within a region. */
  public static List<BlockBox> fewest(Mesh mesh, List<BlockBox> boxes) {
    List<BlockBox> tiles = new ArrayList<>();
    for (BlockBox region : mesh.regions()) {
      List<Box> within =
          boxes.stream()
              .filter(box -> box.block() == region.block())
              .map(box -> box.cells().intersection(region.cells()))
              .filter(box -> !box.isEmpty())
              .toList();
      List<Box> rows = sliced(within, List.of(2, 1, 0));
      List<Box> columns = sliced(within, List.of(2, 0, 1));
      (columns.size() < rows.size() ? columns : rows)
          .forEach(box -> tiles.add(new BlockBox(region.block(), box)));
    }
    return tiles;
  }

  /** Cuts across the first axis, tiles each slice by the others, and joins the tiles that match. */
  private static List<Box> sliced(List<Box> boxes, List<Integer> axes) {
    if (boxes.isEmpty() || axes.isEmpty()) {
      return boxes.stream().limit(1).toList();
    }
    int axis = axes.getFirst();
    int[] lines =
        boxes.stream()
            .flatMapToInt(box -> IntStream.of(box.low(axis), box.high(axis)))
            .distinct()
            .sorted()
            .toArray();
    List<Box> tiles = new ArrayList<>();
    for (int n = 1; n < lines.length; n++) {
      int low = lines[n - 1];
      int high = lines[n];
      List<Box> slice =
          boxes.stream()
              .filter(box -> box.low(axis) <= low && high <= box.high(axis))
              .map(box -> box.with(axis, low, high))
              .toList();
      for (Box tile : sliced(slice, axes.subList(1, axes.size()))) {
        Optional<Box> before =
            tiles.stream()
                .filter(box -> box.high(axis) == low && box.with(axis, low, high).equals(tile))
                .findFirst();
        before.ifPresent(tiles::remove);
        tiles.add(before.map(tile::hull).orElse(tile));
      }
    }
    return tiles;
  }
}
