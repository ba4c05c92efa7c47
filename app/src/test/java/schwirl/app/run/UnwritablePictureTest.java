package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Outcome;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

class UnwritablePictureTest {
  @ParameterizedTest
  @ValueSource(strings = {"vorticity.png", "forces.png"})
  void aPictureThatCannotBeWrittenFailsTheRunOnEveryRank(String name, @TempDir Path folder)
      throws IOException {
    Path out = folder.resolve("out");
    Path wake = Runs.write(folder.resolve("wake.toml"), Runs.WAKE);
    InProcess.run("run", wake, "--out", out, Runs.set("time.end=0.1")).exits(0);
    Files.createDirectories(out.resolve("pictures").resolve(name).resolve("in-the-way"));

    Outcome outcome =
        InProcess.onRanks(2, "restart", out, Runs.set("time.end=0.2", "output.pictures=true"));

    assertThat(outcome.exits(1).err()).contains("Cannot write", name);
    assertThat(Runs.summary(out).get("status").asText()).isEqualTo("failed");
    assertThat(out.resolve("pictures")).isDirectoryNotContaining("glob:**.draft");
  }
}
