package schwirl.analysis.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import schwirl.analysis.section.PixelGrid;
import schwirl.analysis.section.Raster;
import schwirl.analysis.section.SmallCases;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.grid.Point;

class StreamlinesTest {
  private static final int PIXELS = 160;
  private static final double RADIUS = 0.2;

  private static Raster exact(DoubleBinaryOperator field) {
    Raster raster =
        new Raster(
            new Bounds(new Point(-1, -1, 0), new Point(1, 1, 0)),
            PIXELS,
            PIXELS,
            new double[PIXELS * PIXELS]);
    IntStream.range(0, PIXELS * PIXELS)
        .forEach(
            n ->
                raster.values()[n] =
                    field.applyAsDouble(raster.centre(n).x(), raster.centre(n).y()));
    return raster;
  }

  /** Positive if it runs anticlockwise. */
  private static double area(Line line) {
    List<Point> points = line.points();
    return IntStream.range(1, points.size())
        .mapToDouble(n -> points.get(n - 1).cross(points.get(n)).z() / 2)
        .sum();
  }

  @Test
  void theContourOfABowlIsACircleThatRunsAsItsGasWould() {
    // This stream function has u = 2 y and v = -2 x, which turns clockwise.
    List<Line> lines = Contours.of(exact((x, y) -> x * x + y * y), 0.25, Line.Kind.STREAMLINE);
    assertThat(lines).hasSize(1).allMatch(Line::isClosed);
    assertThat(area(lines.getFirst())).isCloseTo(-Math.PI / 4, within(1e-3));
    assertThat(lines.getFirst().encloses(new Point(0.3, 0.3, 0))).isTrue();
    assertThat(lines.getFirst().encloses(new Point(0.4, 0.4, 0))).isFalse();
  }

  @Test
  void theBranchesOfAHyperbolaStayApartWithinOnePixel() {
    for (int sign : List.of(-1, 1)) {
      List<Line> lines = Contours.of(exact((x, y) -> x * y), sign * 1e-6, Line.Kind.CONTOUR);
      assertThat(lines).hasSize(2);
      for (Line line : lines) {
        double side = Math.signum(line.points().getFirst().x());
        assertThat(line.points()).allMatch(at -> side * at.x() > 0 && sign * side * at.y() > 0);
      }
    }
  }

  /** Below 1 within an ellipse that reaches from inside the body to x = 0.8. */
  private static double ellipse(double x, double y) {
    return Math.pow((x - 0.35) / 0.45, 2) + Math.pow(y / 0.18, 2);
  }

  /** A stream past a cylinder, with two weak eddies behind it and a level that is far from zero. */
  private static double wake(double x, double y) {
    double inside = ellipse(x, y) - 1;
    return 25 + y * (1 - RADIUS * RADIUS / (x * x + y * y)) * inside / (4 + inside);
  }

  @Test
  void aWeakBubbleShowsItsEddiesAndItsDividingStreamline() {
    PixelGrid grid =
        SmallCases.whole(
            SmallCases.of(
                SmallCases.SQUARE.replace("24", "80"),
                "circle = { center = [0, 0], radius = 0.2 }"),
            400);
    List<Line> lines =
        StreamContours.of(SmallCases.raster(grid, StreamlinesTest::wake), grid.section());
    for (int side : List.of(-1, 1)) {
      List<Line> rings =
          lines.stream()
              .filter(
                  line ->
                      line.encloses(new Point(0.46, side * 0.1, 0))
                          && line.kind() == Line.Kind.STREAMLINE)
              .toList();
      assertThat(rings).hasSize(3).allMatch(ring -> side * area(ring) < 0);
      assertThat(rings)
          .flatMap(Line::points)
          .allMatch(at -> ellipse(at.x(), at.y()) < 1 && side * at.y() > 0);
    }
    List<Point> dividing =
        lines.stream()
            .filter(line -> line.kind() == Line.Kind.DIVIDING)
            .flatMap(line -> line.points().stream())
            .filter(
                at ->
                    at.length() > 1.2 * RADIUS && Math.abs(at.y()) > 0.01 && Math.abs(at.y()) < 0.5)
            .toList();
    assertThat(dividing).allMatch(at -> Math.abs(ellipse(at.x(), at.y()) - 1) < 0.05);
    assertThat(dividing)
        .anyMatch(at -> at.x() > 0.78)
        .anyMatch(at -> at.y() > 0.17)
        .anyMatch(at -> at.y() < -0.17);
  }

  @Test
  void aMovingLidGivesNoDividingStreamline() {
    PixelGrid grid = SmallCases.whole(SmallCases.of(SmallCases.SQUARE), PIXELS);
    // One eddy fills the box, and the gas slides along its top alone.
    Raster stream = SmallCases.raster(grid, (x, y) -> Math.pow((1 - x * x) * (1 + y), 2) * (y - 1));
    assertThat(StreamContours.of(stream, grid.section()))
        .hasSizeGreaterThan(15)
        .allMatch(line -> line.kind() == Line.Kind.STREAMLINE);
  }

  @Test
  void gasAtRestHasNoStreamlines() {
    PixelGrid grid = SmallCases.whole(SmallCases.of(SmallCases.SQUARE), PIXELS);
    assertThat(StreamContours.of(exact((_, _) -> 3), grid.section())).isEmpty();
    assertThat(TracedStreamlines.of(exact((_, _) -> 0), exact((_, _) -> 0), 0)).isEmpty();
  }

  @Test
  void tracedLinesKeepTheirRadiusInAVortexAndGoRoundOnce() {
    List<Line> lines = TracedStreamlines.of(exact((_, y) -> -y), exact((x, _) -> x), 1e-6);
    assertThat(lines)
        .filteredOn(line -> line.points().getFirst().length() < 0.95)
        .hasSizeGreaterThan(8)
        .allSatisfy(
            line -> {
              double radius = line.points().getFirst().length();
              assertThat(line.points()).allMatch(at -> Math.abs(at.length() - radius) < 1e-3);
              assertThat(area(line) / (Math.PI * radius * radius)).isBetween(0.9, 1.1);
            });
  }
}
