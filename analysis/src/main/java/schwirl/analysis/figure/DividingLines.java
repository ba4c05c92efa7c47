package schwirl.analysis.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.analysis.section.Raster;
import schwirl.analysis.section.WallEdge;
import schwirl.solver.grid.Point;

/**
 * Takes the dividing streamlines out of the contour at a wall's own level. The stream function is
 * flat along a wall, so within the first cell that contour follows nothing but the scheme's error.
 * Those parts are cut away, and what is left is continued straight to the wall.
 */
final class DividingLines {
  /** In cells from a wall: a line is cut where it comes nearer than this. */
  private static final double CUT = 0.7;

  /** And is left out if it never gets further than this. */
  private static final double CLEAR = 1.3;

  /** In cells: the longest continuation. */
  private static final double REACH = 5;

  private final Raster stream;
  private final List<WallEdge> edges;

  DividingLines(Raster stream, List<WallEdge> edges) {
    this.stream = stream;
    this.edges = edges;
  }

  /**
   * Those of a wall whose level is known to within some error. They are led through a stagnation
   * point in the gas that has that level, so that they close the bubble there.
   */
  List<Line> at(double wall, double error) {
    double[] values = stream.values();
    Raster corrected =
        IntStream.range(0, values.length)
            .filter(
                pixel ->
                    Math.abs(values[pixel] - wall) < error
                        && isSaddle(pixel)
                        && gap(stream.centre(pixel)) > CLEAR)
            .boxed()
            .min(Comparator.comparingDouble(pixel -> Math.abs(values[pixel] - wall)))
            .map(saddle -> raisedAround(stream.centre(saddle), wall - values[saddle]))
            .orElse(stream);
    return Contours.of(corrected, wall, Line.Kind.DIVIDING).stream()
        .flatMap(contour -> parts(contour).stream())
        .toList();
  }

  /** The stream function with a smooth bump, which has died away at the nearest wall. */
  private Raster raisedAround(Point top, double height) {
    double radius = edges.stream().mapToDouble(edge -> edge.distance(top)).min().orElseThrow();
    double[] values = stream.values().clone();
    for (int pixel = 0; pixel < values.length; pixel++) {
      double share = Math.min(1, stream.centre(pixel).minus(top).length() / radius);
      values[pixel] += height * (1 - share * share * (3 - 2 * share));
    }
    return new Raster(stream.view(), stream.width(), stream.height(), values);
  }

  /** Whether the ring of pixels around one rises above it twice. */
  private boolean isSaddle(int pixel) {
    int width = stream.width();
    double[] values = stream.values();
    if (pixel < width || pixel >= values.length - width || (pixel + 1) % width < 2) {
      return false;
    }
    int[] ring = {1, width + 1, width, width - 1, -1, -width - 1, -width, 1 - width, 1};
    return IntStream.range(1, ring.length)
            .filter(
                n ->
                    values[pixel + ring[n - 1]] <= values[pixel]
                        && values[pixel + ring[n]] > values[pixel])
            .count()
        > 1;
  }

  private List<Line> parts(Line contour) {
    List<Point> points = contour.points();
    double[] gaps = points.stream().mapToDouble(this::gap).toArray();
    List<Line> parts = new ArrayList<>();
    int first = 0;
    for (int end = 0; end <= gaps.length; end++) {
      if (end == gaps.length || gaps[end] < CUT) {
        if (end > first + 1 && Arrays.stream(gaps, first, end).anyMatch(gap -> gap > CLEAR)) {
          List<Point> part = new ArrayList<>(points.subList(first, end));
          Optional<Point> before = first > 0 ? foot(part.reversed()) : Optional.empty();
          Optional<Point> after = end < gaps.length ? foot(part) : Optional.empty();
          before.ifPresent(part::addFirst);
          after.ifPresent(part::add);
          parts.add(new Line(part, Line.Kind.DIVIDING));
        }
        first = end + 1;
      }
    }
    return parts;
  }

  /** To the nearest wall, in its cells, as far as that is within {@link #CLEAR}. */
  private double gap(Point at) {
    double gap = Double.POSITIVE_INFINITY;
    for (WallEdge edge : edges) {
      double beyond = 2 * CLEAR * edge.cellSize();
      if (Math.abs(at.x() - edge.from().x()) < beyond + Math.abs(edge.to().x() - edge.from().x())) {
        gap = Math.min(gap, edge.distance(at) / edge.cellSize());
      }
    }
    return gap;
  }

  /** Where a line would meet a wall, if it kept the direction of its last cell's length. */
  private Optional<Point> foot(List<Point> line) {
    Point end = line.getLast();
    double cell =
        edges.stream()
            .min(Comparator.comparingDouble(edge -> edge.distance(end)))
            .orElseThrow()
            .cellSize();
    Point back =
        line.reversed().stream()
            .filter(at -> at.minus(end).length() > cell)
            .findFirst()
            .orElse(line.getFirst());
    Point ahead = end.minus(back).times(1 / end.minus(back).length());
    return edges.stream()
        .map(edge -> distance(end, ahead, edge))
        .filter(distance -> distance > 0 && distance < REACH * cell)
        .min(Comparator.naturalOrder())
        .map(distance -> end.plus(ahead.times(distance)));
  }

  /** Along a ray to an edge; NaN if it passes by. */
  private static double distance(Point start, Point ahead, WallEdge edge) {
    Point offset = edge.from().minus(start);
    double slant = ahead.cross(edge.span()).z();
    double share = offset.cross(ahead).z() / slant;
    return share > -1e-9 && share < 1 + 1e-9 ? offset.cross(edge.span()).z() / slant : Double.NaN;
  }
}
