package schwirl.decomposition.diagnostics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.grid.Point;

/** A straight line from one point to another. */
public record Line(Point from, Point to) {
  /** Crossings closer than this share of the line are one. */
  private static final double CLOSE = 1e-10;

  /** The axis along which it runs furthest. */
  public int mainAxis() {
    return IntStream.range(0, 3)
        .boxed()
        .max(Comparator.comparingDouble(axis -> Math.abs(span(axis))))
        .orElseThrow();
  }

  /** The middle of its way through each cell of gas that it crosses, in order. */
  public List<Point> points(Mesh mesh) {
    List<Double> shares = new ArrayList<>();
    for (BlockBox region : mesh.regions()) {
      double[] cuts = cuts(mesh, region);
      for (int n = 1; n < cuts.length; n++) {
        double share = 0.5 * (cuts[n - 1] + cuts[n]);
        // A line along the interface of two regions belongs to one of them.
        if (cuts[n] - cuts[n - 1] > CLOSE
            && mesh.cellAt(at(share)).map(mesh::regionAround).equals(Optional.of(region))) {
          shares.add(share);
        }
      }
    }
    return shares.stream().sorted().map(this::at).toList();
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

  private Point at(double share) {
    return Point.of(axis -> from.along(axis) + share * span(axis));
  }
}
