package schwirl.solver.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntegratorTest {
  /** Integrates y' = y cos(t), whose solution is exp(sin(t)), by the rule that Stage states. */
  private static double error(Integrator choice, int steps) {
    RungeKutta integrator = (RungeKutta) choice.scheme();
    double[] y = new double[integrator.slots()];
    y[0] = 1;
    double step = 1.0 / steps;
    for (int n = 0; n < steps; n++) {
      for (Stage stage : integrator.stages()) {
        y[stage.into().index()] =
            y[0]
                + stage.terms().stream()
                    .mapToDouble(term -> term.weight() * (y[term.slot().index()] - y[0]))
                    .sum()
                + stage.share()
                    * step
                    * y[stage.from().index()]
                    * Math.cos((n + stage.start()) * step);
      }
      y[0] = y[integrator.stages().getLast().into().index()];
    }
    return Math.abs(y[0] - Math.exp(Math.sin(1)));
  }

  @ParameterizedTest
  @CsvSource({"EULER,1", "RK2,2", "RK3,3", "RK4,4"})
  void hasItsOrder(Integrator integrator, double order) {
    assertThat(Math.log(error(integrator, 64) / error(integrator, 128)) / Math.log(2))
        .isCloseTo(order, within(0.1));
  }
}
