package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Outcome;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

/** Waveform coupling from the command line. */
class WindowedRunTest {
  @TempDir Path folder;

  private Outcome run(int ranks, String name, String... overrides) {
    return InProcess.onRanks(
        ranks,
        "run",
        Runs.write(folder.resolve("nested.toml"), Runs.NESTED),
        "--out",
        folder.resolve(name),
        Runs.set(overrides));
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "subdomains=auto",
        "subdomains=14",
        "subdomains=12 local_steps=off overlap=3",
        "subdomains=14 local_steps=iteration ordering=red-black"
      })
  void aRunThatIsStoppedAndExtendedOnOtherRanksEqualsAnUnbrokenOne(String settings) {
    List<String> overrides =
        Arrays.stream(settings.split(" "))
            .flatMap(setting -> Stream.of("--set", "decomposition." + setting))
            .toList();
    Path file =
        Runs.write(
            folder.resolve("nested.toml"),
            Runs.NESTED.replace("end = 1", "end = 0.6").replace("every = 0.5", "every = 0.4"));
    Path unbroken = folder.resolve("unbroken");
    Path out = folder.resolve("out");
    InProcess.run("run", file, "--out", unbroken, overrides, "--threads", 1).exits(0);
    InProcess.onRanks(
            2,
            "run",
            file,
            "--out",
            out,
            overrides,
            "--set",
            "time.end=0.4",
            "--wall-limit",
            "0.1s")
        .exits(75);
    InProcess.run("restart", out, "--wall-limit", "0.1s").exits(75);
    InProcess.onRanks(3, "restart", out).exits(0);
    InProcess.run("restart", out, "--set", "time.end=0.6", "--threads", 40).exits(0);
    Runs.assertSame(out, unbroken);
  }

  @Test
  void aRestartCanChangeTheCoupling() {
    run(1, "out", "time.end=0.5").exits(0);
    InProcess.run(
            "restart",
            folder.resolve("out"),
            Runs.set("time.end=0.7", "decomposition.coupling=lockstep"))
        .exits(0);
    InProcess.run(
            "restart",
            folder.resolve("out"),
            Runs.set("time.end=1", "decomposition.coupling=waveform"))
        .exits(0);
    run(1, "straight").exits(0);
    assertThat(Runs.summary(folder.resolve("out")).at("/totals/end/energy").asDouble())
        .isCloseTo(
            Runs.summary(folder.resolve("straight")).at("/totals/end/energy").asDouble(),
            withinPercentage(0.01));
  }

  @Test
  void theHistoryHasARowAfterEachWindowThatPassesItsPeriod() {
    run(1, "out", "decomposition.window=4", "output.history_every=10", "time.max_steps=43")
        .exits(0);
    List<Double> steps =
        Runs.rows(Runs.read(folder.resolve("out/history.csv"))).stream()
            .map(row -> row[1])
            .toList();
    assertThat(steps).map(step -> (int) (step / 10)).startsWith(0, 1, 2, 3, 4);
    assertThat(steps.getLast()).isEqualTo(43);
  }

  @Test
  void anIterationThatDoesNotConvergeEndsTheRunAndNamesTheInterface() {
    Outcome outcome =
        run(
                2,
                "out",
                "decomposition.subdomains=14",
                "decomposition.overlap=2",
                "decomposition.max_iterations=2",
                "decomposition.tolerance=1e-14")
            .exits(3);
    assertThat(outcome.err())
        .containsOnlyOnce("did not converge in 2 iterations")
        .contains(
            "interface between subdomain", "near (x, y) =", "Raise decomposition.max_iterations");
    assertThat(Runs.summary(folder.resolve("out")).get("status").asText()).isEqualTo("failed");
    assertThat(Runs.reason(folder.resolve("out"))).isEqualTo("not_converged");
    InProcess.run(
            "restart",
            folder.resolve("out"),
            Runs.set("decomposition.max_iterations=30", "decomposition.tolerance=1e-6"))
        .exits(0);
  }

  @Test
  void aFixedStepThatIsTooLongEndsTheRunAndNamesTheCell() {
    assertThat(run(2, "out", "time.step=0.2").exits(3).err())
        .containsPattern("(Pressure|Density) became .* at \\(x, y\\)");
  }

  @Test
  void checkShowsTheInterfacesAndTheGainAndDrawsTheLayout() throws IOException {
    Path picture = folder.resolve("layout.png");
    assertThat(
            InProcess.run(
                    "check",
                    "nested-cylinder",
                    "--set",
                    "decomposition.coupling=lockstep",
                    "--ranks",
                    3,
                    "--picture",
                    picture)
                .exits(0)
                .out())
        .contains(
            "far and wake: ratio 3.75",
            "wake and body: ratio 4.27",
            "gain from local steps is 3.8",
            "decomposition.coupling=waveform");
    assertThat(ImageIO.read(picture.toFile()).getHeight()).isGreaterThan(1000);
    assertThat(InProcess.run("check", "sod", "--picture", picture).exits(0).out())
        .doesNotContain("waveform");
    InProcess.run("check", "taylor-green", "--picture", picture).exits(0);
    assertThat(
            InProcess.run("check", "sod", "--picture", folder.resolve("case.toml")).exits(2).err())
        .contains(".png");
  }

  @Test
  void manyRanksGetACutOfTheirOwnOnlyWhereTheUsualOneWouldIdleThem() {
    List<String> large =
        List.of("check", "nested-cylinder", "--set", "constants.n=16", "--threads", "1");
    assertThat(InProcess.run(large, "--ranks", 64).exits(0).err()).isEmpty();
    Outcome many = InProcess.run(large, "--ranks", 256).exits(0);
    assertThat(many.err()).contains("to load 256 workers evenly", "changes the result");
    assertThat(many.out()).contains("768 subdomains");
  }

  @Test
  void aCutThatChangesTheResultIsAnnounced() {
    assertThat(
            InProcess.run("check", "sod", "--set", "decomposition.coupling=waveform", "--ranks", 2)
                .exits(0)
                .err())
        .contains("changes the result");
    assertThat(InProcess.run("check", "sod", "--ranks", 2).exits(0).err()).isEmpty();
    assertThat(InProcess.run("check", "cavity", "--threads", 64).exits(0).err()).isEmpty();
  }
}
