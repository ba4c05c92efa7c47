package schwirl.io.casefile.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.Segment;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.stepping.StepSize;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.toml.CaseText;

class MeshRefinementTest {
  private static final CaseText CASE =
      new CaseText(
          "case.toml",
          """
          [[block]]
          x = [{ range = [0, 2], cells = 8 }, { range = [2, 6], cells = 12, grading = 3 }]
          y = { range = [0, 2], cells = 8 }
          [[solid]]
          name = "box"
          x = [0.5, 1]
          y = [0.5, 1]
          [initial]
          density = 1
          pressure = 1
          velocity = [0, 0]
          [boundary]
          x_min = "slip"
          x_max = "slip"
          y_min = "slip"
          y_max = "slip"
          [time]
          end = 1
          step = 0.03
          """);

  private static Case refined(CaseText text, double factor) throws InputException {
    return CaseReader.read(text, List.of(MeshRefinement.override(text, List.of(), factor)));
  }

  @Property(seed = "15", tries = 200)
  void gridsShareEveryLineThatTheirCountsAllow(
      @ForAll @IntRange(min = 1, max = 20) int shared,
      @ForAll @IntRange(min = 1, max = 5) int before,
      @ForAll @IntRange(min = 1, max = 5) int after,
      @ForAll @DoubleRange(min = -5, max = 5) double logOfGrading) {
    Segment segment = new Segment(-1, 3, shared * before, Math.exp(logOfGrading));
    AxisGrid written = new AxisGrid(List.of(segment));
    AxisGrid refined = new AxisGrid(List.of(segment.withCells(shared * after)));
    for (int line = 0; line <= shared; line++) {
      assertThat(refined.face(line * after)).isCloseTo(written.face(line * before), within(1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5, 39", "1.5, 351", "3, 1404"})
  void theCountsAndTheStepFollowTheFactorAndTheBoxStaysOnItsLines(double factor, long cells)
      throws InputException {
    Case setup = refined(CASE, factor);
    assertThat(setup.mesh().gasCells()).isEqualTo(cells);
    assertThat(setup.solids()).noneMatch(Solid::cutsCells);
    assertThat(setup.time().step()).isEqualTo(new StepSize.Fixed(0.03 / factor));
  }

  @Test
  void theStoredCaseGivesTheSameMeshAndCanBeRefinedAgain() throws InputException {
    Case setup = refined(CASE, 1.5);
    CaseText stored = new CaseText("stored", setup.text());
    assertThat(CaseReader.read(stored, List.of()).mesh().geometry().blocks())
        .isEqualTo(setup.mesh().geometry().blocks());
    assertThat(refined(stored, 2).mesh().geometry().blocks())
        .isEqualTo(refined(CASE, 3).mesh().geometry().blocks());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.3 | would be 10.4. Every count must stay whole: use a multiple of 1/4",
        "1e-9 | Every count must stay whole",
        "1e9 | Use a smaller factor",
        "1.25 | no grid line under the edge x = 0.5 of solid \"box\""
      })
  void aFactorThatWouldChangeMoreThanTheSizeIsRefused(double factor, String words) {
    assertThatThrownBy(() -> refined(CASE, factor))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }
}
