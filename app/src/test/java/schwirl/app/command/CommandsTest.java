package schwirl.app.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.app.Outcome;
import schwirl.app.Runs;
import schwirl.app.command.argument.Durations;
import schwirl.app.launch.InProcess;
import schwirl.io.casefile.toml.CaseText;

class CommandsTest {
  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Outcome run(String text, Object... options) {
    return InProcess.run(
        "run", Runs.write(folder.resolve("case.toml"), text), "--out", out(), List.of(options));
  }

  @Test
  void aRunLeavesTheFilesAndKeysOfTheContract() {
    assertThat(run(Runs.WAKE, "--threads", 3, "--set", "output.pictures=true").exits(0).out())
        .contains("box: ", "mean drag");
    for (String file :
        List.of(
            "case.toml",
            "fields.xdmf",
            "run.log",
            "pictures/vorticity.png",
            "pictures/forces.png")) {
      assertThat(out().resolve(file)).isNotEmptyFile();
    }
    JsonNode summary = Runs.summary(out());
    long steps = summary.get("steps").asLong();
    assertThat(summary.get("status").asText()).isEqualTo("finished");
    assertThat(Runs.reason(out())).isEqualTo("finished");
    assertThat(summary.get("transport").asText()).isEqualTo("none");
    assertThat(summary.get("time").asDouble()).isEqualTo(2);
    assertThat(summary.get("threads").asInt()).isEqualTo(3);
    assertThat(summary.get("cell_steps").asLong()).isEqualTo((25 * 18 - 9) * steps);
    assertThat(summary.at("/seconds/total").asDouble())
        .isGreaterThan(
            summary.at("/seconds/stepping").asDouble() + summary.at("/seconds/output").asDouble());
    assertThat(summary.at("/totals/start/mass").asDouble()).isCloseTo(15 - 0.25, within(1e-12));
    assertThat(summary.at("/forces/box/drag_mean").asDouble()).isPositive();
    assertThat(Runs.snapshotTimes(out())).containsExactly("0.0", "0.5", "1.0", "1.5", "2.0");

    String history = Runs.read(out().resolve("history.csv"));
    assertThat(history)
        .startsWith(
            "time,step,box.drag,box.lift,wake.density,wake.u,wake.v,wake.pressure,wake.temperature,mass,momentum_x,momentum_y,energy\n");
    assertThat(Runs.rows(history))
        .map(row -> (long) row[1])
        .containsExactlyElementsOf(
            LongStream.rangeClosed(0, steps)
                .filter(step -> step % 10 == 0 || step == steps)
                .boxed()
                .toList());
    String export = Runs.export(out());
    assertThat(export).startsWith("x,y,volume,density,u,v,pressure\n");
    assertThat(Runs.rows(export).stream().mapToDouble(row -> row[2] * row[3]).sum())
        .isCloseTo(summary.at("/totals/end/mass").asDouble(), within(1e-12));
  }

  @Test
  void theCaseInTheFolderRunsAgainToTheSameBits() {
    run(Runs.WAKE, "--set", "scheme.flux=van-leer", "--set", "time.end=0.7").exits(0);
    InProcess.onRanks(
            3,
            "run",
            out().resolve("case.toml"),
            "--out",
            folder.resolve("again"),
            "--set",
            "decomposition.subdomains=[3, 2]")
        .exits(0);
    Runs.assertSame(folder.resolve("again"), out());
  }

  @Test
  void stepsLandOnDecimalOutputTimesAndLeaveNoSliver() {
    run(
            Runs.WAKE,
            "--set",
            "time.step=0.01",
            "--set",
            "time.end=0.4",
            "--set",
            "output.fields_every=0.1",
            "--set",
            "output.checkpoint_every=0.6/2")
        .exits(0);
    assertThat(Runs.snapshotTimes(out())).containsExactly("0.0", "0.1", "0.2", "0.3", "0.4");
    assertThat(Runs.summary(out()).get("steps").asInt()).isEqualTo(40);
    assertThat(Runs.summary(out()).at("/forces/box/drag_mean").isNull()).isTrue();
  }

