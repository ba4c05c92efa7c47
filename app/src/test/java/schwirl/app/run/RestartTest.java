package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.app.Outcome;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.app.screen.Screen;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.io.InputException;
import schwirl.io.casefile.CaseReader;
import schwirl.io.checkpoint.Checkpoint;
import schwirl.io.checkpoint.CheckpointHeader;
import schwirl.io.file.Disk;
import schwirl.io.file.FolderLock;
import schwirl.io.file.RunFolder;

class RestartTest {
  @TempDir static Path shared;
  @TempDir Path folder;
  private Path wake;
  private Path unbroken;
  private Path out;

  @BeforeAll
  static void runStraightThrough() {
    String text = Runs.WAKE.replace("[output]", "[output]\ncheckpoint_every = 0.5");
    InProcess.run(
            "run",
            Runs.write(shared.resolve("wake.toml"), text),
            "--out",
            shared.resolve("unbroken"))
        .exits(0);
    InProcess.onRanks(
            2, "run", shared.resolve("wake.toml"), "--out", shared.resolve("on-two-ranks"))
        .exits(0);
  }

  @BeforeEach
  void copyTheUnbrokenRun() throws IOException {
    wake = Files.copy(shared.resolve("wake.toml"), folder.resolve("wake.toml"));
    unbroken = folder.resolve("unbroken");
    out = folder.resolve("out");
    Runs.copy(shared.resolve("unbroken"), unbroken);
  }

  private List<Path> checkpoints() throws IOException {
    return Disk.list(out.resolve("checkpoints"), ".*").stream()
        .sorted(Comparator.comparing(path -> Long.valueOf(path.getFileName().toString())))
        .toList();
  }

  @Test
  void aRunExtendedOnOtherRanksFromAMovedFolderEqualsAnUnbrokenOne() throws IOException {
    InProcess.onRanks(3, "run", wake, "--out", folder.resolve("first"), "--set", "time.end=0.5")
        .exits(0);
    Files.move(folder.resolve("first"), out);
    Files.delete(wake);
    Files.delete(out.resolve("case.toml"));
    InProcess.onRanks(2, "restart", out, "--set", "time.end=1", "--threads", 5).exits(0);
    InProcess.run("restart", out, "--set", "time.end=2", "--set", "decomposition.subdomains=7")
        .exits(0);
    Runs.assertSame(out, unbroken);
    assertThat(checkpoints()).hasSize(2);
  }

  @Test
  void theWallLimitStopsARunThatThenGoesOn() {
    assertThat(
            InProcess.onRanks(2, "run", wake, "--out", out, "--wall-limit", "0.1s").exits(75).out())
        .contains("schwirl restart");
    assertThat(Runs.summary(out).get("status").asText()).isEqualTo("interrupted");
    assertThat(Runs.reason(out)).isEqualTo("interrupted");
    InProcess.run("restart", out).exits(0);
    Runs.assertSame(out, unbroken);
  }

  @Test
  void restartingAFinishedRunChangesNothing() throws IOException {
    Runs.copy(unbroken, out);
    InProcess.run("restart", out).exits(0);
    Runs.assertSame(out, unbroken);
  }

  @ParameterizedTest
  @CsvSource({
    "rank-1.h5,truncate",
    "rank-1.h5,flip",
    "rank-0.h5,flip",
    "rank-0.h5,delete",
    "manifest.json,truncate",
    "manifest.json,delete"
  })
  void aDamagedCheckpointIsReportedAndTheOneBeforeIsUsed(String name, String damage)
      throws IOException {
    Runs.copy(shared.resolve("on-two-ranks"), out);
    Path file = checkpoints().getLast().resolve(name);
    byte[] bytes = Files.readAllBytes(file);
    Files.delete(file);
    if (!damage.equals("delete")) {
      bytes[bytes.length * 2 / 3] ^= 1;
      Files.write(
          file, Arrays.copyOf(bytes, damage.equals("flip") ? bytes.length : bytes.length / 2));
    }
    Outcome outcome = InProcess.onRanks(3, "restart", out).exits(0);
    assertThat(outcome.err()).contains("damaged", name);
    assertThat(outcome.out()).contains("from t = 1.5");
    Runs.assertSame(out, unbroken);
    assertThat(Disk.list(out.resolve("fields"), "snapshot-000004.*")).hasSize(3);
  }

  @Test
  void withNoWholeCheckpointNothingIsTouched() throws IOException {
    Runs.copy(unbroken, out);
    for (Path checkpoint : checkpoints()) {
      Files.writeString(checkpoint.resolve("rank-0.h5"), "");
    }
    assertThat(InProcess.run("restart", out).exits(2).err()).contains("No checkpoint");
    Disk.remove(out.resolve("checkpoints"));
    assertThat(InProcess.run("restart", out).exits(2).err()).contains("have been removed");
    assertThat(out.resolve("history.csv")).hasSameBinaryContentAs(unbroken.resolve("history.csv"));
  }

