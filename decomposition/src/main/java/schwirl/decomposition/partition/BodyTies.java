package schwirl.decomposition.partition;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.BoxIndex;
import schwirl.decomposition.mesh.CellsAround;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.connection.FaceConnection;
import schwirl.solver.grid.Box;

/**
 * Finds the subdomains that a body <em>ties</em> together. Neither state redistribution nor a flux
 * register can work across an interface that passes near a body, unless its two sides take the same
 * steps. An interface inside a body ties as well, so that no group is left with no gas to set its
 * step.
 */
public final class BodyTies {
  /** The farthest that the fits at a wall read beyond the band, in cells. */
  public static final int MARGIN = 2;

  private record Tie(int one, int other) {}

  private final List<Tie> ties = new ArrayList<>();

  /** Ties each subdomain to those that own a covered cell, or one of the band, within a depth. */
  BodyTies(Mesh mesh, List<BlockBox> boxes, int depth) {
    if (mesh.cuts().isEmpty()) {
      return;
    }
    BoxIndex index = new BoxIndex(boxes);
    for (int s = 0; s < boxes.size(); s++) {
      for (BlockBox near : CellsAround.of(mesh, boxes.get(s), depth)) {
        for (int other : index.overlapping(near)) {
          Box part = near.cells().intersection(boxes.get(other).cells());
          if (other != s && mesh.cuts().touches(new BlockBox(near.block(), part))) {
            ties.add(new Tie(s, other));
          }
        }
      }
    }
    for (FaceConnection seam : mesh.seams()) {
      if (!mesh.cuts().covered(seam.own()).isEmpty()) {
        for (int own : index.overlapping(seam.own())) {
          index.overlapping(seam.other()).forEach(other -> ties.add(new Tie(own, other)));
        }
      }
    }
  }

  /** Whether a body has a covered cell, or one of the band, within a depth of a box. */
  static boolean isNear(Mesh mesh, BlockBox box, int depth) {
    return !mesh.cuts().isEmpty()
        && CellsAround.of(mesh, box, depth).stream().anyMatch(mesh.cuts()::touches);
  }

  /** The subdomains that are tied to another, of those that pass a test. */
  BitSet among(IntPredicate wanted) {
    BitSet tied = new BitSet();
    for (Tie tie : ties) {
      if (wanted.test(tie.one) && wanted.test(tie.other)) {
        tied.set(tie.one);
        tied.set(tie.other);
      }
    }
    return tied;
  }

  /** Raises each subdomain's number to the largest among those that a chain of ties leads to. */
  void raise(double[] numbers) {
    for (boolean raised = true; raised; ) {
      raised = false;
      for (Tie tie : ties) {
        raised |= numbers[tie.one] != numbers[tie.other];
        numbers[tie.one] = Math.max(numbers[tie.one], numbers[tie.other]);
        numbers[tie.other] = numbers[tie.one];
      }
    }
  }
}
