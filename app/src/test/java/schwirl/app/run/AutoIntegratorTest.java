package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.app.Outcome;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

/** What {@code time.integrator = "auto"} chooses, says and writes. */
class AutoIntegratorTest {
  /** A stream along a wall, whose first cell is a thousand times thinner than most. */
  private static final String LAYER =
      """
      [[block]]
      x = { range = [0, 1], cells = 8 }
      y = [{ range = [0, 0.1], cells = 12, grading = 1000 }, { range = [0.1, 10], cells = 198 }]
      [gas]
      viscosity = 1e-5
      [initial]
      density = "1 + 0.1 * sin(2 * pi * x)"
      velocity = ["1.5 * tanh(20 * y)", 0]
      pressure = 1
      [boundary]
      x_min = "periodic"
      x_max = "periodic"
      y_min = "wall"
      y_max = "slip"
      [time]
      end = 1
      [output]
      pictures = false
      """;

  private static final String AUTO = "time.integrator=auto";
  private static final String EVEN = "block.0.y={ range = [0, 1], cells = 8 }";

  @TempDir Path folder;

  private Outcome check(String... overrides) {
    return InProcess.run(
        "check", Runs.write(folder.resolve("layer.toml"), LAYER), Runs.set(overrides));
  }

  private static String choice(Path run) {
    return Runs.summary(run).at("/auto/choice").asText();
  }

  @Test
  void onlyTheCellsAtTheWallAreImplicit() {
    Path run = Runs.run(folder.resolve("run"), 1, LAYER, AUTO, "time.step=0.05");
    JsonNode summary = Runs.summary(run);
    assertThat(choice(run)).isEqualTo("mixed");
    assertThat(summary.at("/auto/implicit_cells").asInt()).isBetween(8 * 5, 8 * 12);
    assertThat(
            summary.at("/auto/implicit_cells").asInt() + summary.at("/auto/explicit_cells").asInt())
        .isEqualTo(8 * 210);
    assertThat(summary.get("steps").asInt()).isEqualTo(20);
    assertThat(Runs.rows(Runs.read(run.resolve("history.csv")))).hasSize(21);
    assertThat(summary.at("/implicit/newton_per_step").asDouble()).isBetween(1.0, 6.0);
    assertThat(summary.at("/totals/end/mass").asDouble())
        .isCloseTo(summary.at("/totals/start/mass").asDouble(), within(1e-13));
  }

  @Test
  void aRestartOnOtherRanksChangesNoDigit() {
    String text = LAYER + "[statistics]\nfrom = 0\n";
    String[] settings = {AUTO, "decomposition.subdomains=5", "time.end=99", "time.max_steps=24"};
    Path whole = Runs.run(folder.resolve("whole"), 1, text, settings);
    settings[3] = "time.max_steps=15";
    Path run = Runs.run(folder.resolve("run"), 3, text, settings);
    InProcess.onRanks(2, "restart", run, "--threads", 2, Runs.set("time.max_steps=24")).exits(0);
    assertThat(choice(run)).isEqualTo("mixed");
    assertThat(run.resolve("history.csv")).hasSameBinaryContentAs(whole.resolve("history.csv"));
    for (String key : List.of("state_hash", "statistics", "implicit", "schwarz", "cell_steps")) {
      assertThat(Runs.summary(run).get(key)).isEqualTo(Runs.summary(whole).get(key));
    }
    assertThat(run.resolve("walls.csv")).hasSameBinaryContentAs(whole.resolve("walls.csv"));
  }

  /** A pulse of heat that lasts a tenth of the default step must still add all its energy. */
  @Test
  void theDefaultStepFollowsASourceThatIsFasterThanTheFlow() {
    Path run =
        Runs.run(
            folder.resolve("run"), 1, LAYER, AUTO, "source.energy=exp(-((t - 0.63) / 0.01)^2)");
    JsonNode totals = Runs.summary(run).get("totals");
    assertThat(choice(run)).isEqualTo("mixed");
    assertThat(totals.at("/end/energy").asDouble() - totals.at("/start/energy").asDouble())
        .isCloseTo(10 * 0.01 * Math.sqrt(Math.PI), withinPercentage(1));
  }

