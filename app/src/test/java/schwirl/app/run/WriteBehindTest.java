package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Outcome;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.app.launch.RankContext;
import schwirl.app.screen.RunLog;
import schwirl.app.screen.Screen;
import schwirl.io.InputException;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;

/** Runs whose files are written while they step on. */
class WriteBehindTest {
  @TempDir Path folder;

  /**
   * With no memory to spare, a run waits until each file has been written from the state itself.
   */
  private Path run(String text, boolean spareMemory) throws IOException, InputException {
    Path out = folder.resolve(spareMemory ? "behind" : "in-place");
    CaseText given = new CaseText("the case", text);
    RunPlan.WorkerLayout ample = new RunPlan.WorkerLayout(1, 2, 1e9);
    double needed = RunPlan.of(CaseReader.read(given, List.of()), ample, List.of()).bytes();
    RunSettings settings =
        new RunSettings(
            new RunFolder(out),
            List.of(),
            spareMemory ? ample : new RunPlan.WorkerLayout(1, 2, needed));
    RankContext context = RankContext.serial(Screen.SILENT);
    try (RunLog _ = context.screen()) {
      assertThat(NewRun.run(context, settings, given, false)).isZero();
    }
    return out;
  }

  @ParameterizedTest
  @ValueSource(strings = {"cut", "nested"})
  void theFilesAreThoseThatAreWrittenInPlace(String kind) throws IOException, InputException {
    String text =
        (kind.equals("nested")
                ? Runs.BRIEF_NESTED
                : Runs.BRIEF_WAKE.replace(
                    "x = [1, 1.5]\ny = [1, 1.5]",
                    "circle = { center = [1.2, 1.4], radius = 0.45 }"))
            .replace(
                "[output]",
                "[output]\ncheckpoint_every = 0.125\nextra_fields = ['schlieren', 'stream_function']");
    Path behind = run(text, true);
    Path inPlace = run(text, false);

    Runs.assertSame(behind, inPlace);
    assertThat(behind.resolve("fields.xdmf"))
        .hasSameBinaryContentAs(inPlace.resolve("fields.xdmf"));
    assertThat(Disk.list(inPlace.resolve("fields"), ".*"))
        .hasSizeGreaterThan(2)
        .allSatisfy(
            file ->
                assertThat(behind.resolve(inPlace.relativize(file))).hasSameBinaryContentAs(file));

    // The checkpoint before the last was written from copies.
    Disk.remove(behind.resolve("checkpoints").resolve(Runs.summary(behind).get("steps").asText()));
    assertThat(InProcess.run("restart", behind).exits(0).out())
        .containsPattern("from t = 0\\.[13]");
    Runs.assertSame(behind, inPlace);
    assertThat(Runs.summary(behind).at("/seconds/writing").asDouble()).isPositive();
  }

  @Test
  void aSnapshotThatFailsLateOnOneRankLeavesNoCheckpointToVouchForIt() throws IOException {
    Path wake = Runs.write(folder.resolve("wake.toml"), Runs.WAKE);
    List<String> options =
        Runs.set(
            "time.end=1",
            "time.step=0.025",
            "output.fields_every=0.25",
            "output.checkpoint_every=0.375",
            "output.history_every=1");
    Path out = folder.resolve("out");
    Path obstacle = out.resolve("fields/snapshot-000002-step-20-rank-1-part-0.h5");
    // Progress is first shown after the folder has been cleared, and before the first step.
    Outcome outcome =
        InProcess.listening(
            said -> {
              if (said.startsWith("0.0 ")) {
                var _ = obstacle.toFile().mkdirs();
              }
            },
            3,
            "run",
            wake,
            "--out",
            out,
            options);

    assertThat(outcome.exits(1).err())
        .contains(
            "On rank 1: Cannot write " + obstacle,
            "The newest checkpoint is " + out.resolve("checkpoints/15"));
    assertThat(Runs.reason(out)).isEqualTo("io_error");
    assertThat(out.resolve("checkpoints").toFile().list()).containsExactly("15");
    assertThat(Runs.snapshotTimes(out)).containsExactly("0.0", "0.25");

    Files.delete(obstacle);
    InProcess.run("restart", out).exits(0);
    Path unbroken = folder.resolve("unbroken");
    InProcess.run("run", wake, "--out", unbroken, options).exits(0);
    Runs.assertSame(out, unbroken);
    assertThat(Runs.snapshotValues(out)).isEqualTo(Runs.snapshotValues(unbroken));
  }
}
