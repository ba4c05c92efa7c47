package schwirl.decomposition.partition;

import java.util.List;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.grid.Box;

/** Cuts graded regions into boxes of like cells, so that small cells hold back few others. */
public final class LevelSplitter {

  /** A cut must save this share of the whole mesh's work. */
  private static final double WORTHWHILE = 0.005;

  private static final int THINNEST = 8;

  /** The places tried along an axis. */
  private static final int TRIES = 64;

  private final Mesh mesh;
  private final Effort effort;
  private final double finest;

  /** That of the smallest cut cell, whose steps a body imposes on the boxes that it ties. */
  private final double bodyFineness;

  private LevelSplitter(Mesh mesh) {
    this.mesh = mesh;
    finest = mesh.regions().stream().mapToDouble(mesh::fineness).max().orElseThrow();
    effort = PartitionMode.LOCAL.effort(mesh);
    bodyFineness =
        mesh.cuts().pieces().stream()
            .mapToDouble(
                piece -> mesh.fineness(new BlockBox(piece.place().block(), piece.place().cell())))
            .max()
            .orElse(0);
  }

  /** Boxes that tile the gas, and depend on the mesh alone. */
  public static List<BlockBox> cut(Mesh mesh) {
    return cut(mesh, mesh.regions());
  }

  /** The same for some of the gas, whose work alone counts. */
  public static List<BlockBox> cut(Mesh mesh, List<BlockBox> tiles) {
    LevelSplitter grading = new LevelSplitter(mesh);
    List<BlockBox> boxes = tiles;
    for (int before = 0; before < boxes.size(); ) {
      before = boxes.size();
      double least = WORTHWHILE * boxes.stream().mapToDouble(grading::cost).sum();
      boxes = boxes.stream().flatMap(box -> grading.halve(box, least).stream()).toList();
    }
    return boxes;
  }

  /** The work for each of the smallest steps, at the pace of the box's level. */
  private double cost(BlockBox blockBox) {
    double fineness = mesh.fineness(blockBox);
    if (fineness < bodyFineness && BodyTies.isNear(mesh, blockBox, BodyTies.MARGIN)) {
      fineness = bodyFineness;
    }
    return Math.scalb((double) effort.of(blockBox), -Partition.octave(finest / fineness));
  }

  /** The two parts that save most, or the box itself if none save {@code least}. */
  private List<BlockBox> halve(BlockBox blockBox, double least) {
    Box box = blockBox.cells();
    List<BlockBox> best = List.of(blockBox);
    double lowest = cost(blockBox) - least;
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      for (int line = box.low(axis) + THINNEST;
          line <= box.high(axis) - THINNEST;
          line += 1 + box.size(axis) / TRIES) {
        BlockBox low = new BlockBox(blockBox.block(), box.with(axis, box.low(axis), line));
        BlockBox high = new BlockBox(blockBox.block(), box.with(axis, line, box.high(axis)));
        double both = cost(low) + cost(high);
        if (both < lowest) {
          lowest = both;
          best = List.of(low, high);
        }
      }
    }
    return best;
  }
}
