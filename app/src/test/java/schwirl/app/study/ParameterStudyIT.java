package schwirl.app.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.app.study.StudyTables.column;
import static schwirl.app.study.StudyTables.number;
import static schwirl.app.study.StudyTables.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.app.Browser;
import schwirl.app.Outcome;
import schwirl.app.Program;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

/** Real sweeps and grid studies, whose runs are processes of their own. */
@Tag("long")
class ParameterStudyIT {
  private static final String WAVE =
      """
      [constants]
      speed = 1
      [tables]
      gas = "gas.csv"
      [[block]]
      x = { range = [0, 1], cells = 16, grading = 2 }
      [initial]
      density = "1 + 0.2 * sin(2 * pi * x)"
      velocity = ["speed"]
      pressure = "gas_pressure(x)"
      [exact]
      density = "1 + 0.2 * sin(2 * pi * (x - speed * t))"
      [boundary]
      x_min = "periodic"
      x_max = "periodic"
      [scheme]
      limiter = "none"
      [time]
      end = 0.1
      step = 0.005
      [output]
      pictures = false
      """;

  /** Heat that a source makes is conducted to two cold walls. */
  private static final String SLAB =
      """
      [gas]
      viscosity = 0.1
      [[block]]
      x = { range = [0, 1], cells = 8 }
      [initial]
      density = 1
      velocity = [0]
      temperature = 1
      [boundary]
      x_min = { type = "wall", temperature = 1 }
      x_max = { type = "wall", temperature = 1 }
      [source]
      energy = "sin(pi * x)"
      [scheme]
      limiter = "none"
      [time]
      steady = 1e-9
      integrator = "bdf2"
      [output]
      pictures = false
      """;

  @TempDir Path folder;

  private Path wave() {
    Runs.write(folder.resolve("gas.csv"), "x,pressure\n0,1\n1,1\n");
    return Runs.write(folder.resolve("wave.toml"), WAVE);
  }

  private Outcome schwirl(Object... words) {
    return Program.run(folder, Program.SCHWIRL, List.of(words));
  }

  @Test
  void aSweepGoesOnPastAFailureAndIsExtendedAfterItsFilesAreGone() throws IOException {
    Outcome first =
        schwirl("sweep", wave(), "--vary", "constants.speed=1e3,-1", "--jobs", 2, "--out", "first")
            .exits(3);
    assertThat(first.err()).contains("speed=1e3 failed");
    Path study = Files.move(folder.resolve("first"), folder.resolve("a study"));
    Files.delete(folder.resolve("gas.csv"));
    Files.delete(folder.resolve("wave.toml"));
    assertThat(
            schwirl(
                    "sweep",
                    study,
                    "--vary",
                    "constants.speed=-1.0,0.5",
                    "--reference",
                    "totals.end.momentum.0=speed")
                .exits(3)
                .out())
        .contains("3 runs", "with 1 to do", "[1/1] speed=0.5: finished");
    Path table = study.resolve("sweep.csv");
    assertThat(column(table, "constants.speed"))
        .map(Double::valueOf)
        .containsExactly(-1.0, 0.5, 1e3);
    assertThat(column(table, "status")).containsExactly("finished", "finished", "failed");
    assertThat(column(table, "totals.end.momentum.0_deviation").subList(0, 2))
        .allSatisfy(deviation -> assertThat(Double.valueOf(deviation)).isCloseTo(0, within(1e-3)));
    try (Browser browser = new Browser(folder)) {
      browser.open(study.resolve("report.html").toUri().toString());
      assertThat(browser.text()).contains("2 of 3 runs finished", "The largest deviation");
      browser.assertClean("report-sweep");
    }
  }

