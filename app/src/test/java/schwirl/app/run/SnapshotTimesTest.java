package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

class SnapshotTimesTest {
  private static final String CASE =
      """
      time.end = 0.5
      initial = { density = 1, velocity = 0, pressure = "1 + 0.1 * x" }
      boundary = { x_min = "slip", x_max = "slip" }
      output.pictures = false
      [[block]]
      x = { range = [0, 1], cells = 20 }
      """;

  @TempDir Path folder;

  private Path file() {
    return Runs.write(folder.resolve("tube.toml"), CASE);
  }

  private Path run(String name, String... overrides) {
    Path out = folder.resolve(name);
    InProcess.run("run", file(), "--out", out, "--threads", 1, Runs.set(overrides)).exits(0);
    return out;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          fields_at=[0.37,0.011,0.37]; 0.0 0.011 0.37 0.5
          fields_at=['3*0.1',0.5,0] fields_every=0.15; 0.0 0.15 0.3 0.45 0.5
          fields_from=0.25 fields_every=0.1; 0.3 0.4 0.5
          fields_from='3*0.1' fields_every=0.1 fields_at=[0,0.05]; 0.0 0.05 0.3 0.4 0.5
          fields_from=9 fields_at=[7]; 0.5
          """)
  void stepsLandOnTheTimesThatAreAskedForAndOnEachOnce(String keys, String times) {
    Path out = run("run", ("output." + keys.replace(" ", " output.")).split(" ", -1));
    assertThat(String.join(" ", Runs.snapshotTimes(out))).isEqualTo(times);
  }

  @Test
  void aRestartFromBeforeTheFirstSnapshotChangesNothing() {
    String keys =
        "output={ fields_from = 0.25, fields_every = 0.1, fields_at = [0.33], checkpoint_every = 0.2, pictures = false }";
    Path whole = run("whole", keys);
    Path parts = run("parts", keys, "output.fields_from=0.25", "time.end=0.2");
    InProcess.run("restart", parts, Runs.set("time.end=0.5")).exits(0);
    assertThat(Runs.export(parts)).isEqualTo(Runs.export(whole));
    assertThat(Runs.snapshotTimes(whole)).containsExactly("0.3", "0.33", "0.4", "0.5");
    assertThat(Runs.snapshotTimes(parts)).containsExactly("0.2", "0.3", "0.33", "0.4", "0.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          output.fields_at=[0.1,-1]; output.fields_at must be a number that is 0 or more, not -1
          output.fields_from=[1,2]; output.fields_from must be a number that is 0 or more
          output.slice=0.1; output.slice must be one axis with a position
          output.slice={x=0,y=0}; output.slice must be one axis with a position
          output.slice={x=0.5}; output.slice needs a 3D case
          output.picture_fields=['presure']; Did you mean "pressure"?
          output.picture_fields=['mean_u']; [statistics]
          """)
  void aBadValueIsNamed(String override, String message) {
    assertThat(InProcess.run("check", file(), "--set", override).exits(2).err()).contains(message);
  }
}