  @Test
  void aFolderWithARunIsRefusedAndOverwriteSparesTheUsersFiles() {
    run(Runs.WAKE).exits(0);
    Path notes = Runs.write(out().resolve("fields/notes.txt"), "mine");
    assertThat(run(Runs.WAKE).exits(2).err()).contains("--overwrite");
    run(Runs.WAKE, "--overwrite", "--set", "time.end=oops").exits(2);
    assertThat(Runs.snapshotTimes(out())).hasSize(5);
    run(Runs.WAKE, "--overwrite", "--set", "time.max_steps=3").exits(0);
    assertThat(out().resolve("fields").toFile().list()).hasSize(3);
    assertThat(out().resolve("checkpoints").toFile().list()).containsExactly("3");
    assertThat(Runs.reason(out())).isEqualTo("step_limit");
    assertThat(notes).hasContent("mine");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --threads    | 0                   | from 1 to
      --threads    | many                | not an int
      --thread     | 2                   | Did you mean "--threads"?
      --wall-limit | soon                | 3h50m
      --launcher   | mpi                 | need --ranks
      --ranks      | 1000                | too few for 1,000 ranks
      --set        | initial.pressure=x-1 | the initial pressure is
      --set        | block.y.cells=6e8   | TiB of memory
      """)
  void badInputWritesNothing(String option, String value, String explanation) {
    assertThat(run(Runs.WAKE, option, value).exits(2).err()).contains(explanation);
    assertThat(out()).doesNotExist();
  }

  @Test
  void aBadCellThatSamplingMissesIsStillFoundBeforeAnythingIsWritten() {
    List<String> huge =
        List.of(
            "sod",
            "--set",
            "constants.n=1200000",
            "--set",
            "initial.density=if(x > 1e-6 && x < 2e-6, -1, 1)");
    assertThat(InProcess.run("check", huge).exits(0).out()).contains("sampled", "1,200,000 cells");
    assertThat(InProcess.run("run", huge, "--out", out()).exits(2).err())
        .contains("sod.toml:", "density is -1 at x = 1.25e-6");
    assertThat(out()).doesNotExist();
  }

  @Test
  void aFlowThatBlowsUpNamesTheCellAndKeepsTheLastGoodState() {
    Outcome outcome =
        InProcess.onRanks(
                2,
                "run",
                "sod",
                "--out",
                out(),
                "--set",
                "time.step=0.0035",
                "--set",
                "output.pictures=false")
            .exits(3);
    assertThat(outcome.err())
        .contains("above the stability limit")
        .containsPattern(
            "(Pressure|Density) became \\S+ at x = 0.(49|50)\\d+, t = [\\d.]+, step \\d+");
    assertThat(Runs.summary(out()).get("status").asText()).isEqualTo("failed");
    assertThat(Runs.reason(out())).isEqualTo("unphysical");
    assertThat(Runs.rows(Runs.export(out())))
        .hasSize(400)
        .allMatch(row -> row[2] > 0 && row[4] > 0);
    InProcess.run("restart", out(), "--set", "time.cfl=0.5").exits(0);
  }

  @Test
  void namesStayTextInTheHistoryAndTheSummary() {
    String name = "=cmd(\"a,b\")<&>";
    run(Runs.WAKE.replace("\"box\"", "'" + name + "'"), "--set", "time.max_steps=1").exits(0);
    assertThat(Runs.read(out().resolve("history.csv")))
        .startsWith("time,step,\"'=cmd(\"\"a,b\"\")<&>.drag\",");
    assertThat(Runs.summary(out()).get("forces").has(name)).isTrue();
  }

  @Test
  void exportDoesNotReplaceTheRunsOwnFiles() {
    run(Runs.WAKE, "--set", "time.max_steps=1").exits(0);
    InProcess.run("export", out(), "--csv", out().resolve("history.csv")).exits(2);
    assertThat(Runs.read(out().resolve("history.csv"))).startsWith("time,");
  }

  @Test
  void newWritesACaseThatChecksAndKeepsAnEditedOne() {
    Path file = folder.resolve("mine.toml");
    InProcess.run("new", "forward-step", file).exits(0);
    assertThat(InProcess.run("check", file, "--ranks", 4).exits(0).out())
        .contains("64,512 cells", "4 ranks", "Time step", "Memory");
    InProcess.run("new", "sod", file).exits(2);
    assertThat(file).content().contains("Mach 3");
  }

  @Test
  void helpListsTheCommandsAndChoices() {
    assertThat(InProcess.run("--help").exits(0).out()).contains("restart", "van-albada");
    assertThat(InProcess.run("run", "--help").exits(0).out()).contains("--wall-limit");
    assertThat(InProcess.run("cases").exits(0).out()).contains(CaseText.BUNDLED);
    assertThat(InProcess.run("rnu").exits(2).err()).contains("Did you mean \"run\"?");
    assertThat(InProcess.run("run", "sdo").exits(2).err()).contains("Did you mean \"sod\"?");
  }

  @ParameterizedTest
  @CsvSource({"3h50m,PT3H50M", "90s,PT90S", "1.5h,PT90M", "2d,PT48H", "1-02:03:04,PT26H3M4S"})
  void wallTimesAreRead(String text, Duration time) {
    assertThat(Durations.parse(text)).isEqualTo(time);
  }
}
