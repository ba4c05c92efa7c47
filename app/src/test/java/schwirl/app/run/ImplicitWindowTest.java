package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

/** The automatic window of BDF2 has five steps, whatever ran before it. */
class ImplicitWindowTest {
  private static final String WAVE =
      """
      [[block]]
      x = { range = [0, 2], cells = 30 }
      [initial]
      density = "1 + 0.2 * sin(pi * x)"
      velocity = [1]
      pressure = 1
      [boundary]
      x_min = "periodic"
      x_max = "periodic"
      [time]
      end = 0.5
      [decomposition]
      coupling = "waveform"
      [output]
      history_every = 1
      pictures = false
      """;

  @ParameterizedTest
  @ValueSource(strings = {"time.step=0.005", "time.cfl=0.5"})
  void itDoesNotInheritAnExplicitRunsWindow(String step, @TempDir Path folder) {
    Path out = folder.resolve("out");
    InProcess.run(
            "run",
            Runs.write(folder.resolve("wave.toml"), WAVE),
            "--out",
            out,
            "--threads",
            1,
            Runs.set(step))
        .exits(0);
    int explicit = Runs.summary(out).get("steps").asInt();
    InProcess.run("restart", out, "--threads", 1, Runs.set("time.integrator=bdf2", "time.end=1"))
        .exits(0);
    assertThat(
            Runs.rows(Runs.read(out.resolve("history.csv"))).stream()
                .map(row -> (int) row[1] - explicit)
                .filter(steps -> steps > 0))
        .startsWith(5, 10, 15);
  }
}
