package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static schwirl.solver.physics.VariableLayout.DENSITY;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import schwirl.solver.reconstruction.Limiter;

/** A limiter makes no new extremum, whatever the cells' widths. */
class GradedLimiterTest {
  @ParameterizedTest
  @EnumSource(value = Limiter.class, mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void aContactStaysWithinItsTwoDensities(Limiter limiter) {
    Random random = new Random(limiter.ordinal());
    for (int trial = 0; trial < 6; trial++) {
      String text =
          """
          [[block]]
          x = [{ range = [0, 0.3], cells = %d }, { range = [0.3, 0.7], cells = %d, grading = %s }, { range = [0.7, 1], cells = %d }]
          [initial]
          density = "if(abs(x - 0.5) > 0.3, 2, 1)"
          velocity = [%d]
          pressure = 1
          [boundary]
          x_min = "transmissive"
          x_max = "transmissive"
          [time]
          end = %s
          """
              .formatted(
                  random.nextInt(3, 8),
                  random.nextInt(20, 40),
                  random.nextDouble(0.3, 3),
                  random.nextInt(3, 8),
                  trial % 2 == 0 ? 1 : -1,
                  random.nextDouble(0.05, 0.3));
      assertThat(Flow.of(text, "scheme.limiter=" + limiter.key()).cells())
          .allSatisfy(cell -> assertThat(cell.get(DENSITY)).isBetween(1 - 1e-12, 2 + 1e-12));
    }
  }
}
