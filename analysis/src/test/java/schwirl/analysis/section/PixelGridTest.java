package schwirl.analysis.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.analysis.section.SmallCases.SQUARE;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.io.casefile.Case;
import schwirl.solver.grid.Point;

class PixelGridTest {
  /** Over the pixels of gas at which a test holds, of which there must be many. */
  private static double largestError(
      Case setup, DoubleBinaryOperator field, Predicate<Point> where) {
    PixelGrid grid = SmallCases.whole(setup, 240);
    double[] values = SmallCases.raster(grid, field).values();
    DoubleSummaryStatistics errors =
        grid.gas().stream()
            .filter(pixel -> where.test(SmallCases.centre(grid, pixel)))
            .mapToDouble(
                pixel -> {
                  Point at = SmallCases.centre(grid, pixel);
                  return Math.abs(values[pixel] - field.applyAsDouble(at.x(), at.y()));
                })
            .summaryStatistics();
    assertThat(errors.getCount()).isGreaterThan(2000);
    return errors.getMax();
  }

  /** Clear of the corners, where a picture stays within the range of the cells' values. */
  private static boolean inner(Point at) {
    return Math.abs(at.x()) < 0.9 && Math.abs(at.y()) < 0.9;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "circle = { center = [0.03, -0.02], radius = 0.5 }",
        "naca = '0012'; rotate = -10; translate = [-0.5, 0.01]",
        "x = [-0.5, 0.25]; y = [-0.25, 0.5]"
      })
  void aPlaneIsDrawnAsItIsUpToTheWall(String solid) {
    // Across a cell the plane rises by 0.25.
    assertThat(
            largestError(SmallCases.of(SQUARE, solid), (x, y) -> x + 2 * y, PixelGridTest::inner))
        .isLessThan(0.005);
  }

  @Test
  void aWaveOnGradedAndNestedBlocksIsFarCloserThanItsCellsAre() {
    Case setup =
        SmallCases.of(
            """
            x = [{ range = [-1, 0], cells = 12 }, { range = [0, 1], cells = 12, grading = 2 }]
            y = { range = [-1, 1], cells = 24 }
            [[block]]
            x = { range = [-0.5, 0], cells = 15 }
            y = { range = [-0.5, 0.5], cells = 31 }
            """);
    // A pixel's own cell would be wrong by up to 0.12.
    assertThat(largestError(setup, (x, y) -> Math.sin(2 * x + y), PixelGridTest::inner))
        .isLessThan(0.025);
  }

  @Test
  void aJumpDoesNotRingAndStaysWithinOneCell() {
    DoubleBinaryOperator steps = (x, _) -> x < -0.5 ? 0 : x < 0 ? 1 : x < 0.5 ? 2 : 3;
    assertThat(
            largestError(
                SmallCases.of(SQUARE),
                steps,
                at -> Math.abs(Math.IEEEremainder(at.x(), 0.5)) > 1.0 / 24))
        .isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x = [-0.75, 0.75]; y = [0, 0] | 0 | 0",
        "x = [-0.75, 0.75]; y = [0.03, 0.03] | 0.03 | 0",
        "polygon = [[-0.8, -0.23], [0.8, 0.25], [0.8, 0.252], [-0.8, -0.228]] | 0.011 | 0.3"
      })
  void nothingShowsThroughAThinPlate(String plate, double height, double slope) {
    assertThat(
            largestError(
                SmallCases.of(SQUARE, plate),
                (x, y) -> y > height + slope * x ? 1 : 0,
                at -> Math.abs(at.x()) < 0.5))
        .isLessThan(1e-12);
  }

  @Tag("long")
  @Test
  void cellsThatAreSmallerThanPixelsAreThinnedOutAndLeaveNoHole() {
    PixelGrid grid =
        SmallCases.whole(
            SmallCases.of(
                SQUARE.replace("24", "500"), "circle = { center = [0, 0], radius = 0.5 }"),
            160);
    assertThat(grid.blank().blocks().getFirst().length).isLessThan(165 * 165);
    double[] values = SmallCases.raster(grid, (x, _) -> x).values();
    assertThat(
            grid.gas().stream()
                .mapToDouble(pixel -> Math.abs(values[pixel] - SmallCases.centre(grid, pixel).x()))
                .max()
                .orElseThrow())
        .isLessThan(2.0 / 500);
  }

  @Tag("long")
  @Test
  void thePlaneOfASolidInTwoPartsPassesThroughTheLarger() {
    Case setup =
        SmallCases.of(
            SQUARE.replace("24", "12") + "z = { range = [-1, 1], cells = 16 }\n",
            "level_set = 'sqrt(x^2 + y^2 + (abs(z) - 0.51)^2) - 0.3 - 0.1 * z'");
    assertThat(Section.of(setup.mesh()).z()).isCloseTo(0.57, within(0.03));
  }

  @Test
  void halfOfABodyIsShownOnItsPlaneOfSymmetry() {
    Case setup =
        SmallCases.of(
            SQUARE.replace("24", "8") + "z = { range = [0, 1], cells = 4 }\n",
            "sphere = { radius = 0.6 }");
    assertThat(Section.of(setup.mesh()).z()).isZero();
    assertThat(Section.of(setup.mesh()).edges())
        .anyMatch(edge -> Math.abs(edge.from().length() - 0.6) < 0.01);
  }

  @Test
  void closeViewsAreFramedOnALevelSetAndNotOnItsChannel() {
    Case setup =
        SmallCases.of(
            """
            x = { range = [-10, 40], cells = 250 }
            y = { range = [-10, 10], cells = 100 }
            """,
            "level_set = '9.13 - abs(y)'",
            "level_set = '(x - 2)^2 + (y - 1)^2 - 0.53^2'");
    List<PictureView> views = PictureView.of(setup, Section.of(setup.mesh()));
    assertThat(views)
        .extracting(PictureView::scope)
        .containsExactly(PictureView.Scope.WHOLE, PictureView.Scope.NEAR, PictureView.Scope.CLOSE);
    for (PictureView view : views.subList(1, 3)) {
      assertThat(view.bounds().middle(1)).isCloseTo(1, within(0.05));
      assertThat(view.bounds().from(0)).isBetween(-1.0, 1.0);
    }
    assertThat(views.get(1).bounds().to(0)).isGreaterThan(17);
    assertThat(views.get(2).bounds().to(0)).isBetween(3.0, 5.0);
  }

  @Test
  void theCloseViewOfASteadyCylinderHoldsItsBubble() {
    for (int bottom : new int[] {-10, 0}) {
      Case setup =
          SmallCases.steady(
              "x = { range = [-10, 40], cells = 250 }\ny = { range = [%s, 10], cells = 100 }\n"
                  .formatted(bottom),
              "circle = { radius = 0.5 }");
      PictureView view = PictureView.of(setup, Section.of(setup.mesh())).getLast();
      assertThat(view.scope()).isEqualTo(PictureView.Scope.CLOSE);
      // At Re 40 the bubble ends 2.3 diameters behind the cylinder.
      assertThat(view.bounds().to(0)).isBetween(0.5 + 2.3, 4.0);
    }
  }
}
