package schwirl.decomposition.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import schwirl.decomposition.cut.GasPiece;
import schwirl.decomposition.cut.WallPiece;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.grid.Point;

/** A straight line from one point to another. */
public record Line(Point from, Point to) {
  /** Crossings closer than this share of the line are one. */
  private static final double CLOSE = 1e-10;

  /** Less than this share of the way through a cut cell gets no point. */
  private static final double SLIVER = 1e-6;

  /** The axis along which it runs furthest. */
  public int mainAxis() {
    return IntStream.range(0, 3)
        .boxed()
        .max(Comparator.comparingDouble(axis -> Math.abs(span(axis))))
        .orElseThrow();
  }

  /**
   * The middle of its way through each whole cell and each piece of gas that it crosses, in order.
   */
  public List<Point> points(Mesh mesh) {
    List<Double> shares = new ArrayList<>();
    for (BlockBox region : mesh.regions()) {
      double[] cuts = cuts(mesh, region);
      for (int n = 1; n < cuts.length; n++) {
        double start = cuts[n - 1];
        double end = cuts[n];
        if (end - start > CLOSE) {
          // A line along the interface of two regions belongs to one of them.
          MeshPiece.near(mesh, at(0.5 * (start + end)))
              .map(MeshPiece::cell)
              .filter(cell -> mesh.regionAround(cell).equals(region))
              .ifPresent(cell -> inGas(mesh, cell, start, end).forEach(shares::add));
        }
      }
    }
    return shares.stream().sorted().map(this::at).toList();
  }

  /** The shares of its length at which it meets the surface of a solid, by that one's index. */
  public DoubleStream crossings(Mesh mesh, int solid) {
    Solid given = mesh.geometry().solids().get(solid);
    if (!given.cutsCells()) {
      return crossings(given.bounds());
    }
    List<WallPiece> walls =
        mesh.cuts().walls().stream().filter(wall -> wall.solid() == solid).toList();
    return WallTriangle.ofWalls(walls, mesh.dimension()).stream()
        .mapToDouble(wall -> wall.crossing(from, to))
        .filter(Double::isFinite);
  }

  /** The shares at which its part within a box begins and ends; none if it passes by. */
  public DoubleStream crossings(Bounds box) {
    double enters = 0;
    double leaves = 1;
    for (int axis = 0; axis < 3; axis++) {
      double low = box.from(axis) - from.along(axis);
      double high = box.to(axis) - from.along(axis);
      if (span(axis) != 0) {
        enters = Math.max(enters, Math.min(low / span(axis), high / span(axis)));
        leaves = Math.min(leaves, Math.max(low / span(axis), high / span(axis)));
      } else if (low > 0 || high < 0) {
        return DoubleStream.empty();
      }
    }
    return enters <= leaves ? DoubleStream.of(enters, leaves) : DoubleStream.empty();
  }

  /** The middles of those parts of its way through a cell that no body covers. */
  private DoubleStream inGas(Mesh mesh, BlockBox cell, double start, double end) {
    List<GasPiece> pieces = MeshPiece.pieces(mesh, cell);
    if (pieces.isEmpty()) {
      return DoubleStream.of(0.5 * (start + end));
    }
    double[] cuts =
        DoubleStream.concat(
                DoubleStream.of(start, end),
                WallTriangle.of(pieces, mesh.dimension()).stream()
                    .mapToDouble(wall -> wall.crossing(from, to))
                    .filter(share -> start < share && share < end))
            .sorted()
            .toArray();
    double slack = CLOSE * to.minus(from).length();
    return IntStream.range(1, cuts.length)
        .filter(n -> cuts[n] - cuts[n - 1] > SLIVER * (end - start))
        .mapToDouble(n -> 0.5 * (cuts[n - 1] + cuts[n]))
        .filter(
            share ->
                IntStream.range(0, pieces.size())
                    .anyMatch(
                        number -> new MeshPiece(cell, number).depth(mesh, at(share)) >= -slack));
  }

  /** The line's ends, and where it crosses a region's grid lines or their extensions. */
  private double[] cuts(Mesh mesh, BlockBox region) {
    DoubleStream.Builder cuts = DoubleStream.builder().add(0).add(1);
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      for (int line = region.cells().low(axis); line <= region.cells().high(axis); line++) {
        cuts.add((mesh.block(region).along(axis).face(line) - from.along(axis)) / span(axis));
      }
    }
    return cuts.build().filter(share -> share >= 0 && share <= 1).sorted().toArray();
  }

  private double span(int axis) {
    return to.along(axis) - from.along(axis);
  }

  /** The point at a share of its length. */
  public Point at(double share) {
    return Point.of(axis -> from.along(axis) + share * span(axis));
  }
}
