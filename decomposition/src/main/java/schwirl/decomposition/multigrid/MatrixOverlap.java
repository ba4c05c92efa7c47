package schwirl.decomposition.multigrid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.BoxIndex;
import schwirl.decomposition.mesh.CopiedGhosts;
import schwirl.solver.grid.Box;
import schwirl.solver.implicit.ApproximateJacobian;
import schwirl.solver.sparse.BlockMatrix;
import schwirl.solver.sparse.DenseBlocks;

/**
 * The overlap of restricted additive Schwarz (Cai and Sarkis 1999). The matrix of each subdomain
 * also covers those of its ghost cells that are cells of other members, and takes their rows and
 * their right-hand sides from those. There is none across a seam.
 */
final class MatrixOverlap {
  /** Cells of a donor that lie in the overlap of a receiver, in the indices of each. */
  private record Copy(int donor, Box cells, int receiver, Box ghosts) {}

  private final SystemLayout layout;
  private final List<Copy> copies = new ArrayList<>();

  MatrixOverlap(SystemLayout layout) {
    this.layout = layout;
    List<BlockBox> boxes = layout.boxes();
    BoxIndex index = new BoxIndex(boxes);
    for (int receiver = 0; receiver < boxes.size(); receiver++) {
      for (CopiedGhosts source : layout.mesh().ghosts(boxes.get(receiver)).copied()) {
        if (source.behind() != null) {
          continue;
        }
        for (int donor : index.overlapping(source.donors())) {
          Box owned = boxes.get(donor).cells();
          Box shared = owned.intersection(source.donors().cells());
          if (layout.holds(donor) || layout.holds(receiver)) {
            copies.add(
                new Copy(
                    donor,
                    shared.relativeTo(owned),
                    receiver,
                    shared.relativeTo(source.donors().cells()).placedAt(source.ghosts())));
          }
        }
      }
    }
  }

  /** For each part, the box of its own cells and its overlap. */
  List<Box> boxes() {
    List<Box> boxes = new ArrayList<>();
    for (int part = 0; part < layout.parts(); part++) {
      Box owned = layout.boxes().get(layout.member(part)).cells();
      boxes.add(owned.relativeTo(owned));
    }
    for (Copy copy : copies) {
      if (layout.holds(copy.receiver)) {
        int part = layout.part(copy.receiver);
        boxes.set(part, boxes.get(part).hull(copy.ghosts));
      }
    }
    return boxes;
  }

  /** Fills the overlaps of the parts' matrices, part by part. */
  Scatter rows(List<ApproximateJacobian> parts, DenseBlocks blocks) {
    Scatter scatter = new Scatter(layout, blocks.length(), false);
    for (int n = 0; n <= 2 * layout.mesh().dimension(); n++) {
      int array = n;
      addTo(
          scatter,
          (part, cells) -> {
            BlockMatrix matrix = parts.get(part).matrix();
            return new Scatter.End(
                matrix.arrays().get(array),
                indices(matrix, cells).map(cell -> cell * blocks.length()).toArray());
          });
    }
    return scatter;
  }

  /** The same for their inputs. */
  Scatter inputs(List<ApproximateJacobian> parts, DenseBlocks blocks) {
    Scatter scatter = new Scatter(layout, blocks.pitch(), false);
    addTo(
        scatter,
        (part, cells) -> {
          BlockMatrix matrix = parts.get(part).matrix();
          return new Scatter.End(
              parts.get(part).input(), indices(matrix, cells).map(matrix::place).toArray());
        });
    return scatter;
  }

  private void addTo(Scatter scatter, BiFunction<Integer, Box, Scatter.End> ends) {
    for (Copy copy : copies) {
      int target = layout.part(copy.receiver);
      scatter.add(
          copy.donor,
          () -> ends.apply(layout.part(copy.donor), copy.cells),
          copy.receiver,
          () -> ends.apply(target, copy.ghosts),
          target);
    }
  }

  private static IntStream indices(BlockMatrix matrix, Box cells) {
    IntStream.Builder indices = IntStream.builder();
    cells.forEach((i, j, k) -> indices.add(matrix.index(i, j, k)));
    return indices.build();
  }
}
