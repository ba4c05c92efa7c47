package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

class ProbeSummaryTest {
  /** A weak pulse of sound that runs to the right at a speed of 1. */
  private static final String PULSE =
      """
      [[block]]
      x = { range = [0, 2], cells = 400 }
      [initial]
      density = "1.4 * (1 + 1e-4 * exp(-((x - 0.5) / 0.05)^2) / 1.4)"
      velocity = ["1e-4 * exp(-((x - 0.5) / 0.05)^2) / 1.4"]
      pressure = "1 + 1e-4 * exp(-((x - 0.5) / 0.05)^2)"
      [boundary]
      x_min = "wall"
      x_max = "wall"
      [scheme]
      limiter = "none"
      [time]
      end = 1
      [output]
      pictures = false
      history_every = 100000
      [[probe]]
      name = "gauge"
      at = [1]
      """;

  @TempDir private Path folder;

  private static JsonNode pressure(Path run) {
    return Runs.summary(run).at("/probes/gauge/pressure");
  }

  @Test
  void aPulseBetweenTwoRowsGivesItsPeakAndImpulseAlsoAcrossARestart() {
    Path whole = Runs.run(folder.resolve("whole"), 1, PULSE);
    assertThat(Runs.rows(Runs.read(whole.resolve("history.csv")))).hasSize(2);
    assertThat(pressure(whole).get("max").asDouble() - 1).isCloseTo(1e-4, withinPercentage(2));
    assertThat(pressure(whole).get("time_of_max").asDouble()).isCloseTo(0.5, within(0.005));
    assertThat(pressure(whole).get("impulse").asDouble())
        .isCloseTo(1e-4 * 0.05 * Math.sqrt(Math.PI), withinPercentage(0.5));
    assertThat(pressure(whole).get("frequency").isNull()).isTrue();
    assertThat(Runs.summary(whole).at("/probes/gauge/u").has("impulse")).isFalse();

    Path parts = Runs.run(folder.resolve("parts"), 2, PULSE, "time.max_steps=130");
    InProcess.run("restart", parts, Runs.set("time.max_steps=100000")).exits(0);
    assertThat(Runs.summary(parts).get("probes")).isEqualTo(Runs.summary(whole).get("probes"));
  }

  @Test
  void anotherAmbientPressureAtARestartCountsFromTheStart() {
    Path run = Runs.run(folder.resolve("run"), 1, PULSE, "output.history_every=1", "time.end=0.75");
    InProcess.run("restart", run, Runs.set("time.end=1", "forces.pressure=0.999")).exits(0);
    assertThat(pressure(run).get("impulse").asDouble())
        .isCloseTo(1e-3 + 1e-4 * 0.05 * Math.sqrt(Math.PI), within(1e-8));
  }

  @Test
  void aPeakThatWindowsMayHaveMissedIsToldOf() {
    Path run =
        Runs.run(
            folder.resolve("run"),
            1,
            PULSE.replace("1e-4", "0.1"),
            "decomposition.coupling=waveform",
            "decomposition.window=32");
    assertThat(Runs.summary(run).get("notices").toString()).contains("the true max may be higher");
  }

  @Test
  void manyProbesOnAWallShareTheStepsAndAgreeWithTheHistory() {
    String text =
        PULSE.replace("end = 1", "end = 1.7").replace("100000", "7")
            + "[[probe]]\nat = [2]\n".repeat(9);
    Path run = Runs.run(folder.resolve("run"), 1, text);
    JsonNode wall = Runs.summary(run).at("/probes/probe2/pressure");
    assertThat(wall.get("max").asDouble() - 1).isCloseTo(2e-4, withinPercentage(4));
    assertThat(wall.get("impulse").asDouble())
        .isCloseTo(2e-4 * 0.05 * Math.sqrt(Math.PI), withinPercentage(2));
    assertThat(Runs.rows(Runs.read(run.resolve("history.csv"))))
        .allMatch(row -> row[8] <= wall.get("max").asDouble());
  }

  @Test
  void damagedRowsAreToldOfAndThoseAfterThemAreKept() throws IOException {
    Path run = Runs.run(folder.resolve("run"), 1, PULSE, "output.history_every=10", "time.end=0.5");
    Path history = run.resolve("history.csv");
    List<String> lines = new ArrayList<>(Files.readAllLines(history));
    lines.set(3, "0.1,20,oops");
    lines.set(5, "\0\0\0");
    Files.write(history, lines);
    String message =
        "history.csv has 2 rows that are damaged or out of order, the first at line 4.";
    assertThat(InProcess.run("report", run).exits(0).err()).contains(message);
    assertThat(InProcess.run("restart", run, Runs.set("time.end=0.6")).exits(0).err())
        .contains(message);
    assertThat(Runs.summary(run).get("notices").toString()).contains(message);
    assertThat(Files.readAllLines(history)).containsAll(lines.subList(0, lines.size() - 1));
  }
}
