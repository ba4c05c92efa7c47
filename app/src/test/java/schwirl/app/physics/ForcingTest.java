package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.solver.physics.Gas;

/** Sources, sponges, Sutherland's law and the reservoir inflow, each against an exact solution. */
class ForcingTest {
  private static final String BOX =
      """
      [[block]]
      x = { range = [0, 1], cells = 5 }
      y = { range = [0, 1], cells = 3, grading = 2 }
      [initial]
      density = 2
      velocity = [0.5, 0]
      pressure = 1
      [boundary]
      x_min = "periodic"
      x_max = "periodic"
      y_min = "periodic"
      y_max = "periodic"
      [time]
      end = 1
      cfl = 0.2
      """;

  private static final String DUCT =
      """
      [gas]
      gas_constant = 287
      [[block]]
      x = { range = [0, 1], cells = 10 }
      y = { range = [0, 1], cells = 2 }
      [initial]
      temperature = 400
      velocity = [0, 0]
      pressure = 1e5
      [boundary]
      x_min = { type = "total-inflow", total_pressure = 1.2e5, total_temperature = 300, direction = [4, 3] }
      x_max = { type = "outflow", pressure = 1e5 }
      y_min = "periodic"
      y_max = "periodic"
      [time]
      end = 2
      """;

  @ParameterizedTest
  @CsvSource({"rk4,lockstep", "rk3,waveform", "bdf2,lockstep", "bdf2,schwarz-newton"})
  void anAccelerationSpeedsTheGasUpAndDoesNotHeatIt(String integrator, String coupling) {
    Flow flow =
        Flow.of(
            BOX + "[source]\nacceleration = ['2 * t', -3]\n",
            "time.integrator=" + integrator,
            "decomposition.coupling=" + coupling,
            "decomposition.subdomains=2");
    assertThat(flow.cells())
        .allSatisfy(
            cell -> {
              assertThat(cell.get(VELOCITY)).isCloseTo(1.5, within(1e-4));
              assertThat(cell.get(VELOCITY + 1)).isCloseTo(-3, within(1e-4));
              assertThat(cell.get(PRESSURE)).isCloseTo(1, within(1e-3));
            });
  }

  @Test
  void sourcesAddToTheTotals() {
    Flow flow = Flow.of(BOX + "[source]\nmass = '2 * x'\nmomentum = [0.25, 't']\nenergy = 3\n");
    assertThat(flow.end().totals().stream().mapToDouble(total -> total).toArray())
        .containsExactly(new double[] {2 + 1, 2.75 + 3, 1 + 0.25, 0.5}, within(1e-13));
  }

  @ParameterizedTest
  @CsvSource({"rk4,1.5,1e-8", "bdf2,1.5,1e-4", "rk2,2000,1e-12"})
  void spongesRelaxTheGasAtTheSumOfTheirRates(
      String integrator, double strength, double tolerance) {
    String sponge =
        "[[sponge]]\nstrength = %s\ndensity = 1\nvelocity = [0, 0]\npressure = 1\n"
            .formatted(strength / 2);
    Flow flow = Flow.of(BOX + sponge + sponge, "time.integrator=" + integrator);
    assertThat(flow.mean(cell -> cell.get(DENSITY)))
        .isCloseTo(1 + Math.exp(-strength), within(tolerance));
    assertThat(flow.progress().shortenedSteps()).isZero();
  }

  @Test
  void aSteadyGasUnderGravityKeepsItsMassAndIsBarometric() {
    Flow flow =
        Flow.of(
            SteadyTest.COUETTE + "[source]\nacceleration = [0, -1]\n",
            "boundary.y_max.velocity=[0, 0]",
            "time.integrator=bdf2");
    assertThat(
            flow.max(
                cell ->
                    Math.abs(cell.get(DENSITY) * -Math.expm1(-1) * Math.exp(cell.at().y()) - 1)))
        .isLessThan(0.01);
  }

