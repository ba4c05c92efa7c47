package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Outcome;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

/** {@code time.tolerance} from the command line. */
class ToleranceRunTest {
  private static final String WAVE =
      """
      time = { end = 1, integrator = "bdf2", tolerance = 1e-5 }
      block = [{ x = { range = [0, 1], cells = 24 } }]
      boundary = { x_min = "periodic", x_max = "periodic" }
      initial = { density = "1 + 0.2 * sin(2 * pi * x)", velocity = [1], pressure = 1 }
      scheme.limiter = "none"
      decomposition.subdomains = 3
      output.pictures = false
      """;

  @TempDir Path folder;

  private static double[] steps(Path run) {
    List<double[]> rows = Runs.rows(Runs.read(run.resolve("history.csv")));
    return IntStream.range(1, rows.size())
        .mapToDouble(
            n -> (rows.get(n)[0] - rows.get(n - 1)[0]) / (rows.get(n)[1] - rows.get(n - 1)[1]))
        .toArray();
  }

  /**
   * The wave's relative errors have a root mean square of 2/9 (2 pi h)^3 / sqrt(8) in the density
   * and the momentum. The energy adds 9% to their squares, and half the tolerance is aimed at.
   */
  @ParameterizedTest
  @ValueSource(strings = {"lockstep", "schwarz-newton", "waveform"})
  void theStepsSettleAtTheLengthThatTheoryGivesAndOutputTimesHardlyDisturbThem(String coupling) {
    String choice = "decomposition.coupling=" + coupling;
    Path free = Runs.run(folder.resolve("free"), 1, WAVE, choice);
    double[] steps = steps(free);
    double ideal = Math.cbrt(0.5e-5 * 4.5 * Math.sqrt(8 / (2.18 / 3))) / (2 * Math.PI);
    assertThat(steps[steps.length * 3 / 4]).isCloseTo(ideal, withinPercentage(3));

    Path landed = Runs.run(folder.resolve("landed"), 1, WAVE, choice, "output.fields_every=0.1");
    assertThat(Runs.snapshotTimes(landed)).hasSize(11).contains("0.3", "0.7");
    double[] disturbed = steps(landed);
    for (int n = disturbed.length / 2; n < disturbed.length; n++) {
      assertThat(disturbed[n]).isCloseTo(ideal, withinPercentage(20));
    }
    assertThat(Runs.summary(landed).at("/step_control/rejected").asInt(-1)).isZero();
  }

