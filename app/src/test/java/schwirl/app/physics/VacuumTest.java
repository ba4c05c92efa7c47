package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import schwirl.solver.flux.FluxScheme;

/** Gas beside a near vacuum, with every flux. */
class VacuumTest {
  private static final String TUBE =
      """
      [constants]
      ratio = 1e-12
      way = 1
      [[block]]
      x = { range = [-0.5, 0.5], cells = 100 }
      [initial]
      density = "if(way * x < 0, 1, ratio)"
      velocity = [0]
      pressure = "if(way * x < 0, 1, ratio)"
      [boundary]
      x_min = "slip"
      x_max = "slip"
      [time]
      end = 0.15
      """;

  /** The density of the exact fan into a vacuum (Toro, section 4.6). */
  private static double fan(double speed) {
    return Math.pow(Math.clamp((5 - speed / Math.sqrt(1.4)) / 6, 0, 1), 5);
  }

  @ParameterizedTest
  @EnumSource
  void gasExpandsIntoANearVacuumInEitherDirection(FluxScheme flux) {
    for (double ratio : new double[] {1e-9, 1e-12}) {
      for (int way : new int[] {1, -1}) {
        Flow flow =
            Flow.of(
                TUBE,
                "scheme.flux=" + flux.key(),
                "constants.ratio=" + ratio,
                "constants.way=" + way,
                "time.end=0.06");
        assertThat(flow.mean(cell -> Math.abs(cell.get(DENSITY) - fan(way * cell.at().x() / 0.06))))
            .isLessThan(0.006);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aDiscExpandsIntoANearVacuumAndKeepsItsMassAndEnergy(FluxScheme flux) {
    String inside = "if(x^2 + y^2 < 0.04, 1, ratio)";
    Flow flow =
        Flow.of(
            TUBE,
            "scheme.flux=" + flux.key(),
            "block.x.cells=24",
            "block.y={ range = [-0.5, 0.5], cells = 24 }",
            "initial={ density = '%s', velocity = [0, 0], pressure = '%s' }"
                .formatted(inside, inside),
            "boundary.y_min=slip",
            "boundary.y_max=slip");
    assertThat(flow.drift()).isLessThan(1e-13);
  }

  @ParameterizedTest
  @EnumSource
  void twoStreamsLeaveAVacuumBetweenThem(FluxScheme flux) {
    Flow flow =
        Flow.of(
            TUBE,
            "scheme.flux=" + flux.key(),
            "initial={ density = 1, velocity = ['if(x < 0, -10, 10)'], pressure = 1 }",
            "time.end=0.03");
    assertThat(flow.cells().get(50).get(DENSITY)).isLessThan(0.01);
    assertThat(flow.end().totals().get(ENERGY))
        .isCloseTo(flow.start().totals().get(ENERGY), within(1e-12));
  }

  /** Sound in the light gas meets the heavy one as it would a wall, and cannot grow. */
  @ParameterizedTest
  @EnumSource(names = {"HLLC", "ROE", "AUSM_UP", "GODUNOV"})
  void soundIsReflectedAtAContactWithFarLighterGas(FluxScheme flux) {
    Flow flow =
        Flow.of(
            TUBE,
            "scheme.flux=" + flux.key(),
            "initial.pressure=1",
            "initial.velocity=['if(x < 0, 0, 1000 * sin(2 * pi * x))']",
            "time.end=8e-7");
    assertThat(flow.max(cell -> Math.abs(cell.get(VELOCITY)))).isLessThan(1000);
    assertThat(flow.progress().shortenedSteps()).isZero();
  }
}
