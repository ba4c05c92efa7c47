package schwirl.decomposition.geometry;

import java.util.ArrayList;
import java.util.List;
import schwirl.solver.grid.Box;

/** Finds the boxes that share cells with a given one, without looking at them all. */
public final class BoxIndex {
  private final List<BlockBox> blockBoxes;

  /** A binary tree over runs of the list, whose node n has the children 2n and 2n + 1. */
  private final Box[] hulls;

  /** Takes at least one box. Quick if neighbours are near each other in the list. */
  public BoxIndex(List<BlockBox> blockBoxes) {
    this.blockBoxes = List.copyOf(blockBoxes);
    hulls = new Box[4 * blockBoxes.size()];
    build(1, 0, blockBoxes.size());
  }

  private Box build(int node, int from, int to) {
    int middle = (from + to) >>> 1;
    hulls[node] =
        to - from == 1
            ? blockBoxes.get(from).cells()
            : build(2 * node, from, middle).hull(build(2 * node + 1, middle, to));
    return hulls[node];
  }

  /** The places in the list, in order. */
  public List<Integer> overlapping(BlockBox wanted) {
    List<Integer> found = new ArrayList<>();
    search(1, 0, blockBoxes.size(), wanted, found);
    return found;
  }

  private void search(int node, int from, int to, BlockBox wanted, List<Integer> found) {
    if (hulls[node].intersection(wanted.cells()).isEmpty()) {
      return;
    }
    if (to - from > 1) {
      int middle = (from + to) >>> 1;
      search(2 * node, from, middle, wanted, found);
      search(2 * node + 1, middle, to, wanted, found);
    } else if (blockBoxes.get(from).block() == wanted.block()) {
      found.add(from);
    }
  }
}
