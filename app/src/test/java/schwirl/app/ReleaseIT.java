package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.api.Result;
import schwirl.api.Simulation;
import schwirl.io.file.Disk;

/** The archive and the manual's Java example, as a user meets them. */
class ReleaseIT {
  @TempDir Path folder;

  @Tag("long")
  @Test
  void theArchiveRunsOnThreadsAndOnRanksFromAPathWithSpaces() throws IOException {
    Program.needsMpj();
    Program.needsOpenMpi(folder);
    Path place = Files.createDirectory(folder.resolve("my tools"));
    Program.run(
            place,
            "tar",
            "xzf",
            Disk.list(Program.JAR.getParent(), "schwirl-.*\\.tar\\.gz").getLast())
        .exits(0);
    Path home = Disk.list(place, "schwirl-.*").getFirst();
    assertThat(List.of("test-cases/sod.toml", "docs/commands.md"))
        .allSatisfy(file -> assertThat(home.resolve(file)).isNotEmptyFile());
    assertThat(home.resolve("cluster-config/slurm-job")).isExecutable();
    List<Object> job =
        List.of(
            home.resolve("bin/schwirl"),
            "run",
            "square-cylinder",
            Runs.set("constants.n=4", "time.max_steps=3", "output.pictures=false"),
            "--out");
    Program.run(place, job, "threads", "--threads", 2).exits(0);
    for (String launcher : List.of("mpj", "mpi")) {
      Program.run(place, job, launcher, "--ranks", 2, "--launcher", launcher).exits(0);
      Runs.assertSame(place.resolve(launcher), place.resolve("threads"));
    }
    assertThat(
            Program.run(
                    place,
                    "bash",
                    "-c",
                    ". \"$0\"; COMP_WORDS=(schwirl run sq); COMP_CWORD=2; COMP_LINE='schwirl run sq'; _complete_schwirl; echo \"${COMPREPLY[@]}\"",
                    home.resolve("completion/schwirl.bash"))
                .out())
        .contains("square-cylinder");
  }

  @Tag("long")
  @Test
  void theManualsJavaExampleRunsAShockTube() {
    String page = Runs.read(Program.ROOT.resolve("docs/java.md"));
    int start = page.indexOf("```java\n") + "```java\n".length();
    Path source =
        Runs.write(folder.resolve("Tube.java"), page.substring(start, page.indexOf("```", start)));
    String said =
        Program.run(folder, Program.JAVA, Program.VECTORS, "-cp", Program.JAR, source)
            .exits(0)
            .out();
    // Only the difference of the two ends' pressures pushes the gas.
    assertThat(Double.parseDouble(said.strip().replaceFirst(".* ", "")))
        .isCloseTo(0.9 * 0.2, within(1e-12));
  }

  @Test
  void theJavaInterfaceRefusesBadInputAndReportsADivergence() throws IOException {
    Simulation sod = Simulation.of("sod").set("output.pictures", "false");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sod.set("scheme.flux", "rooe").run(folder.resolve("bad")))
        .withMessageContaining("Did you mean");
    Result result = sod.set("time.step", 0.1).threads(1).run(folder.resolve("out"));
    assertThat(result.finished()).isFalse();
    assertThat(result.message()).contains("became");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> result.number("stepz"))
        .withMessageContaining("\"steps\"");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> sod.run(folder.resolve("out")))
        .withMessageContaining("already holds a run");
  }
}
