package schwirl.analysis.section;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import schwirl.decomposition.geometry.Bounds;
import schwirl.io.casefile.Case;

class PictureViewTest {
  private static final String CHANNEL =
      """
      x = { range = [-8, 24], cells = 128 }
      y = { range = [-8, 8], cells = 64 }
      """;

  private static final Case TANDEM =
      SmallCases.of(
          CHANNEL,
          "circle = { center = [0, 0], radius = 0.5 }",
          "circle = { center = [5, 0], radius = 0.5 }");

  @Test
  void eachOfTwoCylindersHasAViewThatHoldsItAndNotTheOther() {
    List<PictureView> views = PictureView.of(TANDEM, Section.of(TANDEM));
    assertThat(views).extracting(PictureView::key).endsWith("close-s0", "close-s1");
    Bounds first = views.get(views.size() - 2).bounds();
    Bounds second = views.getLast().bounds();
    assertThat(first.from(0)).isBetween(-2.0, -0.5);
    assertThat(first.to(0)).isBetween(0.5, 4.5);
    assertThat(second.from(0)).isBetween(0.5, 4.5);
    assertThat(second.to(0)).isBetween(5.5, 8.0);
  }

  @Test
  void theNearWakeOfTwoCylindersIsMeasuredInOneDiameter() {
    Bounds view = PictureView.nearWake(Section.of(TANDEM), 4, 1);
    assertThat(view.from(0)).isCloseTo(-1.5, within(0.05));
    assertThat(view.to(0)).isCloseTo(9.5, within(0.05));
    assertThat(view.to(1)).isCloseTo(1.5, within(0.05));
  }

  @Test
  void aBodyWithoutAnEndIsFramedOnItsNose() {
    Case parabola =
        SmallCases.steady(
            """
            x = [{ range = [-1000, 0], cells = 24, grading = 0.0002 }, { range = [0, 1000], cells = 24, grading = 5000 }]
            y = [{ range = [-1000, 0], cells = 24, grading = 0.0002 }, { range = [0, 1000], cells = 24, grading = 5000 }]
            """,
            "level_set = 'y^2 - 2 * (x - 0.01)'");
    PictureView close = PictureView.of(parabola, Section.of(parabola)).getLast();
    assertThat(close.key()).isEqualTo("close");
    assertThat(close.bounds().from(0)).isBetween(-5.0, -0.5);
    assertThat(close.bounds().to(0)).isBetween(1.0, 20.0);
    assertThat(close.bounds().to(1)).isBetween(1.0, 10.0);
  }
}
