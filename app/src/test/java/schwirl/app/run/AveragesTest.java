package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.app.Outcome;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.io.InputException;
import schwirl.io.casefile.CaseDifference;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.toml.CaseText;

class AveragesTest {
  /** A body in a closed box, whose lift follows a slow shaking. */
  private static final String SHAKEN =
      """
      constants = { a = 0.01, growth = 0, hot = 1, stop = 60 }
      gas.viscosity = 0.05
      initial = { density = 1, velocity = [0, 0], pressure = 1 }
      source.acceleration = [0, "a * exp(growth * t) * sin(t)"]
      time.end = "stop"
      output = { history_every = 1, pictures = false }
      forces.average_from = 20
      [boundary]
      x_min = "slip"
      x_max = "slip"
      y_min = "slip"
      y_max = { type = "wall", temperature = "hot" }
      [[block]]
      x = { range = [0, 1], cells = 3 }
      y = { range = [0, 1], cells = 3 }
      [[solid]]
      name = "box"
      x = ["1 / 3", "2 / 3"]
      y = ["1 / 3", "2 / 3"]
      """;

  @TempDir Path folder;

  private Outcome run(int ranks, String... overrides) {
    Path file = Runs.write(folder.resolve("shaken.toml"), SHAKEN);
    return InProcess.onRanks(
        ranks, "run", file, "--out", out(), "--threads", 1, Runs.set(overrides));
  }

  private Outcome restart(String... overrides) {
    return InProcess.run("restart", out(), "--threads", 1, Runs.set(overrides)).exits(0);
  }

  private Path out() {
    return folder.resolve("out");
  }

  private List<String> notices() {
    return Runs.summary(out())
        .get("notices")
        .valueStream()
        .map(JsonNode::asText)
        .filter(notice -> notice.contains("average"))
        .toList();
  }

  @Test
  void aSettledSwingHasItsStrouhalNumberAndNoNotice() {
    run(1).exits(0);
    assertThat(Runs.summary(out()).at("/forces/box/strouhal").asDouble()).isBetween(0.158, 0.160);
    assertThat(notices()).isEmpty();
  }

  @Test
  void aDecayingSwingHasANoticeInPlaceOfItsStrouhalNumber() {
    Outcome outcome = run(2, "constants.growth=-0.04").exits(0);
    assertThat(Runs.summary(out()).at("/forces/box/strouhal").isNull()).isTrue();
    assertThat(notices()).singleElement().asString().contains("\"box\"", "rms lift falls");
    assertThat(outcome.err()).containsOnlyOnce(notices().getFirst());
  }

  @Test
  void aGasAtRestRaisesNothing() {
    run(1, "constants.a=0", "initial.pressure=1.1", "constants.hot=1.1", "forces.pressure=0")
        .exits(0);
    assertThat(notices()).isEmpty();
  }

  @Test
  void aChangeOfPhysicsIsRememberedUntilTheAveragesStartAfterIt() {
    run(1, "constants.stop=30").exits(0);
    restart("constants.stop=40", "gas.viscosity=0.051");
    assertThat(restart("constants.stop=50").err()).contains("changed [gas] at t = 30");
    assertThat(notices()).singleElement().asString().contains("changed [gas] at t = 30");
    restart("forces.average_from=30");
    assertThat(notices()).isEmpty();
  }

  /** A run to t = 30, and then on to 31 with more viscosity. Its fields are of version 2. */
  @Test
  void versionThreeOfTheCheckpointOpensWithItsChanges() throws IOException {
    Path fixture = Path.of("src/test/fixtures/version-3");
    Runs.copy(fixture.resolve("run"), out());
    assertThat(Runs.export(out())).isEqualTo(Runs.read(fixture.resolve("export.csv")));
    assertThat(restart("constants.stop=32").err()).contains("changed [gas] at t = 30");
    InProcess.run("report", out()).exits(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      gas.gamma=1.3                    | [gas]
      constants.hot=1.2                | [boundary]
      boundary.x_min=wall              | [boundary]
      constants.a=0.02                 | [source]
      solid.box.surface=slip           | [[solid]]
      forces.velocity=2                | [forces]
      forces.pressure=0.5              | [forces]
      forces.pressure=1                | ''
      forces.average_from=3            | ''
      constants.stop=70                | ''
      constants.hot=2 / 2              | ''
      boundary.x_min={ type = "slip" } | ''
      time.cfl=0.3                     | ''
      """)
  void onlyWhatChangesTheFlowOrItsCoefficientsCounts(String override, String table)
      throws InputException {
    CaseText text = new CaseText("shaken.toml", SHAKEN);
    assertThat(
            String.join(
                "",
                CaseDifference.inPhysics(
                    CaseReader.read(text, List.of()), CaseReader.read(text, List.of(override)))))
        .isEqualTo(table);
  }
}
