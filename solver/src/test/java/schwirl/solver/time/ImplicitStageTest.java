package schwirl.solver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImplicitStageTest {
  /** U = 4/3 U[n] - 1/3 U[n-1] + 2/3 dt R(U), from the guess 2 U[n] - U[n-1]. */
  @Test
  void equalStepsGiveTheTextbookCoefficients() {
    assertThat(ImplicitStage.of(0.1, 0.1))
        .containsExactly(new ImplicitStage(true, -1.0 / 3, -1, 2.0 / 3, 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.5, 1, 2})
  void bdf2IsExactForAParabolaAtAnyRatioOfSteps(double step) {
    DoubleUnaryOperator u = t -> 2 + 3 * t - 5 * t * t;
    assertThat(step(u.applyAsDouble(0), u.applyAsDouble(-1), 0, step, 1, 0, t -> 3 - 10 * t))
        .isCloseTo(u.applyAsDouble(step), within(1e-14));
  }

  /** Its stability function tends to 0 far out along the negative axis. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4})
  void withNoUsableLastStepItStartsAfreshAndIsLStable(double lastStep) {
    assertThat(step(1, Double.NaN, 0, 1, lastStep, -1e9, _ -> 0)).isCloseTo(0, within(1e-8));
  }

  /** A ratio of 3 makes every other step start afresh. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1.8, 3})
  void isOfSecondOrderWithStepsThatAlternate(double ratio) {
    assertThat(Math.log(error(100, ratio) / error(200, ratio)) / Math.log(2))
        .isCloseTo(2, within(0.05));
  }

  /** At t = 1, for u' = -2 u + 2 cos(t) - sin(t), whose solution is cos(t) + exp(-2 t). */
  private static double error(int pairs, double ratio) {
    double u = 2;
    double previous = Double.NaN;
    double time = 0;
    double lastStep = 0;
    for (int n = 0; n < 2 * pairs; n++) {
      double step = (n % 2 == 0 ? 1 : ratio) / (1 + ratio) / pairs;
      double next = step(u, previous, time, step, lastStep, -2, t -> 2 * Math.cos(t) - Math.sin(t));
      previous = u;
      u = next;
      time += step;
      lastStep = step;
    }
    return Math.abs(u - Math.cos(1) - Math.exp(-2));
  }

  /** One step of u' = lambda u + forcing(t), with each stage solved exactly. */
  private static double step(
      double u,
      double previous,
      double time,
      double step,
      double lastStep,
      double lambda,
      DoubleUnaryOperator forcing) {
    double result = u;
    for (ImplicitStage stage : ImplicitStage.of(step, lastStep)) {
      double explicitPart = u + stage.carry() * ((stage.fromPrevious() ? previous : result) - u);
      double gammaDt = stage.gamma() * step;
      result =
          (explicitPart + gammaDt * forcing.applyAsDouble(time + stage.end() * step))
              / (1 - gammaDt * lambda);
    }
    return result;
  }
}
