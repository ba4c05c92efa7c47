package schwirl.app.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Runs;

class ExactStatisticsTest {
  /** Waves of density and of shear, which the stream carries along unchanged. */
  private static final String WAVE =
      """
      [[block]]
      x = [{ range = [0, 0.5], cells = 20 }, { range = [0.5, 1], cells = 40 }]
      y = { range = [0, 1], cells = 4 }
      [initial]
      density = "1 + 0.1 * sin(2 * pi * x)"
      velocity = [1, "0.1 * sin(2 * pi * x)"]
      pressure = 1
      [boundary]
      x_min = "periodic"
      x_max = "periodic"
      y_min = "periodic"
      y_max = "periodic"
      [scheme]
      limiter = "none"
      [time]
      end = 0.8
      [statistics]
      from = 0.1234
      [output]
      pictures = false
      """;

  @TempDir Path folder;

  /** The mean of a function of the wave's phase at a place, by the midpoint rule. */
  private static double overWindow(double x, DoubleUnaryOperator value) {
    return IntStream.range(0, 400)
        .mapToDouble(n -> 0.1234 + (0.8 - 0.1234) * (n + 0.5) / 400)
        .map(t -> value.applyAsDouble(2 * Math.PI * (x - t)))
        .average()
        .orElseThrow();
  }

  private static double mean(double x) {
    return overWindow(x, phase -> 0.1 * Math.sin(phase));
  }

