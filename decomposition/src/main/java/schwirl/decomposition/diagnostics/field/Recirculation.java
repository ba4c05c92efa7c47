package schwirl.decomposition.diagnostics.field;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.Line;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.grid.Point;

/**
 * The length of the reverse flow behind a solid: from its rear to where the flow turns forward
 * again, on the line through its middle along the drag.
 */
public final class Recirculation {
  /** Reverse flow that is slower than this share of the fastest on the line is rounding. */
  private static final double FAINT = 1e-9;

  /** Lengths, and parts of a direction, below this share are nil. */
  private static final double CLOSE = 1e-9;

  private final Mesh mesh;
  private final Bounds whole;
  private final Point direction;
  private final List<FieldComponent> velocity;
  private final FieldSamplers samplers;

  /**
   * For a flow of two axes or three. Collective.
   *
   * @param angle of the drag from x towards y, in degrees
   * @param mean whether to take the mean flow, and not the current one
   */
  public Recirculation(FlowView flow, double angle, boolean mean) {
    mesh = flow.domain().mesh();
    whole = mesh.geometry().bounds();
    double turn = Math.toRadians(angle);
    Point exact = new Point(StrictMath.cos(turn), StrictMath.sin(turn), 0);
    direction = Point.of(axis -> Math.abs(exact.along(axis)) < CLOSE ? 0 : exact.along(axis));
    velocity =
        Stream.of("u", "v")
            .map(key -> FieldComponent.named(mean ? "mean_" + key : key).orElseThrow())
            .toList();
    samplers = FieldSamplers.of(flow, velocity);
  }

  /**
   * NaN if no reverse flow begins within the solid's own size of its rear, or if it reaches the
   * mesh's edge. One that reaches the next solid ends there. Collective; on the root alone.
   */
  public double behind(int solid) {
    Optional<Bounds> found = extent(solid);
    if (found.isEmpty()) {
      return Double.NaN;
    }
    Bounds body = found.get();
    Point middle = Point.of(axis -> place(body, axis));
    double reach = whole.high().minus(whole.low()).length();
    Line ray = new Line(middle.minus(direction.times(reach)), middle.plus(direction.times(reach)));
    double edge = ray.crossings(whole).max().orElse(0);
    double rear = ray.crossings(mesh, solid).max().orElse(edge);
    double end =
        IntStream.range(0, mesh.geometry().solids().size())
            .boxed()
            .flatMapToDouble(other -> ray.crossings(mesh, other))
            .filter(share -> share > rear)
            .reduce(edge, Math::min);
    if (end - rear < CLOSE) {
      return Double.NaN;
    }
    Line wake = new Line(ray.at(rear), ray.at(end));
    double length =
        turningPoint(wake, body.high().with(2, 0).minus(body.low().with(2, 0)).length());
    return Double.isInfinite(length)
        ? (end < edge ? 2 * reach * (end - rear) : Double.NaN)
        : length;
  }

  /** Within the mesh; empty for a solid that has no part there. */
  private Optional<Bounds> extent(int solid) {
    Solid given = mesh.geometry().solids().get(solid);
    if (!given.cutsCells()) {
      return Optional.of(given.bounds().intersection(whole));
    }
    return Bounds.around(
        mesh.cuts().walls().stream()
            .filter(wall -> wall.solid() == solid)
            .flatMap(wall -> wall.facets().stream())
            .flatMap(List::stream));
  }

  /**
   * Behind a solid that stands on one side of the mesh, as a step or half of a body does, the line
   * runs along that side, through the centres of the nearest cells.
   */
  private double place(Bounds body, int axis) {
    if (axis >= mesh.dimension()) {
      return 0;
    }
    double slack = CLOSE * whole.length(axis);
    boolean onLow = body.from(axis) < whole.from(axis) + slack;
    boolean onHigh = body.to(axis) > whole.to(axis) - slack;
    if (onLow == onHigh || direction.along(axis) != 0) {
      return body.middle(axis);
    }
    DoubleStream centres =
        mesh.geometry().blocks().stream()
            .mapToDouble(
                block -> block.along(axis).centre(onLow ? 0 : block.cells().high(axis) - 1));
    return (onLow ? centres.min() : centres.max()).orElseThrow();
  }

  /** Its distance along a line; NaN with no reverse flow nearby, and infinite if it never turns. */
  private double turningPoint(Line wake, double nearby) {
    List<Point> points = wake.points(mesh);
    double[] values = samplers.at(points, velocity);
    double[] distances =
        points.stream().mapToDouble(at -> at.minus(wake.from()).length()).toArray();
    double[] forward =
        IntStream.range(0, points.size())
            .mapToDouble(p -> values[2 * p] * direction.x() + values[2 * p + 1] * direction.y())
            .toArray();
    double faint = FAINT * Arrays.stream(forward).map(Math::abs).max().orElse(0);
    boolean reversed = false;
    for (int p = 0; p < forward.length && (reversed || p == 0 || distances[p] <= nearby); p++) {
      if (reversed && forward[p] >= 0) {
        double share = forward[p - 1] / (forward[p - 1] - forward[p]);
        return distances[p - 1] + share * (distances[p] - distances[p - 1]);
      }
      reversed |= forward[p] < -faint;
    }
    return reversed ? Double.POSITIVE_INFINITY : Double.NaN;
  }
}
