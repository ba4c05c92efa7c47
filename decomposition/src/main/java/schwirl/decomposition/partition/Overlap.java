package schwirl.decomposition.partition;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.CellsAround;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.connection.FaceConnection;

/** Tiles the {@link CellsAround} a subdomain, and those beyond its seams. */
final class Overlap {
  /** How often the givers of a flux are followed to the givers of their own. */
  private static final int CLOSURE_ROUNDS = 3;

  private Overlap() {}

  /**
   * A few boxes that tile the cells within {@code depth} of a box.
   *
   * <p>The coarser side of a seam takes the finer side's flux, so a group solves the equations of
   * the whole mesh only if it has both sides. The cells that give such a flux are therefore added
   * at any depth, even 0.
   *
   * @param seams all between subdomains, each from the side that takes the flux; or none, to stop
   *     at seams
   * @param taken cells to leave out
   * @param wanted gives the parts of a box that may be had
   */
  static List<BlockBox> around(
      Mesh mesh,
      List<FaceConnection> seams,
      BlockBox blockBox,
      int depth,
      List<BlockBox> taken,
      Function<BlockBox, List<BlockBox>> wanted) {
    List<BlockBox> found = new ArrayList<>();
    if (depth > 0) {
      add(mesh, CellsAround.of(mesh, blockBox, depth), taken, wanted, found);
    }
    touching(seams.stream().flatMap(seam -> Stream.of(seam, seam.reversed())), blockBox)
        .map(seam -> seam.within(blockBox.cells()).orElseThrow())
        .forEach(seam -> add(mesh, beyond(mesh, seam, depth), taken, wanted, found));
    List<BlockBox> before = List.of();
    for (int round = 0; round < CLOSURE_ROUNDS && (round == 0 || !found.equals(before)); round++) {
      before = List.copyOf(found);
      for (BlockBox box : Stream.concat(Stream.of(blockBox), before.stream()).toList()) {
        List<BlockBox> givers =
            touching(seams.stream(), box)
                .map(seam -> seam.facing(box.cells()))
                .filter(facing -> !mesh.cuts().touches(facing))
                .toList();
        add(mesh, givers, taken, wanted, found);
      }
    }
    return found;
  }

  private static Stream<FaceConnection> touching(Stream<FaceConnection> seams, BlockBox box) {
    return seams.filter(
        seam ->
            seam.own().block() == box.block()
                && !seam.own().cells().intersection(box.cells()).isEmpty());
  }

  /** The cells beyond a seam: as far as {@code depth} of the finer cells, or up to a body. */
  private static List<BlockBox> beyond(Mesh mesh, FaceConnection seam, int depth) {
    int axis = seam.side().axis();
    double own = mesh.block(seam.own()).along(axis).width(seam.own().cells().low(axis));
    double other = mesh.block(seam.other()).along(axis).width(seam.other().cells().low(axis));
    for (int deep = (int) Math.ceil(depth * Math.min(1, own / other)); deep > 0; deep--) {
      if (!BodyTies.isNear(mesh, seam.other(), deep - 1 + mesh.ghostWidth())) {
        return deep == 1 ? List.of(seam.other()) : CellsAround.of(mesh, seam.other(), deep - 1);
      }
    }
    return List.of();
  }

  private static void add(
      Mesh mesh,
      List<BlockBox> boxes,
      List<BlockBox> taken,
      Function<BlockBox, List<BlockBox>> wanted,
      List<BlockBox> found) {
    for (BlockBox box : boxes) {
      for (BlockBox part : wanted.apply(box)) {
        List<BlockBox> rest = without(without(List.of(part), taken), found);
        rest.forEach(fresh -> merge(mesh, fresh, found));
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
