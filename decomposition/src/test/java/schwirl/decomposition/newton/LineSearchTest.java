package schwirl.decomposition.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LineSearchTest {
  /** Undamped, Newton's method on atan(x) = 0 diverges from any |x| above 1.392. */
  @Test
  void dampingLeadsNewtonToTheRootOfTheArctangent() {
    List<Double> fractions = new ArrayList<>();
    double x = 10;
    while (Math.abs(x) > 1e-12) {
      double from = x;
      double correction = Math.atan(x) * (1 + x * x);
      JfnkSolver.Progress step =
          LineSearch.backtrack(
                  Math.abs(Math.atan(x)), lambda -> Math.abs(Math.atan(from - lambda * correction)))
              .orElseThrow();
      x -= step.stepFraction() * correction;
      fractions.add(step.stepFraction());
      assertThat(step.residualNorm()).isCloseTo(Math.abs(Math.atan(x)), within(1e-15));
    }
    // The first correction is 148.6, and only a step shorter than 20 lowers the residual.
    assertThat(fractions).startsWith(0.125).endsWith(1.0, 1.0);
  }

  @Test
  void backsAwayFromStatesThatAreNotPhysical() {
    assertThat(
            LineSearch.backtrack(
                1,
                lambda ->
                    lambda == 1 ? Double.NaN : lambda == 0.5 ? Double.POSITIVE_INFINITY : 0.9))
        .contains(new JfnkSolver.Progress(0.25, 0.9));
  }

  @Test
  void givesUpAfterASixtyFourthOfTheStep() {
    assertThat(LineSearch.backtrack(1, lambda -> lambda > 1.0 / 64 ? 1 : 0)).isPresent();
    assertThat(LineSearch.backtrack(1, lambda -> lambda > 1.0 / 128 ? 1 : 0)).isEmpty();
  }
}