  @Test
  void aCheckpointFromANewerProgramIsRefusedAndKept() throws IOException {
    Runs.copy(unbroken, out);
    Path manifest = checkpoints().getLast().resolve("manifest.json");
    Runs.write(manifest, Runs.read(manifest).replaceFirst("\"version\": \\d+", "\"version\": 99"));
    assertThat(InProcess.run("restart", out).exits(2).err()).contains("format 99");
    assertThat(manifest).exists();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      block.y.cells=24    | changes the mesh (block "block1" has 24 cells in place of 18 along y)
      solid.box.x=[1, 2]  | changes the mesh (solid "box" has other edges)
      probe.wake.name=far | columns of the history
      time.end=1          | before the checkpoint
      """)
  void aChangeThatTheRunCannotTakeIsNamed(String override, String cause) {
    assertThat(InProcess.run("restart", unbroken, "--set", override).exits(2).err())
        .contains(override, cause);
    assertThat(unbroken.resolve("case.toml")).hasSameTextualContentAs(wake);
  }

  @Test
  void twoRunsCannotWriteOneFolder() throws IOException, InputException {
    try (FolderLock _ = new FolderLock(new RunFolder(unbroken), _ -> {})) {
      assertThat(InProcess.run("restart", unbroken).exits(2).err()).contains("Another run");
      assertThat(InProcess.run("run", wake, "--out", unbroken, "--overwrite").exits(2).err())
          .contains("Another run");
    }
    assertThat(Runs.snapshotTimes(unbroken)).hasSize(5);
  }

  @Test
  void aCaseOfOver64KibibytesSurvivesTheCheckpoint() throws IOException {
    Runs.write(wake, Runs.read(wake) + "# ünïcode\n".repeat(9000));
    InProcess.run("run", wake, "--out", out).exits(0);
    Files.delete(out.resolve("case.toml"));
    InProcess.run("restart", out).exits(0);
    assertThat(out.resolve("case.toml")).hasSameBinaryContentAs(wake);
  }

  /**
   * The fixture is a run to t = 0.5 on two ranks, in version 1 of every format. Beside it is the
   * summary of the same restart by the release that reads versions 1 and 2, with a limiter whose
   * results on graded cells that release shares.
   */
  @Test
  void whatVersionOneStoredStillOpensAndGoesOn() throws IOException {
    Path fixture = open("version-1");
    InProcess.run("restart", out, Runs.set("time.end=2", "scheme.limiter=minmod")).exits(0);
    assertThat(Runs.snapshotTimes(out)).isEqualTo(Runs.snapshotTimes(unbroken));
    assertThat(Files.readAllLines(out.resolve("history.csv")))
        .containsAll(Files.readAllLines(fixture.resolve("run/history.csv")).subList(0, 3));
    assertThat(Runs.summary(out).at("/forces/box/drag_mean").asDouble())
        .isCloseTo(
            Runs.summary(fixture.resolve("continued")).at("/forces/box/drag_mean").asDouble(),
            withinPercentage(1e-6));
  }

  /**
   * BDF2 in windows, on grids that do not match, to t = 0.5 on two ranks, and its release's next
   * window.
   */
  @Test
  void soDoesWhatVersionTwoStoredWithBothItsTimeLevels() throws IOException {
    Path fixture = open("version-2");
    InProcess.run("restart", out, Runs.set("time.end=0.56", "scheme.limiter=minmod")).exits(0);
    for (String key : List.of("/forces/box/drag_mean", "/totals/end/energy", "/schwarz/windows")) {
      assertThat(Runs.summary(out).at(key).asDouble())
          .isCloseTo(
              Runs.summary(fixture.resolve("continued")).at(key).asDouble(),
              withinPercentage(1e-3));
    }
  }

  /** A wave under BDF2, with the three states and the controller that choose its next step. */
  @Test
  void andWhatVersionSixStored() throws IOException {
    Path fixture = open("version-6");
    InProcess.run("restart", out, Runs.set("time.max_steps=8")).exits(0);
    List<double[]> continued = Runs.rows(Runs.read(fixture.resolve("continued.csv")));
    assertThat(Runs.rows(Runs.export(out)))
        .zipSatisfy(
            continued, (row, stored) -> assertThat(row).containsExactly(stored, within(1e-9)));
  }

  /** Copies a fixture's run, and checks that its state is read whole. */
  private Path open(String version) throws IOException {
    Path fixture = Path.of("src/test/fixtures", version);
    Runs.copy(fixture.resolve("run"), out);
    assertThat(Runs.export(out)).isEqualTo(Runs.read(fixture.resolve("export.csv")));
    return fixture;
  }

  /**
   * The stored costs are replaced by ones in which the first subdomain outweighs all the others.
   */
  @Test
  void aRestartPlacesSubdomainsByTheirStoredCosts() throws IOException, InputException {
    InProcess.onRanks(
            2, "run", wake, "--out", out, Runs.set("decomposition.subdomains=8", "time.end=0.5"))
        .exits(0);
    assertThat(
            Runs.summary(out).get("by_rank").findValues("cells").stream()
                .mapToInt(JsonNode::asInt)
                .sum())
        .isEqualTo(441);
    try (Checkpoint checkpoint =
        LastState.checkpointOf(
            new RunFolder(out), new Communicator(new SerialTransport()), Screen.SILENT)) {
      CheckpointHeader header = checkpoint.header();
      assertThat(header.costs()).hasSize(8).allMatch(cost -> cost > 0);
      RunPlan.WorkerLayout two = new RunPlan.WorkerLayout(2, 1, 1e9);
      CheckpointHeader skewed =
          new CheckpointHeader(
              "",
              2,
              header.progress(),
              header.seconds(),
              List.of(),
              header.boxes(),
              header.files(),
              List.of(70.0, 9.0, 9.0, 9.0, 9.0, 9.0, 9.0, 9.0));
      assertThat(
              RunPlan.of(CaseReader.read(checkpoint.caseText(), List.of()), two, header.boxes())
                  .placedBy(skewed, two)
                  .partition()
                  .heldBy(0))
          .containsExactly(0);
    }
  }
}
