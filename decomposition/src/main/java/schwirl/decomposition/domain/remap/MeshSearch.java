package schwirl.decomposition.domain.remap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.decomposition.cut.GasPiece;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;

/**
 * A mesh, searched by position. Along an axis that it lacks, it has no ends. Any thread may use it.
 */
final class MeshSearch {
  /** Grid lines that are this close, relative to the largest coordinate, differ by rounding. */
  private static final double ROUNDING = 2e-15;

  /** A cell by its block's indices, with the number of the region that holds it. */
  record Cell(int region, int i, int j, int k) {
    int along(int axis) {
      return axis == 0 ? i : axis == 1 ? j : k;
    }
  }

  private final Mesh mesh;
  private final List<BlockBox> regions;
  private final List<Bounds> extents;

  /** The grid lines, by block and axis. */
  private final double[][][] faces;

  private final double[] tolerances = new double[3];

  MeshSearch(Mesh mesh) {
    this.mesh = mesh;
    regions = mesh.regions();
    extents = regions.stream().map(mesh::bounds).toList();
    faces = mesh.geometry().blocks().stream().map(MeshSearch::faces).toArray(double[][][]::new);
    Bounds all = mesh.geometry().bounds();
    Arrays.setAll(
        tolerances, axis -> ROUNDING * Math.max(Math.abs(all.from(axis)), Math.abs(all.to(axis))));
  }

  /** A block's grid lines along each of its axes. */
  private static double[][] faces(Block block) {
    return block.axisGrids().stream()
        .map(lines -> IntStream.rangeClosed(0, lines.cells()).mapToDouble(lines::face).toArray())
        .toArray(double[][]::new);
  }

  Mesh mesh() {
    return mesh;
  }

  int dimension() {
    return mesh.dimension();
  }

  List<BlockBox> regions() {
    return regions;
  }

  int block(Cell cell) {
    return regions.get(cell.region).block();
  }

  Bounds bounds(Cell cell) {
    double[][] lines = faces[block(cell)];
    return new Bounds(
        Point.of(axis -> axis < lines.length ? lines[axis][cell.along(axis)] : 0),
        Point.of(axis -> axis < lines.length ? lines[axis][cell.along(axis) + 1] : 0));
  }

  double centre(Cell cell, int axis) {
    double[] lines = faces[block(cell)][axis];
    return 0.5 * (lines[cell.along(axis)] + lines[cell.along(axis) + 1]);
  }

  /** The distance along an axis within which two grid lines are one. */
  double tolerance(int axis) {
    return tolerances[axis];
  }

  double volume(Bounds bounds) {
    double volume = 1;
    for (int axis = 0; axis < dimension(); axis++) {
      volume *= bounds.length(axis);
    }
    return volume;
  }

  boolean isCovered(Cell cell) {
    return mesh.cuts().isCovered(block(cell), cell.i, cell.j, cell.k);
  }

  /** None if the cell is whole or covered. */
  List<GasPiece> pieces(Cell cell) {
    return mesh.cuts().pieces(block(cell), cell.i, cell.j, cell.k);
  }

  /** The cells, covered ones too, that share more with a box than rounding explains. */
  List<Cell> within(Bounds box) {
    List<Cell> found = new ArrayList<>();
    for (int r = 0; r < regions.size(); r++) {
      int region = r;
      if (meets(extents.get(r), box)) {
        within(region, box).forEach((i, j, k) -> found.add(new Cell(region, i, j, k)));
      }
    }
    return found;
  }

  /** Those of one region. */
  Box within(int region, Bounds box) {
    Box cells = regions.get(region).cells();
    for (int axis = 0; axis < dimension(); axis++) {
      double[] lines = faces[regions.get(region).block()][axis];
      cells =
          cells.with(
              axis,
              Math.max(cells.low(axis), linesUpTo(lines, box.from(axis) + tolerances[axis]) - 1),
              Math.min(cells.high(axis), linesUpTo(lines, box.to(axis) - tolerances[axis])));
    }
    return cells;
  }

  private boolean meets(Bounds region, Bounds box) {
    for (int axis = 0; axis < dimension(); axis++) {
      if (box.to(axis) < region.from(axis) || box.from(axis) > region.to(axis)) {
        return false;
      }
    }
    return true;
  }

  private static int linesUpTo(double[] lines, double position) {
    int found = Arrays.binarySearch(lines, position);
    return found < 0 ? -found - 1 : found + 1;
  }

  /** The cell that holds a point, which may be a covered one. */
  Optional<Cell> at(Point point) {
    for (int r = 0; r < regions.size(); r++) {
      if (meets(extents.get(r), new Bounds(point, point))) {
        int[] cell = new int[3];
        Box cells = regions.get(r).cells();
        for (int axis = 0; axis < dimension(); axis++) {
          cell[axis] =
              Math.clamp(
                  linesUpTo(faces[regions.get(r).block()][axis], point.along(axis)) - 1,
                  cells.low(axis),
                  cells.high(axis) - 1);
        }
        return Optional.of(new Cell(r, cell[0], cell[1], cell[2]));
      }
    }
    return Optional.empty();
  }

  /** The cell across a face, an edge or a corner, with a step of -1, 0 or 1 along each axis. */
  Optional<Cell> beside(Cell cell, int di, int dj, int dk) {
    Cell next = new Cell(cell.region, cell.i + di, cell.j + dj, cell.k + dk);
    if (regions.get(cell.region).cells().contains(next.i, next.j, next.k)) {
      return Optional.of(next);
    }
    Bounds own = bounds(cell);
    Point step = new Point(di, dj, dk);
    return at(Point.of(axis -> own.middle(axis) + 0.501 * step.along(axis) * own.length(axis)));
  }

  /** The whole cells and pieces that a cell has. */
  int volumes(Cell cell) {
    return isCovered(cell) ? 0 : Math.max(1, pieces(cell).size());
  }

  double volume(Cell cell, int piece) {
    List<GasPiece> pieces = pieces(cell);
    return pieces.isEmpty() ? volume(bounds(cell)) : pieces.get(piece).volume();
  }

  Point centroid(Cell cell, int piece) {
    List<GasPiece> pieces = pieces(cell);
    return pieces.isEmpty() ? Point.of(bounds(cell)::middle) : pieces.get(piece).centroid();
  }
}
