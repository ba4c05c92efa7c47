package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static schwirl.solver.physics.VariableLayout.DENSITY;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

/**
 * Steps that see what boundaries and sources will do, in gas so cold that its own state allows one
 * step for a whole run.
 */
class TimeStepTest {
  private static final String COLD =
      """
      [[block]]
      x = { range = [0, 1], cells = 100 }
      [initial]
      density = 1
      velocity = [0]
      pressure = 1e-6
      [boundary]
      x_min = "slip"
      x_max = "slip"
      [time]
      end = 0.4
      """;

  private static final List<String> METHODS =
      List.of(
          "time.integrator=rk2",
          "time.integrator=rk3 decomposition.coupling=waveform decomposition.subdomains=2",
          "time.integrator=bdf2 time.cfl=1",
          "time.integrator=bdf2 time.cfl=1 decomposition.coupling=waveform decomposition.subdomains=2");

  static List<String> methods() {
    return METHODS;
  }

  private static Flow run(String method, String... overrides) {
    return Flow.of(COLD, Flow.with(List.of(method.split(" ")), overrides));
  }

  /**
   * Two streams that meet at a speed of 5 leave gas of 6 times their density between strong shocks.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "time.integrator=rk2",
        "time.integrator=rk3 decomposition.coupling=waveform decomposition.subdomains=2"
      })
  void aValveThatOpensDrivesAShock(String method) {
    Flow flow =
        run(
            method,
            "initial.pressure=1e-4",
            "time.end=0.2",
            "boundary.x_min={ type = 'inflow', density = 1, velocity = ['if(t > 0.02, 5, 0)'], pressure = 1e-4 }");
    assertThat(flow.end().totals().get(DENSITY)).isCloseTo(1 + 5 * 0.18, within(2e-3));
    assertThat(flow.max(cell -> cell.get(DENSITY))).isCloseTo(6, withinPercentage(3));
  }

  @Test
  void aFastStreamThatIsOnFromTheStartSetsTheStep() {
    Flow flow =
        Flow.of(
            COLD,
            "time.end=0.2",
            "boundary.x_min={ type = 'inflow', density = 1, velocity = [5], pressure = 1e-6 }");
    assertThat(flow.progress().shortenedSteps()).isZero();
    assertThat(flow.max(cell -> cell.get(DENSITY))).isCloseTo(6, withinPercentage(3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time.integrator=rk2 | source.energy='if(x < 0.1, 50 * t, 0)'",
        "time.integrator=euler | source.energy='if(x < 0.1, 50 * t, 0)'",
        "time.integrator=bdf2 time.cfl=1 | source.energy='if(x < 0.1, 50 * t, 0)'",
        "decomposition.coupling=waveform | source.energy='if(x < 0.1, 50 * t, 0)'",
        "time.integrator=rk2 | source.energy='if(x < 0.1, 10, 0)'",
        "time.integrator=rk2 | source.energy='10 * exp(-((x - 20 * t + 3) / 0.1)^2)'",
        "time.integrator=rk2 gas.viscosity=1e-4 | boundary.x_min={ type = 'wall', heat_flux = 0.01 }"
      })
  void heatedGasExpandsAsItDoesUnderShortSteps(String method, String heat) {
    Flow reference =
        Flow.of(
            COLD,
            Flow.with(
                Stream.of(method.split(" ")).filter(setting -> setting.startsWith("gas")).toList(),
                heat,
                "time.step=2e-4"));
    Flow flow = run(method, heat);
    double moved = reference.mean(cell -> Math.abs(cell.get(DENSITY) - 1));
    assertThat(moved).isPositive();
    assertThat(flow.mean(cell -> Math.abs(cell.get(DENSITY) - 1)))
        .isCloseTo(moved, withinPercentage(5));
  }

  static Stream<Arguments> pulses() {
    Map<String, Double> exact =
        Map.of(
            "if(t > 0.1 && t < 0.1001, 1e4, 0)", 1.0,
            "if(t >= 0.1, 1, 0) - (t >= 0.3)", 0.2,
            "if(t > 0, 1, 100)", 0.4,
            "1e5 * (abs(t - 0.25) <= 1e-5)", 2.0,
            "100 * (mod(t, 0.05) < 1e-3)", 0.8,
            "floor(10 * t)", 0.6,
            "sin(10 * pi * t) > cos(0.01 * pi)", 0.004,
            "max(0, 1e3 - 1e6 * abs(t - 0.2))", 1.0);
    return METHODS.stream()
        .flatMap(
            method ->
                exact.entrySet().stream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(pulse -> Arguments.of(method, pulse.getKey(), pulse.getValue())));
  }

  @ParameterizedTest
  @MethodSource("pulses")
  void aPulseWithCornersIsIntegratedExactly(String method, String pulse, double integral) {
    assertThat(added(method, pulse)).isCloseTo(integral, withinPercentage(1e-3));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "exp(-((t - 0.2) / 1e-4)^2) / (1e-4 * sqrt(pi))",
        "1e-4 / pi / (1e-8 + (t - 0.2)^2)",
        "max(0, 1 - ((t - 0.2) / 1e-4)^2) * 0.75e4",
        "(tanh((t - 0.2) / 1e-5) - tanh((t - 0.2001) / 1e-5)) * 0.5e4",
        "5 * sin(100 * pi * t)^2",
        "1e3 * (abs(t - 0.2 - 0.01 * x) < 5e-4)"
      })
  void aSmoothOrMovingPulseIsNotSkipped(String pulse) {
    assertThat(added("time.integrator=rk2", pulse)).isCloseTo(1, withinPercentage(3));
  }

  @Test
  void aFixedStepLandsOnSwitchesToo() {
    assertThat(added("time.step=0.1", "if(t > 0.13 && t <= 0.131, 1e3, 0)"))
        .isCloseTo(1, within(1e-6));
  }

  /** The integral of a source of mass so weak that only its form can shorten a step. */
  private static double added(String method, String pulse) {
    Flow flow = run(method, "block.x.cells=8", "source.mass='1e-4 * (%s)'".formatted(pulse));
    return 1e4 * (flow.end().totals().get(DENSITY) - flow.start().totals().get(DENSITY));
  }

  @Test
  void aBranchThatIsNotTakenCostsNoSteps() {
    assertThat(
            Flow.of(COLD, "source.mass='if(t > 100, sin(1e6 * t), 0) + (t - t > 0)'")
                .progress()
                .steps())
        .isEqualTo(1);
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("methods")
  void aRestartAtASwitchEqualsAnUnbrokenRun(String method, @TempDir Path folder) {
    Path file = Runs.write(folder.resolve("case.toml"), COLD);
    List<String> settings =
        Runs.set(
            Flow.with(
                List.of(method.split(" ")),
                "initial.pressure=1",
                "block.x.cells=20",
                "output.pictures=false",
                "output.fields_every=0.1",
                "source.energy='x * ((t > 0.1) + (t >= 0.2) + (t > 0.1 + 0.2))'"));
    InProcess.run("run", file, "--out", folder.resolve("unbroken"), "--threads", 1, settings)
        .exits(0);
    Path out = folder.resolve("out");
    InProcess.run("run", file, "--out", out, "--threads", 1, settings, "--set", "time.end=0.1")
        .exits(0);
    for (String end : List.of("0.2", "0.3", "0.4")) {
      InProcess.run("restart", out, "--threads", 1, "--set", "time.end=" + end).exits(0);
    }
    Runs.assertSame(out, folder.resolve("unbroken"));
  }
}
