package schwirl.decomposition.domain.remap;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.decomposition.cut.GasPiece;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.grid.Point;

/**
 * The stored gas whose mean is the state of one whole cell or piece of a new mesh.
 *
 * @param share of the new volume that the stored mesh covers
 */
record Donors(List<Donor> list, double share) {
  /** A cell that lacks less than this share of its volume is covered: blocks meet only so well. */
  private static final double WHOLE = 1e-6;

  /**
   * A part of a whole stored cell or of a piece.
   *
   * @param offset of the part's centre from the cell's
   */
  record Donor(MeshSearch.Cell cell, int piece, double volume, Point offset) {}

  /**
   * Finds them from the geometry alone.
   *
   * @param box of the new cell
   * @param pieces of the new cell; none if it is whole
   * @param piece the one that is asked for
   */
  static Donors of(MeshSearch source, Bounds box, List<GasPiece> pieces, int piece) {
    Point centroid = pieces.isEmpty() ? Point.of(box::middle) : pieces.get(piece).centroid();
    List<Donor> all = new ArrayList<>();
    double covered = 0;
    for (MeshSearch.Cell cell : source.within(box)) {
      Bounds part = part(source, source.bounds(cell), box);
      covered += source.volume(part);
      if (!source.isCovered(cell)) {
        addGas(source, cell, part, centroid, all);
      }
    }
    List<Donor> found = pieces.size() < 2 ? all : onSideOf(source, all, box, pieces, piece);
    if (found.isEmpty()) {
      found = all.isEmpty() ? nearest(source, centroid) : all;
    }
    double share = covered / source.volume(box);
    // What a piece's cell has outside the stored mesh may well be solid.
    return new Donors(
        found, found.isEmpty() ? 0 : share > 1 - WHOLE || !pieces.isEmpty() ? 1 : share);
  }

  /** For a new volume that is a stored one. */
  static Donors itself(MeshSearch.Cell cell, int piece) {
    return new Donors(List.of(new Donor(cell, piece, 1, Point.ZERO)), 1);
  }

  /** What a stored cell shares with a box. A line that both have is taken from the stored cell. */
  private static Bounds part(MeshSearch source, Bounds own, Bounds box) {
    return new Bounds(
        Point.of(
            axis ->
                axis < source.dimension()
                        && box.from(axis) > own.from(axis) + source.tolerance(axis)
                    ? box.from(axis)
                    : own.from(axis)),
        Point.of(
            axis ->
                axis < source.dimension() && box.to(axis) < own.to(axis) - source.tolerance(axis)
                    ? box.to(axis)
                    : own.to(axis)));
  }

  /** A piece counts as spread evenly over its cell, but only on its own side of a thin body. */
  private static void addGas(
      MeshSearch source, MeshSearch.Cell cell, Bounds part, Point centroid, List<Donor> donors) {
    Bounds own = source.bounds(cell);
    List<GasPiece> pieces = source.pieces(cell);
    if (pieces.isEmpty()) {
      Point offset = Point.of(axis -> part.middle(axis) - own.middle(axis));
      donors.add(new Donor(cell, 0, source.volume(part), offset));
    }
    double share = source.volume(part) / source.volume(own);
    for (int n = 0; n < pieces.size(); n++) {
      if (share == 1 || pieces.size() == 1 || n == holder(pieces, flat(source, centroid))) {
        donors.add(new Donor(cell, n, share * pieces.get(n).volume(), Point.ZERO));
      }
    }
  }

  private static List<Donor> onSideOf(
      MeshSearch source, List<Donor> donors, Bounds box, List<GasPiece> pieces, int piece) {
    return donors.stream()
        .filter(
            donor -> {
              Point at = source.centroid(donor.cell, donor.piece);
              return piece
                  == holder(
                      pieces,
                      Point.of(
                          axis -> axis < source.dimension() ? at.along(axis) : box.middle(axis)));
            })
        .toList();
  }

  /** The piece of a cell on whose side of the walls a point lies. */
  private static int holder(List<GasPiece> pieces, Point point) {
    return IntStream.range(0, pieces.size())
        .boxed()
        .max(Comparator.comparingDouble(n -> clearance(pieces.get(n), point)))
        .orElseThrow();
  }

  /** How far a point lies in front of the nearest wall of a piece; negative behind it. */
  private static double clearance(GasPiece piece, Point point) {
    return piece.walls().stream()
        .min(Comparator.comparingDouble(wall -> wall.centroid().minus(point).length()))
        .map(wall -> point.minus(wall.centroid()).dot(wall.area()) / wall.area().length())
        .orElse(0.0);
  }

  /** Two meshes cut a body a little differently, so one has slivers of gas that the other lacks. */
  static List<Donor> nearest(MeshSearch source, Point centroid) {
    Point point = flat(source, centroid);
    List<Donor> near = new ArrayList<>();
    source
        .at(point)
        .map(source::bounds)
        .map(own -> own.high().minus(own.low()))
        .map(reach -> source.within(new Bounds(point.minus(reach), point.plus(reach))))
        .orElse(List.of())
        .stream()
        .filter(cell -> !source.isCovered(cell))
        .forEach(
            cell -> {
              List<GasPiece> pieces = source.pieces(cell);
              near.add(
                  new Donor(cell, pieces.isEmpty() ? 0 : holder(pieces, point), 1, Point.ZERO));
            });
    return near.stream()
        .min(
            Comparator.comparingDouble(
                donor -> source.centroid(donor.cell, donor.piece).minus(point).length()))
        .stream()
        .toList();
  }

  private static Point flat(MeshSearch source, Point point) {
    return Point.of(axis -> axis < source.dimension() ? point.along(axis) : 0);
  }
}