  /** The study's own death must stop its run too, or the run would keep its folder locked. */
  @ParameterizedTest
  @CsvSource({"INT, 75", "KILL, 137"})
  void aStudyThatIsStoppedLeavesACheckpointAndGoesOnFromIt(String signal, int status) {
    Path run = folder.resolve("study/runs/speed=1");
    try (Program study =
        new Program(
            folder,
            Program.SCHWIRL,
            "sweep",
            wave(),
            "--vary",
            "constants.speed=1",
            Runs.set("time.end=1e6"),
            "--threads",
            1,
            "--out",
            "study")) {
      study.until("the run", () -> Files.exists(run.resolve("history.csv")));
      List<ProcessHandle> children = study.handle().descendants().toList();
      study.signal(signal, study.handle());
      study.finish().exits(status);
      Program.awaitGone(children);
    }
    assertThat(Runs.reason(run)).isEqualTo("interrupted");
    long steps = Runs.summary(run).get("steps").asLong();
    Path text = run.resolve("case.toml");
    Runs.write(text, Runs.read(text).replace("[time]", "[time]\nmax_steps = " + (steps + 3)));
    schwirl("sweep", "study", "--only", "speed=1").exits(0);
    assertThat(Runs.summary(run).get("steps").asLong()).isEqualTo(steps + 3);
  }

  @Test
  void aWaveOnAGradedGridShowsTheSchemesOrderAtUnequalRatios() {
    schwirl("converge", wave(), "--refine", "4,1.5,3", "--jobs", 2, "--out", "study").exits(0);
    Map<String, String> error = result(folder.resolve("study"), "error.density.l1");
    // The unlimited reconstruction is of third order, and the steps are of second.
    assertThat(number(error, "order"))
        .isBetween(2.0, 3.0)
        .isCloseTo(
            Math.log(number(error, "refine_3") / number(error, "refine_4")) / Math.log(4.0 / 3),
            within(1e-12));
    assertThat(folder.resolve("study/runs/refine=4/case.toml")).content().doesNotContain("from");
    // The midpoint rule on a smoothly graded grid, whose exact integral is 1.
    Map<String, String> mass = result(folder.resolve("study"), "totals.end.mass");
    assertThat(mass).containsEntry("behaviour", "asymptotic");
    assertThat(number(mass, "extrapolated"))
        .isCloseTo(1, within(0.02 * Math.abs(number(mass, "finest") - 1)));
  }

  /** A stand-in for sbatch notes its arguments, and runs each job at once. */
  @Test
  void slurmJobsRunSteadyGridsOneFromAnother() {
    schwirl(
            "converge",
            Runs.write(folder.resolve("slab.toml"), SLAB),
            "--refine",
            "1,2,4",
            "--slurm",
            "--out",
            "study")
        .exits(0);
    Path study = folder.resolve("study");
    assertThat(
            Runs.write(
                    folder.resolve("sbatch"),
                    "#!/bin/sh\necho \"$@\" >>calls\nfor job; do :; done\nsh \"$job\" >&2\necho \"$(wc -l <calls);cluster\"\n")
                .toFile()
                .setExecutable(true))
        .isTrue();
    Program.run(
            folder,
            "PATH=" + folder + ":" + System.getenv("PATH"),
            study.resolve("submit.sh"),
            "-p",
            "fast")
        .exits(0);
    assertThat(Runs.read(study.resolve("calls")).lines())
        .containsExactly(
            "--parsable -p fast refine=1.sbatch",
            "--parsable --dependency=afterany:1 -p fast refine=2.sbatch",
            "--parsable --dependency=afterany:2 -p fast refine=4.sbatch");
    assertThat(study.resolve("runs/refine=4/case.toml"))
        .content()
        .contains("from = \"../refine=2\"");
    InProcess.run("report", study).exits(0);
    // Each wall takes half of the source's integral, which is 2 / pi.
    Map<String, String> heat = result(study, "boundaries.x_min.heat_flow");
    assertThat(number(heat, "order")).isCloseTo(2, within(0.02));
    assertThat(number(heat, "extrapolated")).isCloseTo(-1 / Math.PI, within(1e-6));
    assertThat(number(heat, "finest")).isNotCloseTo(-1 / Math.PI, within(1e-4));
  }
}
