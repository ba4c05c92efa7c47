package schwirl.solver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class StepHistoryTest {
  /** The current state is at time 0. */
  private static double miss(StepHistory history, int degree, double step, DoubleUnaryOperator u) {
    StepHistory.Weights weights = history.extrapolation(degree, step);
    double current = u.applyAsDouble(0);
    double previous = u.applyAsDouble(-history.last());
    double earlier = u.applyAsDouble(-history.last() - history.earlier());
    return u.applyAsDouble(step)
        - (current
            + weights.previous() * (previous - current)
            + weights.earlier() * (earlier - previous));
  }

  @Property(seed = "7", tries = 50)
  void eachDegreeIsExactForItsPolynomialsOnUnevenSteps(
      @ForAll @DoubleRange(min = 0.1, max = 2) double earlier,
      @ForAll @DoubleRange(min = 0.1, max = 2) double last,
      @ForAll @DoubleRange(min = 0.1, max = 2) double step) {
    StepHistory history = new StepHistory(last, earlier, StepHistory.HIGHEST_DEGREE);
    assertThat(miss(history, 0, step, _ -> 3)).isZero();
    assertThat(miss(history, 1, step, t -> 3 - 2 * t)).isCloseTo(0, within(1e-12));
    assertThat(miss(history, 2, step, t -> 3 - 2 * t + t * t)).isCloseTo(0, within(1e-11));
    assertThat(miss(history, 1, step, t -> t * t)).isCloseTo(step * (step + last), within(1e-12));
  }

  @Test
  void aParabolaNeedsThreeStatesThatLieFairlyEvenly() {
    assertThat(StepHistory.of(0).predictorDegree()).isZero();
    assertThat(new StepHistory(1, 0, StepHistory.HIGHEST_DEGREE).predictorDegree()).isEqualTo(1);
    assertThat(new StepHistory(2, 1, StepHistory.HIGHEST_DEGREE).predictorDegree()).isEqualTo(2);
    assertThat(new StepHistory(2, 1e-3, StepHistory.HIGHEST_DEGREE).predictorDegree()).isEqualTo(1);
    assertThat(new StepHistory(1, 1, StepHistory.HIGHEST_DEGREE).withDegree(0).predictorDegree())
        .isZero();
  }
}
