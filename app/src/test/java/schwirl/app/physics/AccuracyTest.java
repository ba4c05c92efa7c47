package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.solver.flux.FluxScheme;

class AccuracyTest {
  private static final String COUETTE =
      """
      [gas]
      viscosity = 0.2
      gas_constant = 2
      prandtl = 0.8
      [[block]]
      x = { range = [0, 1], cells = 1 }
      y = { range = [0, 1], cells = 16, grading = 2 }
      [initial]
      density = 1
      velocity = [0, 0]
      temperature = 0.5
      [boundary]
      x_min = "periodic"
      x_max = "periodic"
      y_min = { type = "wall", temperature = 0.5 }
      y_max = { type = "wall", temperature = 0.5, velocity = [1, 0] }
      [time]
      end = 15
      """;

  private static final String PULSE =
      """
      [constants]
      c = "sqrt(1.4)"
      [[block]]
      x = { range = [0, 10], cells = 1000 }
      [initial]
      density = "1 + 1e-3 * exp(-100 * (x - 9)^2) / 1.4"
      velocity = ["0.2 + 1e-3 * exp(-100 * (x - 9)^2) / c"]
      pressure = "1 + 1e-3 * exp(-100 * (x - 9)^2)"
      [boundary]
      x_min = { type = "farfield", density = 1, velocity = [0.2], pressure = 1 }
      x_max = { type = "outflow", pressure = 1 }
      [scheme]
      limiter = "none"
      [time]
      end = 1.5
      """;

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void theVortexConvergesAtSecondOrder(double grading) {
    String axis =
        "[{range = [-5, 0], cells = 'n / 2', grading = %s}, {range = [0, 5], cells = 'n / 2', grading = %s}]"
            .formatted(1 / grading, grading);
    IntToDoubleFunction error =
        n ->
            Flow.on(
                    1,
                    2,
                    Flow.bundled("isentropic-vortex"),
                    "constants.n=" + n,
                    "block.x=" + axis,
                    "block.y=" + axis)
                .errors()
                .getFirst();
    assertThat(Flow.order(error.applyAsDouble(64), error.applyAsDouble(128))).isGreaterThan(1.9);
  }

  @Test
  void couetteFlowHasItsExactTemperature() {
    double rise = 0.8 / (2 * 7);
    IntToDoubleFunction error =
        n ->
            Flow.of(COUETTE, "block.y.cells=" + n)
                .max(
                    cell ->
                        Math.abs(
                            cell.get(PRESSURE) / (2 * cell.get(DENSITY))
                                - 0.5
                                - rise * cell.at().y() * (1 - cell.at().y())));
    double fine = error.applyAsDouble(32);
    assertThat(fine).isLessThan(0.003 * rise / 4);
    assertThat(Flow.order(error.applyAsDouble(16), fine)).isGreaterThan(1.9);
  }

  @Test
  void aThinPlateBetweenSlidingWallsFeelsTheShearOnBothSides() {
    Flow flow =
        Flow.of(
            COUETTE + "[[solid]]\ny = [0.25, 0.25]\n",
            "block.y.grading=1",
            "boundary.y_min.velocity=[0.5, 0]");
    assertThat(flow.end().forces().getFirst().getFirst())
        .isCloseTo(0.2 * (0.5 / 0.25 + 1 / 0.75), withinPercentage(0.1));
  }

  /** Stokes's second problem needs the wall's velocity at the time of each stage. */
  @Test
  void anOscillatingWallKeepsTheIntegratorsOrder() {
    DoubleFunction<Flow> run =
        step ->
            Flow.of(
                COUETTE,
                "boundary.y_max.velocity=['0.1 * sin(40 * t)^3', 0]",
                "gas.viscosity=0.05",
                "scheme.limiter=none",
                "time.integrator=rk3",
                "time.end=0.2",
                "time.step=" + step);
    double converged = run.apply(1e-4).cells().getLast().get(VELOCITY);
    DoubleUnaryOperator error =
        step -> Math.abs(run.apply(step).cells().getLast().get(VELOCITY) - converged);
    assertThat(Flow.order(error.applyAsDouble(2e-3), error.applyAsDouble(1e-3))).isGreaterThan(2.8);
  }

