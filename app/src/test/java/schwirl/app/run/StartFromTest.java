package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.app.Outcome;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.io.InputException;
import schwirl.io.checkpoint.Checkpoints;
import schwirl.io.file.Disk;
import schwirl.io.file.FolderLock;
import schwirl.io.file.RunFolder;

/** Runs that start from another's last state. */
class StartFromTest {
  private static final String BARE =
      Runs.BRIEF_WAKE.replaceFirst(
          "(?s)\\[initial].*?\\[boundary]", "[initial]\nfrom = \"coarse\"\n[boundary]");
  private static final List<String> FINER =
      Runs.set("block.0.x.0.cells=20", "block.0.x.1.cells=17", "block.0.y.cells=30");

  private static final String TUBE =
      """
      [[block]]
      x = { range = [0, 1], cells = 20 }
      [initial]
      density = 1
      velocity = [0]
      pressure = "if(x < 0.5, 3, 1)"
      [source]
      acceleration = [-0.3]
      [boundary]
      x_min = "slip"
      x_max = "slip"
      [time]
      end = 0.05
      [output]
      pictures = false
      """;

  @TempDir Path home;

  private Outcome run(int ranks, String text, String name, Object... more) {
    Path file = Runs.write(home.resolve(name + ".toml"), text);
    return InProcess.onRanks(
        ranks, "run", file, "--out", home.resolve(name), "--threads", 1, List.of(more));
  }

  private JsonNode totals(String run, String when) {
    return Runs.summary(home.resolve(run)).get("totals").get(when);
  }

  private static String from(String text, String source) {
    return text.replaceFirst("(?s)\\[initial].*?\\n\\[", "[initial]\nfrom = \"" + source + "\"\n[");
  }

  @Test
  void theStateKeepsItsTotalsAndDependsOnNeitherPartition() {
    run(1, Runs.BRIEF_WAKE, "coarse").exits(0);
    run(3, Runs.BRIEF_WAKE, "split", Runs.set("decomposition.subdomains=7")).exits(0);
    assertThat(run(1, BARE, "fine", FINER).exits(0).out()).contains("Starting from", "t = 0.5");
    run(2, BARE, "other", FINER, Runs.set("initial.from=split", "decomposition.subdomains=9"))
        .exits(0);
    Runs.assertSame(home.resolve("other"), home.resolve("fine"));
    for (String total : List.of("/mass", "/momentum/0", "/energy")) {
      assertThat(totals("fine", "start").at(total).asDouble())
          .isCloseTo(totals("coarse", "end").at(total).asDouble(), withinPercentage(1e-12))
          .isPositive();
    }
  }

  @Test
  @Tag("long")
  void theSameMeshGetsTheSameTotalsToTheBitEvenBesideAThinBody() {
    String plate = "polygon = [[1, 1.02], [2.5, 1.6], [2.5, 1.61], [1, 1.03]]";
    UnaryOperator<String> cut = text -> text.replace("x = [1, 1.5]\ny = [1, 1.5]", plate);
    run(2, cut.apply(Runs.BRIEF_WAKE), "coarse", Runs.set("time.max_steps=4")).exits(0);
    Path again = home.resolve("again");
    run(1, cut.apply(BARE), "again", Runs.set("time.end=1e-300")).exits(0);
    assertThat(totals("again", "start")).isEqualTo(totals("coarse", "end"));
    assertThat(Runs.summary(again).get("cells"))
        .isEqualTo(Runs.summary(home.resolve("coarse")).get("cells"));
  }

  @Test
  void aRunWithACheckpointDoesWithoutItsSource() throws IOException {
    run(1, TUBE, "coarse").exits(0);
    List<String> finer = Runs.set("block.x.cells=33");
    run(
            1,
            from(TUBE, "coarse"),
            "whole",
            finer,
            Runs.set("output.fields_every=0.05", "time.end=0.1"))
        .exits(0);
    run(1, from(TUBE, "coarse"), "half", finer, Runs.set("output.fields_every=0.05")).exits(0);
    Disk.remove(home.resolve("coarse"));
    Path moved =
        Files.move(
            home.resolve("half"), Files.createDirectory(home.resolve("far")).resolve("moved"));
    InProcess.run("restart", moved, Runs.set("time.end=0.1")).exits(0);
    InProcess.run("report", moved).exits(0);
    Runs.assertSame(moved, home.resolve("whole"));
    assertThat(Runs.read(moved.resolve("case.toml"))).contains("from = \"../coarse\"", "mean = {");
  }