  /** Even heating raises the pressure evenly, so its mean is that of the middle of the run. */
  @Test
  void statisticsWeighBothKindsOfStepByTheirTime() {
    Path run =
        Runs.run(
            folder.resolve("run"),
            1,
            LAYER + "[statistics]\nfrom = 0\n",
            AUTO,
            "time.step=0.05",
            "initial.density=1",
            "initial.velocity=[0, 0]",
            "source.energy=0.25");
    assertThat(choice(run)).isEqualTo("mixed");
    Path table = folder.resolve("mean.csv");
    InProcess.run("export", run, "--csv", table, "--fields", "mean_pressure").exits(0);
    assertThat(Runs.rows(Runs.read(table)))
        .hasSize(8 * 210)
        .allSatisfy(row -> assertThat(row[row.length - 1]).isCloseTo(1.05, within(2e-4)));
  }

  @Test
  void aRestartMayChangeTheChoiceAndKeepsTheMass() {
    Path run = Runs.run(folder.resolve("run"), 1, LAYER, "time.max_steps=3");
    for (String[] next :
        new String[][] {
          {AUTO, "time.step=0.05", "time.max_steps=6"},
          {"time.step=0.01", "time.max_steps=9"},
          {"time.integrator=bdf2", "time.max_steps=12"},
          {AUTO, "time.max_steps=15"}
        }) {
      InProcess.run("restart", run, "--threads", 1, Runs.set(next)).exits(0);
      assertThat(Runs.summary(run).at("/totals/end/mass").asDouble()).isCloseTo(10, within(1e-13));
    }
  }

  @Test
  void whereImplicitStepsDoNotPayItIsTheExplicitRun() {
    Path plain = Runs.run(folder.resolve("plain"), 1, LAYER, EVEN);
    Path run = Runs.run(folder.resolve("run"), 1, LAYER, EVEN, AUTO, "time.cfl=3");
    assertThat(choice(run)).isEqualTo("explicit");
    Runs.assertSame(run, plain);
  }

  @Test
  void whereExplicitStepsDoNotPayItIsTheImplicitRun() {
    String[] settings = {EVEN, "initial.pressure=1e4", "time.step=0.2", "output.history_every=1"};
    Path plain =
        Runs.run(folder.resolve("plain"), 1, LAYER, with(settings, "time.integrator=bdf2"));
    Path run = Runs.run(folder.resolve("run"), 1, LAYER, with(settings, AUTO));
    assertThat(choice(run)).isEqualTo("implicit");
    Runs.assertSame(run, plain);
  }

  private static String[] with(String[] settings, String more) {
    return Stream.concat(Stream.of(settings), Stream.of(more)).toArray(String[]::new);
  }

  @Test
  void checkSaysWhatItChoosesAndWhy() {
    assertThat(check(AUTO).exits(0).out())
        .contains("auto chooses bdf2 in", "the flow, at a speed of 1.5, passes one typical cell")
        .contains("waveform, with local steps");
    assertThat(check(AUTO, EVEN).exits(0).out()).contains("rk2 everywhere", "would not pay");
    assertThat(check(AUTO, "initial.pressure=1 + 9 * exp(-y)").exits(0).out())
        .contains("in which sound");
    assertThat(check(AUTO, "scheme.reconstruction=weno5").exits(0).out()).contains("and rk3");
    assertThat(check(AUTO, "time.steady=1e-6").exits(0).out()).contains("bdf2", "Steady");
  }

  @Test
  void shocksPastASolidKeepExplicitSteps() {
    assertThat(InProcess.run("check", "forward-step", Runs.set(AUTO)).exits(0).out())
        .contains("rk2 everywhere", "one typical cell");
    assertThat(InProcess.run("check", "square-cylinder", Runs.set(AUTO)).exits(0).out())
        .contains("1/20 of the smallest solid");
  }

  @Test
  void checkSuggestsItOnlyWhereItGains() {
    assertThat(check().exits(0).out()).contains("auto would choose", "--set " + AUTO);
    assertThat(check("time.cfl=0.5").exits(0).out()).contains("time.cfl and time.step removed");
    assertThat(check(EVEN).exits(0).out()).doesNotContain("auto");
    assertThat(check("time.integrator=bdf2", "time.tolerance=1e-5").exits(0).out())
        .contains("auto would choose bdf2 in")
        .doesNotContain("NaN", "Infinity");
  }

  @Test
  void keysThatCannotHoldAreRefusedOrAnswered() {
    assertThat(check(AUTO, "decomposition.coupling=schwarz-newton").exits(2).err())
        .contains("Remove decomposition.coupling");
    assertThat(check(AUTO, "decomposition.overlap=2", "decomposition.window=3").exits(0).err())
        .contains("raised decomposition.overlap", "decomposition.window has no effect");
    assertThat(check(AUTO, "decomposition.overlap=30").exits(0).out()).contains("overlap of 30");
    assertThat(check(AUTO, "initial.pressure=-y").exits(2).err()).contains("pressure");
  }
}
