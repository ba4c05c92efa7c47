package schwirl.app.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Outcome;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

class StatisticsRestartTest {
  private static final String FIELDS =
      "mean_density,mean_u,rms_v,rms_pressure,rms_temperature,cov_u_v,mean_vorticity,mean_stream_function";

  /** Its blade splits cells into several pieces. */
  private static final String BLADE =
      Runs.WAKE.replace(
              "x = [1, 1.5]\ny = [1, 1.5]", "polygon = [[0.7, 1.1], [1.7, 1.4], [1.7, 1.43]]")
          + "[statistics]\nfrom = 0.11\nevery = 3\n";

  @TempDir Path folder;

  private static Outcome restart(Path run, int ranks, String... overrides) {
    return InProcess.onRanks(ranks, "restart", run, "--threads", 1, Runs.set(overrides)).exits(0);
  }

  private static void assertSame(Path run, Path reference) {
    assertThat(Columns.export(run, FIELDS)).isEqualTo(Columns.export(reference, FIELDS));
    assertThat(run.resolve("walls.csv")).hasSameBinaryContentAs(reference.resolve("walls.csv"));
    assertThat(Runs.summary(run).get("statistics"))
        .isEqualTo(Runs.summary(reference).get("statistics"));
    assertThat(Runs.summary(run).get("forces")).isEqualTo(Runs.summary(reference).get("forces"));
  }

  /** The first stop is before the window, and the last between two samples. */
  @Test
  void restartsOnOtherRanksAndPartitionsChangeNoDigit() {
    Path whole = Runs.run(folder.resolve("whole"), 1, BLADE, "time.end=9", "time.max_steps=50");
    Path run = Runs.run(folder.resolve("run"), 2, BLADE, "time.end=9", "time.max_steps=2");
    assertThat(Runs.summary(run).at("/statistics/from").isNull()).isTrue();
    restart(run, 3, "time.max_steps=21", "decomposition.subdomains=[3,2]");
    restart(run, 1, "time.max_steps=41", "decomposition.subdomains=[1,4]");
    restart(run, 2, "time.max_steps=50", "decomposition.subdomains=5");
    assertSame(run, whole);
    assertThat(Runs.read(run.resolve("walls.csv"))).doesNotContain("NaN");
    assertThat(run.resolve("statistics").toFile().list())
        .containsExactlyInAnyOrder("step-50-rank-0-part-0.h5", "step-50-rank-1-part-0.h5");
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"rk2", "bdf2"})
  void aRestartUnderLocalStepsChangesNoDigit(String integrator) {
    String text = Runs.BRIEF_NESTED + "[statistics]\nfrom = 0.03\nevery = 2\n";
    String[] overrides = {
      "time.integrator=" + integrator, "time.cfl=" + (integrator.equals("rk2") ? 0.8 : 4)
    };
    Path whole = Runs.run(folder.resolve("whole"), 1, text, overrides);
    Path run =
        Runs.run(folder.resolve("run"), 2, text.replace("end = 0.25", "end = 0.125"), overrides);
    restart(run, 1, "time.end=0.25");
    assertSame(run, whole);
  }

  /** Its levels were last sampled at different times, and then share one subdomain. */
  @Test
  void aRestartFromLocalStepsIntoLockstepKeepsTheWeights() {
    String text =
        """
        block = [{ x = [{ range = [0, 0.5], cells = 40 }, { range = [0.5, 1], cells = 160 }], y = { range = [0, 1], cells = 2 } }]
        initial = { density = 1, velocity = [0, 0], pressure = 1 }
        boundary = { x_min = "slip", x_max = "slip", y_min = "slip", y_max = "slip" }
        source.energy = 0.25
        time.end = 0.5
        decomposition.coupling = "waveform"
        statistics = { from = 0, every = 5 }
        output.pictures = false
        """;
    Path run = Runs.run(folder.resolve("run"), 1, text);
    assertThat(Runs.summary(run).get("subdomains").asInt()).isGreaterThan(1);
    restart(run, 1, "time.end=1", "decomposition.coupling=lockstep", "decomposition.subdomains=1");
    assertThat(Columns.export(run, "mean_pressure").error("mean_pressure", (_, _) -> 1.05))
        .isLessThan(5e-5);
    assertThat(Columns.of(run.resolve("walls.csv")).error("mean_cp", (_, _) -> 0.1))
        .isLessThan(1e-4);
  }

  private static double from(Path run) {
    return Runs.summary(run).at("/statistics/from").asDouble();
  }

  @Test
  void theSummaryGivesTheWindowThatWasGatheredWhateverRestartsAskFor() {
    Path run = Runs.run(folder.resolve("run"), 1, Runs.WAKE, "time.end=0.1");
    assertThat(Runs.summary(run).has("statistics")).isFalse();

    assertThat(restart(run, 1, "time.end=0.2", "statistics.from=0.05").err())
        .contains("from t = 0.1 to 0.2, and not from t = 0.05");
    assertThat(from(run)).isEqualTo(0.1);
    assertThat(restart(run, 1, "time.end=0.3", "statistics.from=0.1").err())
        .doesNotContain("statistics");
    assertThat(from(run)).isEqualTo(0.1);

    assertThat(restart(run, 1, "time.end=0.4", "gas.viscosity=0.03").err())
        .contains("changed [gas] at t = 0.3, so the statistics");
    assertThat(restart(run, 1, "time.end=0.5", "statistics.from=0.35").err())
        .contains("from t = 0.1 to 0.4 are dropped", "not from t = 0.35")
        .doesNotContain("so the statistics");
    assertThat(from(run)).isEqualTo(0.4);

    restart(run, 1, "time.end=0.6", "statistics.from=0.55");
    assertThat(from(run)).isEqualTo(0.55);

    Path file = run.resolve("case.toml");
    Runs.write(file, Runs.read(file).replaceFirst("\\[statistics]\\s+from = .*", ""));
    assertThat(restart(run, 1, "time.end=0.7").err()).contains("the case has no [statistics]");
    assertThat(run.resolve("statistics.xdmf")).doesNotExist();
    assertThat(Runs.read(run.resolve("walls.csv"))).doesNotContain("mean_cp");
  }

  @Test
  void aLaterEndDoesNotDropStatisticsWhoseStartWasLeftToItsDefault() {
    Path run =
        Runs.run(
            folder.resolve("run"),
            1,
            Runs.WAKE.replace("average_from = 0.5", "") + "[statistics]\n",
            "time.end=0.2");
    assertThat(restart(run, 1, "time.end=0.3").err()).contains("moved the default");
    assertThat(from(run)).isEqualTo(0.1);
  }

  /** A thin blade under BDF2, stopped within its window and while time.settled watches it. */
  @Test
  void versionFiveOfTheCheckpointGoesOnWithItsStatistics() throws IOException {
    Path fixture = Path.of("src/test/fixtures/version-5");
    Path run = folder.resolve("run");
    Runs.copy(fixture.resolve("run"), run);
    assertClose(Columns.export(run, FIELDS), Columns.of(fixture.resolve("export.csv")), 1e-12);
    restart(run, 1, "time.max_steps=19");
    assertClose(Columns.export(run, FIELDS), Columns.of(fixture.resolve("continued.csv")), 1e-5);
    assertThat(Runs.read(run.resolve("walls.csv"))).doesNotContain("NaN");
  }

  private static void assertClose(Columns found, Columns stored, double tolerance) {
    stored
        .names()
        .forEach(
            name ->
                assertThat(found.get(name))
                    .as(name)
                    .containsExactly(stored.get(name), within(tolerance)));
  }
}
