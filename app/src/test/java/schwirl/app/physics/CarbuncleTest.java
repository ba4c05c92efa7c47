package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarbuncleTest {
  /** Quirk's (1994) Mach 6 shock in a duct, with a little noise in the gas ahead of it. */
  private static final String DUCT =
      """
      [constants]
      rho = "1.4 * 216 / 41"
      u = "175 / 36"
      p = "251 / 6"
      [[block]]
      x = { range = [0, 400], cells = 400 }
      y = { range = [0, 12], cells = 12 }
      [initial]
      density = "if(x < 10, rho, 1.4 + 1e-3 * sin(1e3 * x * y))"
      velocity = ["if(x < 10, u, 0)", 0]
      pressure = "if(x < 10, p, 1)"
      [boundary]
      x_min = { type = "inflow", density = "rho", velocity = ["u", 0], pressure = "p" }
      x_max = "transmissive"
      y_min = "periodic"
      y_max = "periodic"
      [time]
      end = 60
      """;

  private static double crossFlow(String flux, String reconstruction) {
    return Flow.of(
            DUCT,
            "scheme.flux=" + flux,
            "scheme.reconstruction=" + reconstruction,
            "time.integrator=rk3")
        .max(cell -> Math.abs(cell.get(VELOCITY + 1)));
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"hllc,first-order", "hllc,muscl", "hllc,weno5", "roe,first-order", "roe,muscl"})
  void aShockAlongTheGridStaysFlat(String flux, String reconstruction) {
    assertThat(crossFlow(flux, reconstruction)).isLessThan(5e-3);
  }

  @Tag("long")
  @Test
  void withNoCureItBreaksUp() {
    assertThat(crossFlow("godunov", "first-order")).isGreaterThan(0.1);
  }
}