  @Test
  void aPerturbationIsAddedToAFlowWithFewerAxes() {
    run(1, TUBE, "coarse").exits(0);
    run(
            1,
            from(TUBE, "coarse"),
            "plane",
            Runs.set(
                "block.y={range=[0,2],cells=4}",
                "boundary.y_min=periodic",
                "boundary.y_max=periodic",
                "source.acceleration=[0,0]",
                "initial.perturbation.velocity=[0,\"y\"]"))
        .exits(0);
    double mass = totals("coarse", "end").get("mass").asDouble();
    assertThat(totals("plane", "start").get("mass").asDouble()).isCloseTo(2 * mass, within(1e-14));
    assertThat(totals("plane", "start").at("/momentum/1").asDouble())
        .isCloseTo(2 * mass, within(1e-14));
    assertRefused(from(TUBE, "plane"), "is a run in 2D, and this case is in 1D");
  }

  @Test
  void aSteadyFlowKeepsItsBitsAndHasReachedItsGoalAlready() {
    String channel =
        """
        [gas]
        viscosity = 0.05
        [[block]]
        x = { range = [0, 1], cells = 10 }
        y = { range = [0, 1], cells = 10 }
        [initial]
        density = 1
        velocity = [0, 0]
        pressure = 1
        [boundary]
        x_min = "wall"
        x_max = "wall"
        y_min = "wall"
        y_max = { type = "wall", velocity = [0.3, 0], temperature = 1 }
        [time]
        steady = 1e-4
        [output]
        pictures = false
        """;
    run(1, channel, "coarse").exits(0);
    run(1, channel, "again", Runs.set("initial.from=coarse")).exits(0);
    assertThat(Runs.summary(home.resolve("coarse")).get("steps").asInt()).isGreaterThan(3);
    assertThat(Runs.summary(home.resolve("again")).get("steps").asInt()).isZero();
    assertThat(Runs.summary(home.resolve("again")).get("state_hash"))
        .isEqualTo(Runs.summary(home.resolve("coarse")).get("state_hash"));
  }

  @Test
  @Tag("long")
  void theOldestFormatServesAsASource() {
    Path old = Path.of("src/test/fixtures/version-1/run").toAbsolutePath();
    run(
            1,
            Runs.read(old.resolve("case.toml")),
            "new",
            "--refine",
            2,
            Runs.set("initial.from=" + old, "time.max_steps=1", "output.pictures=false"))
        .exits(0);
    assertThat(totals("new", "start").get("mass").asDouble())
        .isCloseTo(Runs.summary(old).at("/totals/end/mass").asDouble(), withinPercentage(1e-12));
  }

  private void assertRefused(String text, String words, String... overrides) {
    assertThat(run(2, text, "refused", Runs.set(overrides)).exits(2).err())
        .contains("refused.toml:", words);
    assertThat(home.resolve("refused")).doesNotExist();
    assertThat(
            InProcess.run("check", home.resolve("refused.toml"), Runs.set(overrides))
                .exits(2)
                .err())
        .contains(words);
  }

  @Test
  void anUnfitSourceIsRefusedBeforeAnythingIsWritten() throws IOException, InputException {
    String next = from(TUBE, "coarse");
    assertRefused(next, "There is no run at");
    Files.createDirectory(home.resolve("coarse"));
    assertRefused(next, "holds no run");
    run(1, TUBE, "coarse").exits(0);
    assertRefused(next, "gas.gamma = 1.4, and this case has 1.3", "gas.gamma=1.3");
    assertRefused(next, "does not cover all the gas", "block.x.range=[0, 1.01]");
    assertRefused(next, "wholly outside", "block.x.range=[1, 2]");
    assertRefused(next, "the initial pressure is", "initial.perturbation.pressure=\"-1.5 * x\"");
    assertThat(run(1, next, "viscous", Runs.set("gas.viscosity=0.01")).exits(0).err())
        .contains("another viscosity");
    RunFolder source = new RunFolder(home.resolve("coarse"));
    Path checkpoint = Checkpoints.latestOf(source).orElseThrow();
    try (FolderLock _ = new FolderLock(source, _ -> {})) {
      assertRefused(next, "is still running");
      run(1, from(TUBE, home.relativize(checkpoint).toString()), "early").exits(0);
    }
    assertThat(run(1, next, "coarse", "--overwrite").exits(2).err()).contains("would replace");
    Files.write(checkpoint.resolve("rank-0.h5"), new byte[1], StandardOpenOption.APPEND);
    assertRefused(next, "is damaged: rank-0.h5 has");
  }
}