  /**
   * In Couette flow the stress is uniform, so the temperature is a parabola in the velocity
   * whatever the viscosity.
   */
  @Test
  void couetteFlowUnderSutherlandsLawHasItsExactProfile() {
    Flow flow =
        Flow.of(
            SteadyTest.COUETTE,
            "time.integrator=bdf2",
            "gas.gas_constant=2",
            "time.steady=1e-11",
            "block.y.cells=64",
            "boundary.y_max.temperature=3",
            "gas.viscosity={ law = 'sutherland', reference = 0.2, temperature = 1.5, constant = 0.6 }");
    DoubleUnaryOperator temperature = u -> 1 + 2 * u + 0.72 / 14 * u * (1 - u);
    DoubleUnaryOperator height =
        u ->
            IntStream.range(0, 1000)
                .mapToDouble(n -> temperature.applyAsDouble(u * (n + 0.5) / 1000))
                .map(t -> Math.pow(t, 1.5) / (t + 0.6) * u)
                .sum();
    assertThat(
            flow.max(
                cell ->
                    Math.abs(
                        height.applyAsDouble(cell.get(VELOCITY)) / height.applyAsDouble(1)
                            - cell.at().y())))
        .isLessThan(1e-4);
    assertThat(flow.max(cell -> Math.abs(cell.at().y() - cell.get(VELOCITY))))
        .as("a constant viscosity's line")
        .isGreaterThan(0.05);
  }

  @Test
  void sutherlandsLawGivesTheViscosityOfAir() {
    Gas air =
        Flow.read(
                DUCT,
                "gas.viscosity={ law = 'sutherland', reference = 1.716e-5, temperature = 273.15, constant = 110.4 }")
            .gas();
    assertThat(air.viscosityAt(287 * 288.15)).isCloseTo(1.789e-5, withinPercentage(0.1));
  }

  @Test
  void aHeatedWallAddsItsHeatOnEitherSide() {
    Flow flow =
        Flow.of(
            BOX,
            "gas.viscosity=0.1",
            "boundary.y_min={ type = 'wall', heat_flux = '4 * x * t' }",
            "boundary.y_max={ type = 'wall', heat_flux = -0.25 }");
    assertThat(flow.end().totals().get(ENERGY) - flow.start().totals().get(ENERGY))
        .isCloseTo(0.75, within(1e-13));
  }

  @ParameterizedTest
  @ValueSource(strings = {"time.end=2", "time.steady=1e-9"})
  void aReservoirGivesTheIsentropicState(String time) {
    double temperature = 300 * Math.pow(1 / 1.2, 1 / 3.5);
    double speed = Math.sqrt(7 * 287 * (300 - temperature));
    assertThat(
            Flow.of(DUCT, time, "time.integrator=" + (time.contains("steady") ? "bdf2" : "rk2"))
                .cells())
        .allSatisfy(
            cell -> {
              assertThat(cell.get(PRESSURE) / (287 * cell.get(DENSITY)))
                  .isCloseTo(temperature, withinPercentage(1e-3));
              assertThat(cell.get(VELOCITY)).isCloseTo(0.8 * speed, withinPercentage(1e-3));
              assertThat(cell.get(VELOCITY + 1)).isCloseTo(0.6 * speed, withinPercentage(1e-3));
            });
  }

  @Test
  void aReservoirChokes() {
    Flow flow =
        Flow.of(
            DUCT,
            "boundary.x_min.direction=[1, 0]",
            "boundary.x_min.total_pressure=1e7",
            "boundary.x_max=transmissive",
            "time.end=0.3");
    assertThat(flow.mean(cell -> cell.get(DENSITY) * cell.get(VELOCITY)))
        .isCloseTo(1e7 * Math.sqrt(1.4 / (287 * 300)) / Math.pow(1.2, 3), withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "boundary.x_min.direction=[-1, 1] | inward part of the direction",
        "source.mass=log(x-0.5) | source.mass is NaN at",
        "source.acceleration=[1] | a list of 2 values",
        "sponge={ strength = 'x - 0.5', density = 1, velocity = [0, 0], pressure = 1 } | sponge.strength is -0.45",
        "sponge={ strength = 1, density = '0.5 - x', velocity = [0, 0], pressure = 1 } | the sponge's density is",
        "gas.viscosity={ law = 'suterland', reference = 1, temperature = 1, constant = 1 } | Did you mean \"sutherland\"?",
        "boundary.x_max={ type = 'wall', temperature = 1, heat_flux = 1 } | not both"
      })
  void badValuesAreNamed(String override, String reason) {
    assertThatThrownBy(() -> Flow.read(DUCT, override)).hasMessageContaining(reason);
  }
}