  private static double rms(double x) {
    return Math.sqrt(
        overWindow(x, phase -> Math.pow(0.1 * Math.sin(phase), 2)) - Math.pow(mean(x), 2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time.integrator=rk2 statistics.every=8",
        "time.integrator=rk3 time.step=0.004 decomposition.subdomains=3",
        "decomposition.coupling=waveform block.x.1.cells=120 statistics.every=4",
        "decomposition.coupling=waveform decomposition.subdomains=[3,1] statistics.every=4",
        "time.integrator=bdf2 time.cfl=2",
        "time.integrator=bdf2 time.cfl=2 decomposition.coupling=waveform decomposition.subdomains=[2,1]"
      })
  void aTravellingWaveHasItsExactStatisticsAndKeepsItsBits(String overrides) {
    Path run = Runs.run(folder.resolve("run"), 1, WAVE, overrides.split(" "));
    Columns cells =
        Columns.export(
            run,
            "mean_density,rms_density,mean_v,rms_v,mean_vorticity,mean_temperature,rms_pressure,cov_u_v");
    assertThat(cells.error("mean_density", (x, _) -> 1 + mean(x))).isLessThan(1e-3);
    assertThat(cells.error("rms_density", (x, _) -> rms(x))).isLessThan(1e-3);
    assertThat(cells.error("mean_v", (x, _) -> mean(x))).isLessThan(1e-3);
    assertThat(cells.error("rms_v", (x, _) -> rms(x))).isLessThan(1e-3);
    assertThat(
            cells.error(
                "mean_temperature",
                (x, _) -> overWindow(x, phase -> 1 / (1 + 0.1 * Math.sin(phase)))))
        .isLessThan(1e-3);
    assertThat(
            cells.error(
                "mean_vorticity",
                (x, _) -> overWindow(x, phase -> 0.2 * Math.PI * Math.cos(phase))))
        .isLessThan(0.02);
    assertThat(cells.error("rms_pressure", (_, _) -> 0)).isLessThan(1e-4);
    assertThat(cells.error("cov_u_v", (_, _) -> 0)).isLessThan(1e-5);
    assertThat(Runs.summary(run).at("/statistics/from").asDouble()).isEqualTo(0.1234);
    assertThat(Runs.summary(run).at("/statistics/to").asDouble()).isEqualTo(0.8);

    Path plain =
        Runs.run(
            folder.resolve("plain"),
            1,
            WAVE.replace("[statistics]\nfrom = 0.1234", ""),
            overrides.replaceAll(" statistics.*", "").split(" "));
    assertThat(Runs.summary(run).get("state_hash"))
        .isEqualTo(Runs.summary(plain).get("state_hash"));
    assertThat(plain.resolve("statistics.xdmf")).doesNotExist();
  }

  /**
   * The mean flux of mass across the stream is carried by the covariance of density and velocity.
   */
  @Test
  void theMeanStreamFunctionIsThatOfTheMeanMomentum() {
    Path run = Runs.run(folder.resolve("run"), 1, WAVE, "statistics.from=0", "time.end=1");
    assertThat(
            Columns.export(run, "mean_stream_function", "--line", "y=0.5")
                .error("mean_stream_function", (x, y) -> y - 0.005 * x))
        .isLessThan(5e-4);
  }

  /** A uniform gas that is shaken along a line has velocities in fixed ratios. */
  @Test
  void reynoldsStressesArePairedRightly() {
    String text =
        """
        block = [{ x = { range = [0, 1], cells = 2 }, y = { range = [0, 1], cells = 2 }, z = { range = [0, 1], cells = 2 } }]
        initial = { density = 1, velocity = [0, 0, 0], pressure = 100 }
        boundary = { x_min = "periodic", x_max = "periodic", y_min = "periodic", y_max = "periodic", z_min = "periodic", z_max = "periodic" }
        source.acceleration = ["cos(t)", "2 * cos(t)", "-3 * cos(t)"]
        time.end = "2 * pi"
        statistics.from = 0
        output.pictures = false
        """;
    Map<String, Double> exact =
        Map.of(
            "cov_u_v",
            1.0,
            "cov_u_w",
            -1.5,
            "cov_v_w",
            -3.0,
            "rms_w",
            3 / Math.sqrt(2),
            "mean_w",
            0.0);
    Columns cells =
        Columns.export(Runs.run(folder.resolve("run"), 1, text), String.join(",", exact.keySet()));
    exact.forEach(
        (name, value) -> assertThat(cells.error(name, (_, _) -> value)).as(name).isLessThan(1e-3));
  }

  /** The heating shortens the steps faster than a window's plan allows. */
  @ParameterizedTest
  @ValueSource(strings = {"decomposition.subdomains=auto", "decomposition.subdomains=[3,1]"})
  void windowsThatAreRedoneCountOnce(String cut) {
    Path run =
        Runs.run(
            folder.resolve("run"),
            1,
            WAVE,
            cut,
            "decomposition.coupling=waveform",
            "decomposition.window=32",
            "block.x.1.cells=80",
            "initial.density=1",
            "initial.velocity=[0,0]",
            "source.energy=100",
            "time.end=0.3");
    assertThat(Runs.summary(run).at("/schwarz/redone_windows").asInt()).isPositive();
    assertThat(
            Columns.export(run, "mean_pressure")
                .error("mean_pressure", (_, _) -> 1 + 40 * (0.1234 + 0.3) / 2))
        .isLessThan(1e-4);
  }

  /** Two streams part so fast that steps are taken again, and the steps then grow unevenly. */
  @Test
  void stepsThatAreRejectedCountOnce() {
    String text =
        """
        block = [{ x = { range = [0, 1], cells = 50 } }]
        initial = { density = 1, velocity = "if(x < 0.5, -20, 20)", pressure = 0.01 }
        boundary = { x_min = "transmissive", x_max = "transmissive" }
        scheme = { flux = "roe", limiter = "none" }
        time.end = 0.02
        statistics = { from = 0, every = 1 }
        output = { pictures = false, history_every = 1 }
        probe = [{ name = "p", at = [0.45] }]
        """;
    Path run = Runs.run(folder.resolve("run"), 1, text);
    assertThat(Runs.summary(run).get("first_order_steps").asInt()).isPositive();
    Columns history = Columns.of(run.resolve("history.csv"));
    double[] density = history.get("p.density");
    double mean = history.overTime("p.density");
    Columns cells = Columns.export(run, "mean_density,rms_density");
    assertThat(cells.get("mean_density")[22]).isCloseTo(mean, within(1e-12));
    assertThat(cells.get("rms_density")[22])
        .isCloseTo(Math.sqrt(history.overTime(n -> Math.pow(density[n] - mean, 2))), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"x = [1, 1.5]\ny = [1, 1.5]", "polygon = [[0.7, 1.1], [1.7, 1.4], [1.7, 1.43]]"})
  void theMeanLoadsOnWallsAddUpToTheMeanForceAndTheHeatGained(String shape) {
    String text =
        Runs.WAKE.replace(
            "x = [1, 1.5]\ny = [1, 1.5]",
            shape + "\nsurface = { type = 'wall', heat_flux = '0.1 * t' }");
    Path run =
        Runs.run(
            folder.resolve("run"),
            1,
            text,
            "statistics={from=0,every=1}",
            "output.history_every=1",
            "time.end=0.5");
    Columns history = Columns.of(run.resolve("history.csv"));
    Columns walls = Columns.of(run.resolve("walls.csv")).only("box");
    double[] area = walls.get("area");
    Map.of("x", "box.drag", "y", "box.lift")
        .forEach(
            (axis, force) -> {
              double[] friction = walls.get("mean_cf_" + axis);
              double[] normal = walls.get("normal_" + axis);
              double[] pressure = walls.get("mean_cp");
              assertThat(
                      IntStream.range(0, area.length)
                          .mapToDouble(n -> area[n] * (friction[n] - pressure[n] * normal[n]))
                          .sum())
                  .isCloseTo(history.overTime(force), within(1e-12));
            });
    assertThat(walls.error("mean_heat_flux", (_, _) -> 0.025)).isLessThan(1e-12);
  }

  /** Sound of one part in a hundred million stands between two walls, for two periods. */
  @Test
  void theRmsPressureOnAWallIsThatOfAStandingWave() {
    String text =
        """
        block = [{ x = { range = [0, 1], cells = 40 }, y = { range = [0, 1], cells = 1 } }]
        initial = { density = "1.4 + 1e-8 * cos(pi * x)", velocity = [0, 0], pressure = "1 + 1e-8 * cos(pi * x)" }
        boundary = { x_min = "slip", x_max = "slip", y_min = "slip", y_max = "slip" }
        scheme.limiter = "none"
        time.end = 4
        statistics.from = 0
        forces.velocity = 2
        output.pictures = false
        """;
    Columns walls = Columns.of(Runs.run(folder.resolve("run"), 1, text).resolve("walls.csv"));
    assertThat(
            walls.error(
                "rms_cp", (x, _) -> 0.5e-8 * Math.abs(Math.cos(Math.PI * x)) / Math.sqrt(2)))
        .isLessThan(2e-11);
  }

  /** The wall is at its fastest when the run ends, which must not show in the mean shear. */
  @Test
  void anOscillatingWallHasNoMeanVorticity() {
    String text =
        """
        gas.viscosity = 0.02
        block = [{ x = { range = [0, 1], cells = 1 }, y = { range = [0, 0.6], cells = 30 } }]
        initial = { density = 1, velocity = ["0.01 * exp(-y / 0.0798) * cos(y / 0.0798)", 0], pressure = 1 }
        boundary = { x_min = "periodic", x_max = "periodic", y_min = { type = "wall", velocity = ["0.01 * cos(2 * pi * t)", 0] }, y_max = "slip" }
        time.end = 1
        statistics.from = 0
        output.pictures = false
        """;
    Columns cells =
        Columns.export(Runs.run(folder.resolve("run"), 1, text), "rms_u,mean_vorticity");
    assertThat(cells.error("rms_u", (_, y) -> 0.01 * Math.exp(-y / 0.0798) / Math.sqrt(2)))
        .isLessThan(1e-4);
    assertThat(cells.error("mean_vorticity", (_, _) -> 0)).isLessThan(2e-3);
  }
}
