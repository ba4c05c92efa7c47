package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SteadyTest {
  /** Walls at one temperature, the upper one moving. */
  static final String COUETTE =
      """
      [gas]
      viscosity = 0.2
      [[block]]
      x = { range = [0, 1], cells = 4 }
      y = { range = [0, 1], cells = 32, grading = 2 }
      [initial]
      density = 1
      velocity = [0, 0]
      pressure = 1
      [boundary]
      x_min = "periodic"
      x_max = "periodic"
      y_min = { type = "wall", temperature = 1 }
      y_max = { type = "wall", temperature = 1, velocity = [1, 0] }
      [scheme]
      limiter = "none"
      [time]
      steady = 1e-7
      """;

  private static final String REFLECTION =
      """
      [[block]]
      x = { range = [0, 4], cells = 160 }
      y = { range = [0, 1], cells = 48 }
      [initial]
      density = 1
      velocity = [2.9, 0]
      pressure = "1 / 1.4"
      [boundary]
      x_min = { type = "inflow", density = 1, velocity = [2.9, 0], pressure = "1 / 1.4" }
      x_max = "transmissive"
      y_min = "slip"
      y_max = { type = "inflow", density = 1.699966, velocity = [2.619342, -0.506320], pressure = 1.528194 }
      [scheme]
      limiter = "van-albada"
      [time]
      steady = 1e-6
      max_steps = 3000
      """;

  private static Flow settled(String text, String... overrides) {
    Flow flow = Flow.of(text, overrides);
    assertThat(flow.progress().steady().fall())
        .isLessThanOrEqualTo(Flow.read(text, overrides).time().goal());
    return flow;
  }

  @ParameterizedTest
  @CsvSource({"rk2,fgmres", "bdf2,fgmres", "bdf2,lu-sgs", "bdf2,gauss-seidel"})
  void couetteFlowIsExactAndKeepsItsMass(String integrator, String solver) {
    Flow flow =
        settled(COUETTE, "time.integrator=" + integrator, "implicit.linear_solver=" + solver);
    assertThat(flow.max(cell -> Math.abs(cell.get(VELOCITY) - cell.at().y()))).isLessThan(1e-4);
    assertThat(
            flow.max(
                cell ->
                    Math.abs(
                        cell.get(PRESSURE) / cell.get(DENSITY)
                            - 1
                            - 0.72 / 7 * cell.at().y() * (1 - cell.at().y()))))
        .isLessThan(1e-4);
    assertThat(flow.end().totals().get(DENSITY)).isCloseTo(1, within(1e-15));
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"rk3,first-order", "bdf2,muscl"})
  void aReflectedShockHasTheExactStateBehindIt(String integrator, String reconstruction) {
    Flow flow =
        settled(
            REFLECTION, "time.integrator=" + integrator, "scheme.reconstruction=" + reconstruction);
    assertThat(flow.cells())
        .filteredOn(cell -> cell.at().x() > 3.7 && cell.at().y() > 0.15 && cell.at().y() < 0.3)
        .isNotEmpty()
        .allSatisfy(
            cell -> {
              assertThat(cell.get(DENSITY)).isCloseTo(2.687227, withinPercentage(1));
              assertThat(cell.get(PRESSURE)).isCloseTo(2.933981, withinPercentage(1));
            });
  }

  /** Erturk and Gökçöl (2006). */
  @Tag("long")
  @Test
  void theCavityHasThePublishedStreamFunction() {
    Flow flow = settled(Flow.bundled("cavity"));
    double[] stream = new double[128];
    double least = 0;
    for (int cell = 0; cell < flow.cells().size(); cell++) {
      stream[cell % 128] +=
          flow.cells().get(cell).get(DENSITY) * flow.cells().get(cell).get(VELOCITY) / 128;
      least = Math.min(least, stream[cell % 128]);
    }
    assertThat(least).isCloseTo(-0.118938, withinPercentage(2));
    assertThat(flow.end().totals().get(DENSITY)).isCloseTo(1, within(1e-15));
  }

  @Test
  void theStartFromCoarserGridsIsNearTheAnswer() {
    List<String> small = List.of("constants.n=48", "constants.re=100");
    Flow first = Flow.of(Flow.bundled("cavity"), Flow.with(small, "time.max_steps=1"));
    ToDoubleFunction<Flow.Cell> energy =
        cell ->
            cell.get(VELOCITY) * cell.get(VELOCITY)
                + cell.get(VELOCITY + 1) * cell.get(VELOCITY + 1);
    assertThat(first.mean(energy))
        .isCloseTo(
            settled(Flow.bundled("cavity"), Flow.with(small, "time.steady=1e-5")).mean(energy),
            withinPercentage(15));
  }

  /** Friction stirs the gas to one state, which its totals fix. */
  @ParameterizedTest
  @ValueSource(strings = {"rk2", "bdf2"})
  void aSealedChannelKeepsItsEnergyAndItsMomentumToo(String integrator) {
    Flow flow =
        settled(
            COUETTE,
            "time.integrator=" + integrator,
            "time.steady=1e-5",
            "boundary.y_min=slip",
            "boundary.y_max=slip",
            "initial.velocity=['y', 0]");
    assertThat(flow.cells())
        .allSatisfy(cell -> assertThat(cell.get(VELOCITY)).isCloseTo(0.5, within(1e-3)));
    assertThat(flow.end().totals().get(ENERGY))
        .isCloseTo(flow.start().totals().get(ENERGY), within(1e-14));
  }

  @Test
  void explicitStepsGiveTheSameBitsOnAnyPartition() {
    assertThat(Flow.on(3, 2, COUETTE, "time.max_steps=50", "decomposition.subdomains=5"))
        .isEqualTo(Flow.of(COUETTE, "time.max_steps=50"));
  }
}
