package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.decomposition.diagnostics.notice.StallDiagnosis;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.decomposition.steady.ResidualTrend;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.toml.CaseText;

/** What a steady run says when it has used up its steps. */
class StallTest {
  private static final String BOX =
      """
      [gas]
      viscosity = 0.003
      [[block]]
      x = { range = [-3, 9], cells = 48 }
      y = { range = [-3, 3], cells = 24 }
      [[solid]]
      name = "box"
      x = [-0.5, 0.5]
      y = [-0.5, 0.5]
      [initial]
      density = 1
      velocity = [1, "0.3 * exp(-((x - 1.5)^2 + y^2))"]
      pressure = 8
      [boundary]
      x_min = { type = "farfield", density = 1, velocity = [1, 0], pressure = 8 }
      x_max = { type = "outflow", pressure = 8 }
      y_min = "slip"
      y_max = "slip"
      [time]
      steady = 1e-8
      max_steps = 4000
      [output]
      pictures = false
      """;

  @TempDir Path folder;

  private String message(int ranks, Object source, String... overrides) {
    Path out = folder.resolve("out");
    InProcess.onRanks(
            ranks, "run", source, "--out", out, "--overwrite", "--threads", 1, Runs.set(overrides))
        .exits(3);
    return Runs.summary(out).get("message").asText();
  }

  private Path file(String text) {
    return Runs.write(folder.resolve("case.toml"), text);
  }

  @Test
  void aSlowFlowIsToldOfLowMachAndOfNoShock() {
    assertThat(
            message(2, file(SlowFlowTest.HEATED), "scheme.limiter=van-leer", "time.max_steps=120"))
        .contains("too slow for the scheme", "scheme.low_mach = true")
        .doesNotContain("shock", "bdf2", "fgmres");
  }

  @Test
  void withLowMachSetItIsToldOfTheLimiter() {
    assertThat(
            message(
                1, file(SlowFlowTest.HEATED), "scheme={ low_mach = true }", "time.max_steps=600"))
        .contains("Most likely the limiter", "scheme.limiter = \"none\"")
        .doesNotContain("shock", "low_mach", "bdf2", "fgmres");
  }

  @Tag("long")
  @Test
  void aWakeThatShedsIsToldToRunInTime() {
    assertThat(message(1, file(BOX), "scheme.limiter=none"))
        .contains("Most likely the wake of \"box\" sheds", "time.end")
        .doesNotContain("shock", "limiter");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      level_set = "x^2 + y^2 - 0.25"                            | true
      circle = { centre = [0, 0], radius = 2 }; invert = true   | false
      polygon = [[-2, 0], [2, -0.3], [2, 0.3]]                  | false
      """)
  void onlyABluffBodyIsSaidToShed(String shape, boolean sheds) throws InputException {
    String text = BOX.replace("x = [-0.5, 0.5]\ny = [-0.5, 0.5]", shape.replace("; ", "\n"));
    Case setup = CaseReader.read(new CaseText("test", text), List.of());
    ResidualTrend stalled = new ResidualTrend(0);
    IntStream.range(0, 1000).forEach(_ -> stalled.add(1, 1000));
    try (Domain domain =
        RunPlan.of(setup, new RunPlan.WorkerLayout(1, 1, 1e9), List.of())
            .allocate(new Communicator(new SerialTransport()))) {
      domain.initialise(setup.initial());
      String advice = new StallDiagnosis(domain, setup.implicit(), 0).outOfSteps(stalled, 1);
      assertThat(advice.contains("sheds")).as(advice).isEqualTo(sheds);
    }
  }

  @Test
  void aShockIsBlamedWhereThereIsOne() {
    assertThat(
            message(
                1,
                "oblique-shock",
                "constants.n=10",
                "output.pictures=false",
                "scheme.limiter=superbee",
                "time={ steady = 1e-10, max_steps = 1500 }"))
        .contains("Most likely the limiter chatters at a shock", "van-albada", "minmod", "bdf2");
  }

  @Test
  void explicitStepsThatStillGainAreToldOfImplicitOnes() {
    assertThat(message(1, file(BOX), "gas.viscosity=0.2", "time.max_steps=500"))
        .contains("still falling", "time.max_steps", "bdf2")
        .doesNotContain("limiter");
  }
}
