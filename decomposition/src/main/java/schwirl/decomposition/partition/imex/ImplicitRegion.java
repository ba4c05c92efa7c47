package schwirl.decomposition.partition.imex;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.CellsAround;
import schwirl.decomposition.mesh.Mesh;

/**
 * The cells that take implicit steps in a mesh whose other cells take explicit ones. It does not
 * depend on the partition, none of whose subdomains may straddle its edge. Neither that edge nor
 * the overlap may come near a body or a non-matching interface.
 *
 * @param inside boxes that tile it
 * @param outside boxes that tile the other cells
 * @param overlap the cells beyond its edge that an implicit step solves for as well
 * @param reach a distance that the overlap covers everywhere. No wave may cross it in one step
 */
public record ImplicitRegion(
    List<BlockBox> inside, List<BlockBox> outside, int overlap, double reach) {
  /** For a mesh whose cells all have one integrator. */
  public static final ImplicitRegion NONE = new ImplicitRegion(List.of(), List.of(), 0, 0);

  public ImplicitRegion {
    inside = List.copyOf(inside);
    outside = List.copyOf(outside);
  }

  /** Whether a box shares a cell with any of some others. */
  public static boolean meets(List<BlockBox> boxes, BlockBox other) {
    return boxes.stream()
        .anyMatch(
            box ->
                box.block() == other.block() && !box.cells().intersection(other.cells()).isEmpty());
  }

  public boolean isEmpty() {
    return inside.isEmpty();
  }

  /** Whether a box that does not straddle its edge lies in it. */
  public boolean holds(BlockBox box) {
    return meets(inside, box);
  }

  public boolean isStraddledBy(BlockBox box) {
    return meets(inside, box) && meets(outside, box);
  }

  /** Boxes that tile the gas. */
  public List<BlockBox> tiles() {
    return Stream.concat(inside.stream(), outside.stream()).toList();
  }

  /** Boxes that tile the overlap. */
  public List<BlockBox> overlapTiles(Mesh mesh) {
    List<BlockBox> parts = new ArrayList<>();
    for (BlockBox box : overlap == 0 ? List.<BlockBox>of() : inside) {
      for (BlockBox near : CellsAround.of(mesh, box, overlap)) {
        outside.stream()
            .filter(tile -> tile.block() == near.block())
            .forEach(
                tile ->
                    parts.add(new BlockBox(tile.block(), tile.cells().intersection(near.cells()))));
      }
    }
    return Tiling.fewest(mesh, parts);
  }

  /** The covered ones included. */
  public long cells() {
    return inside.stream().mapToLong(box -> box.cells().cells()).sum();
  }
}
