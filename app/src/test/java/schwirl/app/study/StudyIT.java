package schwirl.app.study;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.app.Browser;
import schwirl.app.Program;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

/** Real studies, on a mesh so small that only their form is judged. */
class StudyIT {
  @TempDir Path folder;

  private List<Object> scale(Object... options) {
    return List.of(
        Program.SCHWIRL,
        "scale",
        Runs.write(folder.resolve("wake.toml"), Runs.NESTED),
        "--steps",
        4,
        "--repeats",
        1,
        "--out",
        "a study",
        List.of(options));
  }

  private JsonNode figures() throws IOException {
    return new ObjectMapper().readTree(folder.resolve("a study/scaling.json").toFile());
  }

  @Tag("long")
  @Test
  void aStudyThatIsStoppedGoesOnWhereItWasAndGivesTheSameBitsAtEverySize() throws IOException {
    Program.needsMpj();
    List<Object> command =
        scale(
            "--workers",
            "1,3",
            "--vary",
            "decomposition.coupling=lockstep,waveform",
            "--predict",
            "16");
    try (Program study = new Program(folder, command)) {
      study.until("the first run", () -> study.said().contains("[1/4]"));
      study.signal("TERM", study.handle());
      assertThat(study.finish().exits(75).out()).contains("The same command goes on");
    }
    assertThat(Program.run(folder, command).exits(0).out())
        .doesNotContain("/4]")
        .contains("Every size gave the same bits", "not measured");
    assertThat(figures().get("measured").findValuesAsText("threads"))
        .containsExactly("1", "3", "1", "3");
    assertThat(figures().at("/measured/0/subdomains"))
        .isEqualTo(figures().at("/measured/1/subdomains"));
    assertThat(figures().at("/measured/1/oversubscribed").asBoolean())
        .isEqualTo(Runtime.getRuntime().availableProcessors() < 3);
    assertThat(figures().at("/model/latency").asDouble()).isPositive();
    assertThat(folder.resolve("a study/scaling.png")).isNotEmptyFile();
    assertThat(Program.run(folder, scale("--workers", "1,2")).exits(2).err())
        .contains("holds another study");
    try (Browser browser = new Browser(folder)) {
      browser.open(folder.resolve("a study/report.html").toUri().toString());
      assertThat(browser.text()).contains("serial fraction", "predicted speed-up");
      browser.assertClean("report-study");
    }
  }

  /** A stand-in for sbatch runs each job at once. */
  @Tag("long")
  @Test
  void slurmJobsRunAWeakHybridStudyThatReportGathers() throws IOException {
    Program.needsOpenMpi(folder);
    Program.run(
            folder,
            scale("--workers", "2,4", "--mode", "hybrid", "--launcher", "mpi", "--weak", "--slurm"))
        .exits(0);
    assertThat(folder.resolve("a study/workers-4.sbatch"))
        .content()
        .contains("--ntasks=2", "--cpus-per-task=2");
    assertThat(InProcess.run("report", folder.resolve("a study")).exits(2).err())
        .contains("no finished run");
    assertThat(
            Runs.write(folder.resolve("sbatch"), "#!/bin/sh\nexec sh \"$1\"\n")
                .toFile()
                .setExecutable(true))
        .isTrue();
    Program.run(
            folder,
            "PATH=" + folder + ":" + System.getenv("PATH"),
            folder.resolve("a study/submit.sh"))
        .exits(0);
    InProcess.run("report", folder.resolve("a study")).exits(0);
    assertThat(figures().get("measured").findValuesAsText("ranks")).containsExactly("1", "2");
    assertThat(figures().at("/measured/1/cells").asLong())
        .isEqualTo(2 * figures().at("/measured/0/cells").asLong());
  }
}
