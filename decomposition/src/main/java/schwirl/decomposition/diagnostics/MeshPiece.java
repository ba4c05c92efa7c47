package schwirl.decomposition.diagnostics;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import schwirl.decomposition.cut.GasPiece;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.cut.stencil.CellPlace;
import schwirl.solver.cut.stencil.GasCell;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;
import schwirl.solver.subdomain.Subdomain;

/**
 * A whole cell of a mesh, or one piece of gas in a cut cell.
 *
 * @param number among the cell's pieces; 0 for a whole cell
 */
public record MeshPiece(BlockBox cell, int number) {
  /** A curved surface strays from its facets by less than this share of a cell's width. */
  static final double SAG = 0.1;

  /** The one that holds a point in the gas, or on a surface. */
  public static Optional<MeshPiece> at(Mesh mesh, Point point) {
    return near(mesh, point).filter(piece -> piece.depth(mesh, point) >= -SAG * piece.width(mesh));
  }

  /** The same, but also for a point within the solid part of a cut cell. */
  public static Optional<MeshPiece> near(Mesh mesh, Point point) {
    return mesh.cellAt(point)
        .or(() -> cutCellBeside(mesh, point))
        .flatMap(
            cell ->
                IntStream.range(0, Math.max(1, pieces(mesh, cell).size()))
                    .mapToObj(number -> new MeshPiece(cell, number))
                    .max(Comparator.comparingDouble(piece -> piece.depth(mesh, point))));
  }

  /** A point on a surface may lie on the edge of a covered cell, or just within it. */
  private static Optional<BlockBox> cutCellBeside(Mesh mesh, Point point) {
    if (mesh.cuts().isEmpty()) {
      return Optional.empty();
    }
    List<BlockBox> found = new ArrayList<>();
    for (Block block : mesh.geometry().blocks()) {
      for (int corner = 0; corner < 1 << mesh.dimension(); corner++) {
        Point moved = point;
        for (int axis = 0; axis < mesh.dimension(); axis++) {
          AxisGrid grid = block.along(axis);
          double step = SAG * grid.width(grid.cellAt(point.along(axis)));
          moved = moved.with(axis, point.along(axis) + ((corner >> axis) % 2 == 0 ? step : -step));
        }
        mesh.cellAt(moved).filter(cell -> !pieces(mesh, cell).isEmpty()).ifPresent(found::add);
      }
    }
    Bounds whole = mesh.geometry().bounds();
    return found.stream()
        .filter(_ -> gap(whole, point) == 0)
        .min(Comparator.comparingDouble(cell -> gap(mesh.bounds(cell), point)));
  }

  private static double gap(Bounds box, Point point) {
    return Point.of(
            axis -> point.along(axis) - Math.clamp(point.along(axis), box.from(axis), box.to(axis)))
        .length();
  }

  /** Those of a cut cell; none for any other. */
  static List<GasPiece> pieces(Mesh mesh, BlockBox cell) {
    Box at = cell.cells();
    return mesh.cuts().pieces(cell.block(), at.x0(), at.y0(), at.z0());
  }

  static boolean isWhole(Mesh mesh, BlockBox cell) {
    Box at = cell.cells();
    return pieces(mesh, cell).isEmpty()
        && !mesh.cuts().isCovered(cell.block(), at.x0(), at.y0(), at.z0());
  }

  public static MeshPiece of(CellPlace place) {
    return new MeshPiece(new BlockBox(place.block(), place.cell()), place.piece());
  }

  /** In a mesh with bodies. */
  GasCell volume(Mesh mesh) {
    Box at = cell.cells();
    return mesh.cuts().volumeAt(new CellPlace(cell.block(), at.x0(), at.y0(), at.z0(), number));
  }

  List<WallTriangle> walls(Mesh mesh) {
    return WallTriangle.of(
        pieces(mesh, cell).stream().skip(number).limit(1).toList(), mesh.dimension());
  }

  /** The largest of its cell's. */
  double width(Mesh mesh) {
    return IntStream.range(0, 3).mapToDouble(mesh.bounds(cell)::length).max().orElseThrow();
  }

  /**
   * How far a point of its cell is from its walls: negative behind them, and infinite with none.
   */
  double depth(Mesh mesh, Point point) {
    return WallTriangle.nearest(walls(mesh), point)
        .map(wall -> Math.copySign(wall.distance(point), wall.height(point)))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Its place in the arrays of a subdomain; empty unless that owns it. */
  public OptionalInt indexIn(Domain domain, int s) {
    BlockBox owned = domain.box(s);
    if (cell.block() != owned.block() || owned.cells().intersection(cell.cells()).isEmpty()) {
      return OptionalInt.empty();
    }
    Box at = cell.cells().relativeTo(owned.cells());
    Subdomain subdomain = domain.subdomains().get(s);
    return OptionalInt.of(
        number == 0
            ? subdomain.grid().index(at.x0(), at.y0(), at.z0())
            : requireNonNull(subdomain.cutCells())
                .cells()
                .pieces(at.x0(), at.y0(), at.z0())
                .get(number)
                .index());
  }
}
