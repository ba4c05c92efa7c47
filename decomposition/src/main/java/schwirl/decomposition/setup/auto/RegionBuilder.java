package schwirl.decomposition.setup.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.CellsAround;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.mesh.connection.FaceConnection;
import schwirl.decomposition.partition.BodyTies;
import schwirl.decomposition.partition.LevelSplitter;
import schwirl.decomposition.partition.imex.ImplicitRegion;
import schwirl.decomposition.partition.imex.Tiling;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/**
 * Makes an {@link ImplicitRegion} of the cells that are thinner than some width. An overlap can
 * cross neither a non-matching interface nor a body, so the region takes in each that it would
 * reach, with a few cells around it.
 */
public final class RegionBuilder {
  private final Mesh mesh;
  private final List<BlockBox> inside = new ArrayList<>();
  private final List<BlockBox> outside = new ArrayList<>();

  /** The cells along each non-matching interface, and around each part of a body. */
  private final List<List<BlockBox>> obstacles = new ArrayList<>();

  public RegionBuilder(Mesh mesh, double width) {
    this.mesh = mesh;
    mesh.regions().forEach(region -> sort(region, 0, false, width));
    for (FaceConnection seam : mesh.seams()) {
      int axis = seam.side().axis();
      obstacles.add(Stream.concat(along(seam.own(), axis), along(seam.other(), axis)).toList());
    }
    for (BlockBox tile : Stream.concat(inside.stream(), outside.stream()).toList()) {
      Stream.concat(
              mesh.cuts().covered(tile).stream(),
              mesh.cuts().bandCells(tile).stream().map(cell -> cell.place().cell()))
          .reduce(Box::hull)
          .map(hull -> List.of(new BlockBox(tile.block(), hull)))
          .ifPresent(
              body -> obstacles.add(around(body, Math.max(BodyTies.MARGIN, mesh.ghostWidth()))));
    }
  }

  /** Cuts a box, along this axis and the later ones, wherever its cells pass the width. */
  private void sort(BlockBox box, int axis, boolean thin, double width) {
    if (thin || axis == mesh.dimension()) {
      (thin ? inside : outside).add(box);
      return;
    }
    // The slowest axis first, which keeps the rows long.
    int along = mesh.dimension() - 1 - axis;
    AxisGrid lines = mesh.block(box).along(along);
    for (int low = box.cells().low(along), high = low; low < box.cells().high(along); low = high) {
      boolean run = lines.width(low) < width;
      while (high < box.cells().high(along) && (lines.width(high) < width) == run) {
        high++;
      }
      sort(new BlockBox(box.block(), box.cells().with(along, low, high)), axis + 1, run, width);
    }
  }

  /** As many layers as there are of ghosts, and as much longer, so that they fill the corners. */
  private Stream<BlockBox> along(BlockBox layer, int axis) {
    int depth = mesh.ghostWidth();
    Box cells = layer.cells();
    return around(List.of(layer), depth).stream()
        .map(
            box ->
                box.block() == layer.block()
                    ? new BlockBox(
                        box.block(),
                        box.cells()
                            .intersection(
                                box.cells()
                                    .with(
                                        axis,
                                        cells.low(axis) - depth + 1,
                                        cells.high(axis) + depth - 1)))
                    : box)
        .filter(box -> !box.cells().isEmpty());
  }

  private List<BlockBox> around(List<BlockBox> boxes, int depth) {
    return boxes.stream()
        .flatMap(box -> depth == 0 ? Stream.of(box) : CellsAround.of(mesh, box, depth).stream())
        .toList();
  }

  /** The cells that are thin, before any are added. */
  long cells() {
    return inside.stream().mapToLong(box -> box.cells().cells()).sum();
  }

  /**
   * The region; empty if it has no cell, or all.
   *
   * @param reach the distance that the overlap must cover
   * @param least the cells that it must have in any case
   */
  public Optional<ImplicitRegion> build(double reach, int least) {
    int depth = 0;
    do {
      takeObstaclesWithin(0);
      depth = Math.max(least, cellsWithin(reach));
    } while (takeObstaclesWithin(depth));
    if (inside.isEmpty() || outside.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        new ImplicitRegion(
            Tiling.fewest(mesh, inside),
            LevelSplitter.cut(mesh, Tiling.fewest(mesh, outside)),
            depth,
            reach));
  }

  /** Returns whether there were any. */
  private boolean takeObstaclesWithin(int depth) {
    List<BlockBox> reached = around(inside, depth);
    List<List<BlockBox>> met =
        obstacles.stream()
            .filter(boxes -> boxes.stream().anyMatch(box -> ImplicitRegion.meets(reached, box)))
            .toList();
    obstacles.removeAll(met);
    met.forEach(boxes -> boxes.forEach(this::take));
    if (depth == 0 && !met.isEmpty()) {
      takeObstaclesWithin(0);
    }
    return !met.isEmpty();
  }

  private void take(BlockBox wanted) {
    for (BlockBox tile : List.copyOf(outside)) {
      Box part = tile.cells().intersection(wanted.cells());
      if (tile.block() == wanted.block() && !part.isEmpty()) {
        outside.remove(tile);
        tile.cells().minus(part).forEach(rest -> outside.add(new BlockBox(tile.block(), rest)));
        inside.add(new BlockBox(tile.block(), part));
      }
    }
  }

  /** The most cells that lie within a distance of the edge, and one more. */
  private int cellsWithin(double distance) {
    int most = 0;
    for (BlockBox box : inside) {
      for (Side side : Side.all(mesh.dimension())) {
        for (FaceConnection connection : mesh.matchingConnections(box, side)) {
          if (ImplicitRegion.meets(outside, connection.other())) {
            most = Math.max(most, cellsFrom(connection.other(), side, distance));
          }
        }
      }
    }
    return most + 1;
  }

  private int cellsFrom(BlockBox layer, Side side, double distance) {
    AxisGrid lines = mesh.block(layer).along(side.axis());
    int first = layer.cells().low(side.axis());
    int count = 0;
    for (double covered = 0; covered < distance && count < lines.cells(); count++) {
      covered += lines.width(Math.clamp(first + (long) side.sign() * count, 0, lines.cells() - 1));
    }
    return count;
  }
}
