package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.app.screen.Screen;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.io.InputException;
import schwirl.io.checkpoint.Checkpoint;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;

/** Tables and noise in whole runs. */
class TablesTest {
  /** The gas is so cold that its own state allows one step for the whole run. */
  private static final String COLD =
      """
      [tables]
      heat = "data/heat.txt"
      [constants]
      last = "heat_t(100)"
      [[block]]
      x = { range = [0, 1], cells = 8 }
      [initial]
      density = "last"
      velocity = [0]
      pressure = 1e-6
      [source]
      energy = "1e-6 * heat_q(t)"
      [boundary]
      x_min = "slip"
      x_max = "slip"
      [time]
      end = 1
      [output]
      pictures = false
      """;

  @TempDir Path home;

  private Path write(String rows) throws IOException {
    Runs.write(
        Files.createDirectories(home.resolve("data")).resolve("heat.txt"),
        "Heater\ntime;q;t\n" + rows.replace(" ", ";2\n") + ";2\n");
    return Runs.write(home.resolve("cold.toml"), COLD);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,6;0 0,601;100 0,602;0        | 0.1  | 0.5
          0,3;0 0,3;5 0,31;5 0,31;0      | 0.05 | 1e-7
          0,5;1 0,25;0                   | 0.625 | 0.5
          """)
  void theStepsMissNoPulseOrJump(String rows, double heat, double percent) throws IOException {
    Path out = home.resolve("out");
    InProcess.run("run", write(rows), "--out", out, "--threads", 1).exits(0);
    JsonNode totals = Runs.summary(out).get("totals");
    assertThat(totals.at("/start/mass").asDouble()).isEqualTo(2);
    assertThat(totals.at("/end/energy").asDouble() - totals.at("/start/energy").asDouble())
        .isCloseTo(1e-6 * heat, withinPercentage(percent));
    assertThat(Runs.summary(out).get("steps").asInt()).isLessThan(200);
  }

  @Test
  @Tag("long")
  void aRunKeepsItsTableAndNoticesAnother() throws IOException {
    Path file = write("0;0 1;1 2;0");
    List<String> outputs = Runs.set("output.fields_every=1");
    InProcess.run("run", file, "--out", home.resolve("whole"), outputs, Runs.set("time.end=2"))
        .exits(0);
    InProcess.onRanks(2, "run", file, "--out", home.resolve("half"), outputs).exits(0);
    write("0;0 5;9");
    Path moved = Files.move(home.resolve("half"), home.resolve("moved"));
    InProcess.onRanks(2, "restart", moved, Runs.set("time.end=2")).exits(0);
    Runs.assertSame(moved, home.resolve("whole"));
    InProcess.run("restart", moved, Runs.set("time.end=3", "tables.heat=../data/heat.txt"))
        .exits(0);
    try (Checkpoint last =
        LastState.checkpointOf(
            new RunFolder(moved), new Communicator(new SerialTransport()), Screen.SILENT)) {
      assertThat(last.header().changes()).singleElement().asString().contains("[source]");
    } catch (InputException e) {
      throw new AssertionError(e);
    }
    for (Path copy : Disk.list(moved.resolve("tables"), ".*")) {
      Files.writeString(copy, "9;9;9\n", StandardOpenOption.APPEND);
    }
    assertThat(InProcess.run("restart", moved).exits(2).err()).contains("has been changed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0;0 1;1     | tables.heat=none.csv    | none.csv: cannot be read
          0;0 2;1 1;1 | title=a                 | heat.txt:5: "1;1;2" is out of order
          0;0 1;x 2;1 | title=a                 | heat.txt:4: "1;x;2" has "x" in column 2
          0;0 1;1     | source.energy=heat_Q(t) | The table gives heat_q, heat_t.
          0;0 1;1     | source.energy=heat_q    | heat_q is a function
          0;0 1;1     | tables.log=data/heat.txt | a table cannot be named "log"
          """)
  void aBadTableGivesOneErrorBeforeAnythingIsWritten(String rows, String setting, String words)
      throws IOException {
    Path out = home.resolve("out");
    assertThat(
            InProcess.onRanks(2, "run", write(rows), "--out", out, Runs.set(setting))
                .exits(2)
                .err()
                .lines())
        .singleElement()
        .asString()
        .contains(words);
    assertThat(out).doesNotExist();
  }

  @Test
  @Tag("long")
  void noiseIsTheSameOnAnyPartition() {
    Path file = Runs.write(home.resolve("wake.toml"), Runs.BRIEF_WAKE);
    List<String> noise =
        Runs.set(
            "time.max_steps=6",
            "initial.perturbation.density=0.01 * random(1)",
            "source.acceleration=[0, '0.1 * random(floor(30 * t))']");
    InProcess.run("run", file, "--out", home.resolve("one"), "--threads", 1, noise).exits(0);
    InProcess.onRanks(
            2,
            "run",
            file,
            "--out",
            home.resolve("many"),
            noise,
            Runs.set("decomposition.subdomains=11"))
        .exits(0);
    Runs.assertSame(home.resolve("many"), home.resolve("one"));
  }
}
