package schwirl.analysis.plot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.analysis.section.SmallCases.SQUARE;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import schwirl.analysis.figure.OutlinePainter;
import schwirl.analysis.figure.Palette;
import schwirl.analysis.section.PixelGrid;
import schwirl.analysis.section.Section;
import schwirl.analysis.section.SmallCases;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.grid.Point;

class OutlinePainterTest {
  private static final int PIXELS = 240;
  private static final double PIXEL = 2.0 / PIXELS;
  private static final String CUBE = SQUARE + "z = { range = [-0.75, 0.75], cells = 18 }\n";
  private static final String CIRCLE = "circle = { center = [0.03, 0], radius = 0.5 }";

  private static double circle(double x, double y) {
    return Math.hypot(x - 0.03, y) - 0.5;
  }

  /** A case, and the distance from its walls: negative in a solid. */
  private static Arguments shape(DoubleBinaryOperator distance, String block, String... solids) {
    return Arguments.of(List.of(solids), block, distance);
  }

  static Stream<Arguments> shapes() {
    return Stream.of(
        shape(OutlinePainterTest::circle, SQUARE, CIRCLE),
        shape((x, y) -> -circle(x, y), SQUARE, CIRCLE + "; invert = true"),
        shape(
            (x, y) -> Math.abs(circle(x, y)) - 0.2,
            SQUARE,
            "level_set = 'abs(sqrt((x - 0.03)^2 + y^2) - 0.5) - 0.2'"),
        shape(
            (x, y) -> Math.min(circle(x, y), circle(x - 0.6, y - 0.6)),
            SQUARE,
            CIRCLE,
            CIRCLE + "; translate = [0.6, 0.6]"),
        shape(
            (x, y) -> Math.max(Math.abs(x), Math.abs(y)) - 0.5,
            SQUARE,
            "x = [-0.5, 0.5]; y = [-0.5, 0.5]"),
        shape(
            (x, y) -> Math.max(Math.abs(x), Math.abs(y)) - 0.5,
            SQUARE,
            "polygon = [[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]]"),
        shape(
            (x, y) -> Math.hypot(Math.max(0, Math.abs(x) - 0.7), y - 0.03),
            SQUARE,
            "x = [-0.7, 0.7]; y = [0.03, 0.03]"),
        shape(
            (x, y) -> Math.min(circle(x, y), Math.max(-x, Math.abs(y) - 0.25)),
            SQUARE,
            CIRCLE,
            "x = [0, 1]; y = [-0.25, 0.25]"),
        shape(OutlinePainterTest::circle, CUBE, CIRCLE),
        // The plane passes through the first sphere's centre, and 0.3 from the second's.
        shape(
            (x, y) -> Math.min(circle(x, y), Math.hypot(x - 0.8, y - 0.8) - 0.4),
            CUBE,
            "sphere = { center = [0.03, 0, 0], radius = 0.5 }",
            "sphere = { center = [0.8, 0.8, 0.3], radius = 0.5 }"));
  }

  /** White gas, on a scale on which a covered cell's value would be black. */
  private static BufferedImage picture(PixelGrid grid) {
    Palette palette = new Palette(1, 2, List.of(Color.WHITE, Color.BLACK));
    return OutlinePainter.over(palette.paint(SmallCases.raster(grid, (_, _) -> 1)), grid);
  }

  private static Color colour(BufferedImage image, int pixel) {
    return new Color(image.getRGB(pixel % PIXELS, PIXELS - 1 - pixel / PIXELS), true);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void eachPixelIsGasSolidOrWallAsTheExactShapeSays(
      List<String> solids, String block, DoubleBinaryOperator distance) {
    PixelGrid grid = SmallCases.whole(SmallCases.of(block, solids.toArray(String[]::new)), PIXELS);
    BufferedImage picture = picture(grid);
    BufferedImage overlay = OutlinePainter.overlay(grid);
    List<Point> wrong = new ArrayList<>();
    for (int pixel = 0; pixel < PIXELS * PIXELS; pixel++) {
      Point at = SmallCases.centre(grid, pixel);
      double height = distance.applyAsDouble(at.x(), at.y()) / PIXEL;
      Color drawn = colour(picture, pixel);
      Color laid = colour(overlay, pixel);
      boolean right =
          height > 2
              ? drawn.equals(Color.WHITE) && laid.getAlpha() == 0
              : height < -2
                  ? drawn.equals(Palette.SOLID) && laid.equals(Palette.SOLID)
                  : Math.abs(height) > 0.3 || (drawn.getGreen() < 128 && laid.getGreen() < 128);
      if (!right) {
        wrong.add(at);
      }
    }
    assertThat(wrong).isEmpty();
  }

  @Test
  void theShadesOfTheOutlinePlaceItToAFractionOfAPixel() {
    PixelGrid grid = SmallCases.whole(SmallCases.of(SQUARE, CIRCLE), PIXELS);
    BufferedImage picture = picture(grid);
    int sectors = 90;
    double[] ink = new double[sectors];
    double[] moment = new double[sectors];
    for (int pixel = 0; pixel < PIXELS * PIXELS; pixel++) {
      Point at = SmallCases.centre(grid, pixel);
      double height = circle(at.x(), at.y()) / PIXEL;
      double ground = (height > 0 ? Color.WHITE : Palette.SOLID).getGreen();
      double share =
          (ground - colour(picture, pixel).getGreen())
              / (ground - OutlinePainter.COLOUR.getGreen());
      int sector = (int) ((Math.atan2(at.y(), at.x() - 0.03) / (2 * Math.PI) + 0.5) * sectors);
      ink[sector] += share;
      moment[sector] += share * height;
    }
    // A cell is 10 pixels wide.
    for (int sector = 0; sector < sectors; sector++) {
      assertThat(moment[sector] / ink[sector]).isCloseTo(0, within(0.2));
    }
  }

  @Test
  void theCutMeshColoursTheCellsThatTheCirclePassesThrough() {
    MapPanel panel = CutMeshPicture.of(Section.of(SmallCases.of(SQUARE, CIRCLE).mesh())).getFirst();
    Bounds view = panel.view();
    assertThat(view.length(0)).isBetween(1.0, 1.5);
    double half = 1.0 / 24;
    for (int i = 5; i < 20; i++) {
      for (int j = 5; j < 19; j++) {
        double x = (2 * i + 1) * half - 1;
        double y = (2 * j + 1) * half - 1;
        double across = Math.abs(x - 0.03);
        double nearest = Math.hypot(Math.max(0, across - half), Math.abs(y) - half);
        double furthest = Math.hypot(across + half, Math.abs(y) + half);
        if (Math.abs(circle(x, y)) > 0.005
            && Math.abs(nearest - 0.5) > 0.002
            && Math.abs(furthest - 0.5) > 0.002) {
          Color cut = circle(x, y) > 0 ? CutMeshPicture.CUT : CutMeshPicture.CUT_AWAY;
          int column = (int) ((x - view.from(0)) / view.length(0) * panel.image().getWidth());
          int row = (int) ((view.to(1) - y) / view.length(1) * panel.image().getHeight());
          assertThat(new Color(panel.image().getRGB(column, row)))
              .as("cell %s, %s", i, j)
              .isEqualTo(nearest > 0.5 ? Color.WHITE : furthest < 0.5 ? Palette.SOLID : cut);
        }
      }
    }
  }
}