  @Test
  void aWaveComesInThroughAnInflowAtSecondOrder() {
    String wave = "\"1 + 0.2 * sin(6 * (x - 2 * t))\"";
    String text =
        """
        [[block]]
        x = { range = [0, 1], cells = 10 }
        [initial]
        density = %1$s
        velocity = [2]
        pressure = 1
        [exact]
        density = %1$s
        [boundary]
        x_min = { type = "inflow", density = %1$s, velocity = [2], pressure = 1 }
        x_max = "transmissive"
        [scheme]
        limiter = "none"
        [time]
        end = 1
        """
            .formatted(wave);
    IntToDoubleFunction error = n -> Flow.of(text, "block.x.cells=" + n).errors().getFirst();
    assertThat(Flow.order(error.applyAsDouble(100), error.applyAsDouble(200))).isGreaterThan(1.9);
  }

  @Test
  void soundLeavesThroughOpenBoundariesAndNotThroughAWall() {
    ToDoubleFunction<String> echo =
        side ->
            Flow.of(PULSE, "boundary.x_max=" + side).max(cell -> Math.abs(cell.get(PRESSURE) - 1))
                / 1e-3;
    assertThat(echo.applyAsDouble("{ type = 'outflow', pressure = 1 }")).isLessThan(0.02);
    assertThat(
            echo.applyAsDouble(
                "{ type = 'farfield', density = 1, velocity = [0.2], pressure = 1 }"))
        .isLessThan(0.02);
    assertThat(echo.applyAsDouble("slip")).isGreaterThan(0.9);
  }

  @Test
  void anOutflowBringsThePressureToItsTarget() {
    Flow flow = Flow.of(PULSE, "block.x.cells=20", "boundary.x_max.pressure=0.95", "time.end=1000");
    assertThat(flow.mean(cell -> cell.get(PRESSURE))).isCloseTo(0.95, within(1e-5));
  }

  @Test
  void theFootOfTheForwardStepHasThePitotPressure() {
    Flow flow = Flow.on(1, 2, Flow.bundled("forward-step"), "constants.n=40");
    assertThat(flow.end().probes().getFirst().get(PRESSURE)).isCloseTo(12.06, withinPercentage(3));
  }

  /**
   * At the start its enstrophy is 3/8, so the kinetic energy of 1/8 falls at the rate 3 / (4 Re).
   */
  @Test
  void theTaylorGreenVortexDissipatesAtItsExactRate() {
    Flow flow =
        Flow.on(
            1,
            2,
            Flow.bundled("taylor-green"),
            "constants.n=24",
            "constants.re=2",
            "constants.mach=0.3",
            "time.end=0.02");
    double kinetic =
        flow.mean(
            cell ->
                cell.get(DENSITY)
                    * cell.state().stream().skip(VELOCITY).mapToDouble(u -> u * u / 2).sum());
    assertThat(Math.log(0.125 / kinetic) / 0.02).isCloseTo(0.75 / 2 / 0.125, withinPercentage(2));
  }

  /** Superbee is left out: it steepens smooth waves, which then grow at any step. */
  static Stream<Arguments> schemes() {
    return Arrays.stream(FluxScheme.values())
        .flatMap(
            flux ->
                Stream.concat(ShockTubeTest.reconstructions(), Stream.of("scheme.limiter=none"))
                    .filter(choice -> !choice.endsWith("superbee"))
                    .map(choice -> Arguments.of(flux, choice)));
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("schemes")
  void noiseInStillGasDiesAtTheDefaultStep(FluxScheme flux, String reconstruction) {
    assertNoiseDies("scheme.flux=" + flux.key(), reconstruction);
  }

  @ParameterizedTest
  @EnumSource
  void andJustBelowTheStatedLimitInAnyGas(FluxScheme flux) {
    for (double gamma : new double[] {1.1, 1.4, 5.0 / 3}) {
      assertNoiseDies(
          "scheme.flux=" + flux.key(),
          "gas.gamma=" + gamma,
          "time.cfl=" + 0.99 * flux.stableCfl(gamma));
    }
  }

  private static void assertNoiseDies(String... overrides) {
    Flow flow =
        Flow.of(
            Flow.bundled("isentropic-vortex"),
            Flow.with(
                List.of(overrides),
                "constants.n=16",
                "initial.density=1",
                "initial.velocity=[0, 0]",
                "initial.pressure=1 + 1e-6 * sin(1e4 * x * x + 7e3 * x * y + 3e3 * y)",
                "time.end=100"));

    assertThat(flow.max(cell -> Math.abs(cell.get(PRESSURE) - 1))).isLessThan(0.5e-6);
  }
}
