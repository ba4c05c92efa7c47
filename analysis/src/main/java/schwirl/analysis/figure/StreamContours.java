package schwirl.analysis.figure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import schwirl.analysis.section.Raster;
import schwirl.analysis.section.Section;
import schwirl.analysis.section.WallEdge;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Point;

/**
 * Streamlines, as contours of a stream function. Even levels would miss a recirculation bubble,
 * which carries a hundredth of the mass that passes it. So each eddy gets levels of its own, and
 * each wall's level gives the dividing streamlines.
 */
final class StreamContours {
  /** The even levels cut the picture's range into this many parts. */
  private static final int PARTS = 22;

  /** An eddy's own streamlines, as shares of its radius if it were round and turned as a solid. */
  private static final List<Double> RINGS = List.of(0.3, 0.58, 0.82);

  /** In steps: the level beside a wall's, which shows the slow gas that passes nearest to it. */
  private static final double BESIDE = 0.3;

  /** In steps: how far the level beside a wall may be from that of its streamline. */
  private static final double WALL_ERROR = 0.015;

  private static final int MOST_EDDIES = 40;
  private static final int MOST_WALLS = 12;

  /** A wall's level, which is the less certain the faster gas slides along it. */
  private record Level(double value, double doubt) {}

  private final Raster stream;
  private final List<WallEdge> edges;
  private final List<Eddy> eddies;
  private final double step;
  private final List<Line> lines = new ArrayList<>();

  private StreamContours(Raster stream, Section section, double step) {
    this.stream = stream;
    this.step = step;
    edges = section.edges().stream().filter(edge -> Double.isFinite(beside(edge))).toList();
    eddies =
        Eddy.in(stream).stream()
            .filter(eddy -> eddy.strength() < (RINGS.size() + 1) * step)
            .sorted(Comparator.comparingDouble(Eddy::strength).reversed())
            .limit(MOST_EDDIES)
            .toList();
  }

  /** None in gas that is at rest. */
  static List<Line> of(Raster stream, Section section) {
    DoubleSummaryStatistics range = Palette.range(stream.values());
    if (Palette.isUniform(range)) {
      return List.of();
    }
    StreamContours contours =
        new StreamContours(stream, section, (range.getMax() - range.getMin()) / PARTS);
    contours.draw(range);
    return contours.lines;
  }

  private void draw(DoubleSummaryStatistics range) {
    List<Double> walls = wallLevels();
    double origin = walls.isEmpty() ? range.getMin() + 0.5 * step : walls.getFirst();
    DoubleStream even =
        IntStream.rangeClosed(-PARTS, PARTS)
            .mapToDouble(n -> origin + n * step)
            .filter(
                level ->
                    walls.stream().allMatch(wall -> Math.abs(level - wall) > 2 * BESIDE * step));
    DoubleStream beside =
        walls.stream()
            .flatMapToDouble(wall -> DoubleStream.of(wall - BESIDE * step, wall + BESIDE * step));
    DoubleStream.concat(even, beside)
        .filter(level -> range.getMin() < level && level < range.getMax())
        .forEachOrdered(this::addOutsideEddies);
    for (Eddy eddy : eddies) {
      for (double ring : RINGS) {
        double level = eddy.core() + (eddy.rim() - eddy.core()) * ring * ring;
        Contours.of(stream, level, Line.Kind.STREAMLINE).stream()
            .filter(line -> line.encloses(eddy.centre()))
            .min(Comparator.comparingInt(line -> line.points().size()))
            .ifPresent(lines::add);
      }
    }
    DividingLines dividing = new DividingLines(stream, edges);
    walls.forEach(wall -> lines.addAll(dividing.at(wall, WALL_ERROR * step)));
  }

  private void addOutsideEddies(double level) {
    Contours.of(stream, level, Line.Kind.STREAMLINE).stream()
        .filter(
            line ->
                eddies.stream()
                    .noneMatch(eddy -> eddy.holds(level) && line.encloses(eddy.centre())))
        .forEach(lines::add);
  }

  /** Those of the walls in view, from the best known on. Walls that meet have one level. */
  private List<Double> wallLevels() {
    List<Level> walls =
        edges.stream()
            .collect(Collectors.groupingBy(StreamContours::wall, TreeMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(wall -> new Level(median(wall, this::beside), median(wall, this::firstCell)))
            .sorted(Comparator.comparingDouble(Level::doubt))
            .toList();
    List<Double> levels = new ArrayList<>();
    for (Level wall : walls) {
      double apart = Math.max(BESIDE * step, wall.doubt);
      if (levels.size() < MOST_WALLS
          && levels.stream().allMatch(level -> Math.abs(level - wall.value) > apart)) {
        levels.add(wall.value);
      }
    }
    return levels;
  }

  /** Of those that are known; 0 if none is. */
  private static double median(List<WallEdge> wall, ToDoubleFunction<WallEdge> value) {
    double[] values = wall.stream().mapToDouble(value).filter(Double::isFinite).sorted().toArray();
    return values.length == 0
        ? 0
        : 0.5 * (values[(values.length - 1) / 2] + values[values.length / 2]);
  }

  /** The solid of an edge, or a higher number for each side of the domain. */
  private static int wall(WallEdge edge) {
    return edge.solid() != BoundaryFaces.NO_SOLID
        ? edge.solid()
        : Integer.MAX_VALUE
            - 2
            - (int) (2 * Math.signum(edge.span().x()) + Math.signum(edge.span().y()));
  }

  /** The stream function in the nearest pixels of gas; NaN out of view. */
  private double beside(WallEdge edge) {
    return off(edge, 0);
  }

  /** The mass that passes within about a cell of an edge. */
  private double firstCell(WallEdge edge) {
    return Math.abs(off(edge, 1.5 * edge.cellSize()) - beside(edge));
  }

  private double off(WallEdge edge, double distance) {
    Point normal = new Point(-edge.tangent().y(), edge.tangent().x(), 0);
    return stream.at(edge.middle().plus(normal.times(distance + 2 * stream.pixelSize())));
  }
}