  /** The push is switched on, and later turns so sharply that steps are rejected. */
  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"lockstep", "schwarz-newton", "waveform"})
  void aRunThatIsStoppedAndExtendedOnOtherRanksEqualsAnUnbrokenOne(String coupling) {
    String[] overrides = {
      "decomposition.coupling=" + coupling,
      "scheme.low_mach=true",
      "output.checkpoint_every=0.05",
      "statistics.from=0.1",
      "forces.average_from=0.1",
      "source.acceleration=['if(t > 0.1, 1, 0) + 10 * tanh(300 * (t - 0.22))']",
      "time.end=0.3"
    };
    Path unbroken = Runs.run(folder.resolve("unbroken"), 1, WAVE, overrides);
    Path out = folder.resolve("out");
    Path file = Runs.write(folder.resolve("wave.toml"), WAVE);
    InProcess.onRanks(
            2, "run", file, "--out", out, Runs.set(overrides), Runs.set("time.max_steps=1"))
        .exits(0);
    for (String end : List.of("0.1", "0.2", "0.3")) {
      InProcess.onRanks(3, "restart", out, Runs.set("time.max_steps=9999", "time.end=" + end))
          .exits(0);
    }
    assertThat(Runs.export(out)).isEqualTo(Runs.export(unbroken));
    assertThat(out.resolve("history.csv")).hasSameBinaryContentAs(unbroken.resolve("history.csv"));
    assertThat(Runs.summary(out).get("step_control"))
        .isEqualTo(Runs.summary(unbroken).get("step_control"));
    assertThat(Runs.summary(out).at("/step_control/rejected").asInt()).isPositive();
  }

  @Test
  void aRestartCanTurnItOnAndOffAndTheReportShowsTheSteps() {
    String[] explicit = {"time.tolerance=0", "time.integrator=rk2", "time.end=0.1"};
    Path run = Runs.run(folder.resolve("run"), 1, WAVE, explicit);
    assertThat(Runs.summary(run).has("step_control")).isFalse();
    assertThat(
            InProcess.run(
                    "restart",
                    run,
                    Runs.set("time.tolerance=1e-5", "time.integrator=bdf2", "time.end=1"))
                .exits(0)
                .out())
        .contains("The tolerance gave a mean step of 0.006");
    JsonNode summary = Runs.summary(run);
    assertThat(summary.at("/step_control/mean_cfl").asDouble()).isBetween(0.3, 0.4);
    assertThat(summary.get("notices").toString()).contains("would be much faster");
    InProcess.run("report", run).exits(0);
    assertThat(Runs.read(run.resolve("report.html"))).contains("Mean step", "time step");
    InProcess.run("restart", run, Runs.set("time.tolerance=0", "time.step=0.05", "time.end=1.2"))
        .exits(0);
    assertThat(Runs.summary(run).get("steps").asInt()).isLessThan(summary.get("steps").asInt() + 9);
  }

  /** The inflow's pressure falls through zero. */
  @ParameterizedTest
  @ValueSource(strings = {"lockstep", "waveform"})
  void aFlowThatCannotBeSolvedEndsTheRun(String coupling) {
    Path file = Runs.write(folder.resolve("wave.toml"), WAVE);
    List<String> overrides =
        Runs.set(
            "decomposition.coupling=" + coupling,
            "time.tolerance=1e-3",
            "boundary.x_max=transmissive",
            "boundary.x_min={ type = 'inflow', density = 1, velocity = [1], pressure = '1 - 5 * t' }");
    Path out = folder.resolve("out");
    assertThat(InProcess.run("run", file, "--out", out, overrides).exits(3).err())
        .contains("at x = 0");
    assertThat(Runs.summary(out).get("steps").asInt()).isLessThan(200);
  }

  @Test
  void checkTellsOfTheFirstStepAndTheLimitAndARefinedMeshGetsShorterSteps() {
    Path file = Runs.write(folder.resolve("wave.toml"), WAVE);
    assertThat(InProcess.run("check", file, Runs.set("time.tolerance=1e-6")).exits(0).out())
        .contains("local error below 1e-6", "(CFL 0.01)", "no upper limit");
    assertThat(
            InProcess.run(
                    "check", file, "--refine", 2, Runs.set("time.tolerance=8e-6", "time.cfl=7"))
                .exits(0)
                .out())
        .contains("(CFL 0.01)", "at most time.cfl = 7");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time.tolerance=1e-5 | Set time.integrator = \"bdf2\"",
        "time.tolerance=1e-5 time.integrator=bdf2 time.steady=1e-6 | a steady run does not follow",
        "time.tolerance=0.5 time.integrator=bdf2 | from 1e-10 to 0.01",
        "time.tolerance=1e-14 time.integrator=bdf2 | from 1e-10 to 0.01"
      })
  void whatCannotWorkIsRefusedWithTheReason(String overrides, String reason) {
    assertThat(InProcess.run("check", "sod", Runs.set(overrides.split(" "))).exits(2).err())
        .contains(reason);
  }

  @Test
  void autoTakesItForItsImplicitStepsOrSaysThatItHasNone() {
    List<String> auto = Runs.set("time.integrator=auto", "time.tolerance=1e-5");
    Outcome explicit = InProcess.run("check", "sod", auto).exits(0);
    assertThat(explicit.err()).contains("time.tolerance has no effect");
    assertThat(explicit.out()).doesNotContain("local error");
    assertThat(
            InProcess.run(
                    "check",
                    "square-cylinder",
                    auto,
                    Runs.set("constants.mach=0.02", "constants.n=8"))
                .exits(0)
                .out())
        .contains("auto chooses bdf2", "local error below 1e-5");
  }
}
