package schwirl.app.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.app.study.StudyTables.column;
import static schwirl.app.study.StudyTables.number;
import static schwirl.app.study.StudyTables.result;
import static schwirl.app.study.StudyTables.rows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.analysis.study.ParameterStudy;
import schwirl.analysis.study.Variation;
import schwirl.app.Outcome;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.io.InputException;

/** Studies whose runs have ended, or whose summaries are made up, so that no process is started. */
class StudyReportTest {
  private static final Path FIXTURES = Path.of("src/test/fixtures/study-2");
  private static final String DRAG = "forces.box.drag_mean";

  @TempDir Path folder;

  private Path stored(String name) throws IOException {
    Runs.copy(FIXTURES.resolve(name), folder.resolve(name));
    return folder.resolve(name);
  }

  /** Keeps the mean drag alone, as each further result would cost a figure. */
  private static void giveDrag(Path study, String run, double drag, double interval) {
    Runs.write(
        study.resolve("runs/" + run + "/summary.json"),
        "{ \"status\": \"finished\", \"time\": 1, \"forces\": { \"box\": { \"drag_mean\": %s, \"drag_mean_ci95\": %s } } }"
            .formatted(drag, interval));
  }

  private Path sweepWithDrags(double at10, double at20) throws IOException {
    Path study = stored("sweep");
    giveDrag(study, "re=10_time.max_steps=200", at10, 0.01);
    giveDrag(study, "re=20_time.max_steps=200", at20, 0.01);
    return study;
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"sweep, sweep.csv, 3", "converge, convergence.csv, 0"})
  void aStudyOfFormat2ResumesWithNothingToRunAndKeepsItsTable(
      String command, String table, int status) throws IOException {
    Path study = stored(command);
    assertThat(InProcess.run(command, study).exits(status).out()).contains("with none to do");
    List<Map<String, String>> before = rows(FIXTURES.resolve(command).resolve(table));
    assertThat(rows(study.resolve(table)))
        .zipSatisfy(before, (now, then) -> assertThat(now).containsAllEntriesOf(then));
  }

  @Test
  void aFormulaOfTheConstantsIsAddedToAFinishedSweepAndKept() throws IOException {
    Path study = sweepWithDrags(4.2, 2.7);
    // p0 = 1 / (1.4 mach^2), so the last factor is 1.
    String formula = "<b>Oseen: " + DRAG + " = (2 + 20 / re) * 0.126 * p0";
    Outcome outcome = InProcess.run("report", study, "--reference", formula).exits(0);
    assertThat(outcome.out()).contains("from <b>Oseen is -10%, at re=20", "4.2 ± 0.01");
    assertThat(outcome.err()).contains("re=10, time.max_steps=2 failed. The flow is not steady");
    InProcess.run("report", study).exits(0);
    List<Map<String, String>> rows = rows(study.resolve("sweep.csv"));
    assertThat(rows.getFirst().keySet())
        .startsWith("constants.re", "time.max_steps", "status")
        .endsWith(DRAG + "_reference", DRAG + "_deviation");
    assertThat(number(rows.get(0), DRAG + "_deviation")).isCloseTo(0.05, within(1e-12));
    assertThat(number(rows.get(2), DRAG + "_reference")).isCloseTo(3, within(1e-12));
    assertThat(rows.get(1))
        .containsEntry("status", "failed")
        .containsEntry(DRAG + "_deviation", "");
    assertThat(study.resolve("pictures/" + DRAG + ".png")).isNotEmptyFile();
    assertThat(study.resolve("report.html"))
        .content()
        .contains("\"error\":[0.01,0.01]")
        .doesNotContain("<b>");
  }

  @Test
  void publishedPointsAreComparedWhereTheyShareAPlaceWithARunAndOutliveTheirFile()
      throws IOException {
    Path study = sweepWithDrags(4.2, 2.7);
    Path points =
        Runs.write(folder.resolve("measured.csv"), "Drag of a box\nRe;Cd\n5;6,5\n10;4,0\n25;2,5\n");
    InProcess.run("report", study, "--reference", DRAG + "=3", "--reference", DRAG + "=" + points)
        .exits(0);
    Files.delete(points);
    assertThat(InProcess.run("report", study).exits(0).out())
        .contains("from measured is 5%, at re=10");
    assertThat(column(study.resolve("sweep.csv"), DRAG + "_reference_2"))
        .containsExactly("4.0", "4.0", "", "");
    InProcess.run("report", study, "--reference", "none").exits(0);
    assertThat(study.resolve("sweep.csv")).content().doesNotContain("_reference");
  }

  @ParameterizedTest
  @CsvSource({"0.001, asymptotic, 2", "0.1, within-intervals, (2)"})
  void aManufacturedLimitIsFoundUnlessTheIntervalsHideIt(
      double interval, String behaviour, String order) throws IOException {
    Path study = stored("converge");
    for (int factor = 1; factor <= 3; factor++) {
      giveDrag(study, "refine=" + factor, 1.5 + 0.18 / (factor * factor), interval);
    }
    assertThat(InProcess.run("report", study, "--reference", DRAG + "=1.25").exits(0).out())
        .containsPattern(DRAG + ".* " + Pattern.quote(order) + " .*" + behaviour);
    Map<String, String> drag = result(study, DRAG);
    assertThat(drag.keySet()).startsWith("quantity", "finest", "order", "extrapolated", "gci");
    assertThat(number(drag, "extrapolated")).isCloseTo(1.5, within(1e-12));
    assertThat(number(drag, "gci")).isCloseTo(1.25 * 0.02 / 1.52, within(1e-12));
    assertThat(drag).containsEntry("behaviour", behaviour);
    assertThat(number(drag, "deviation")).isCloseTo(interval < 0.01 ? 0.2 : 0.216, within(1e-12));
    assertThat(rows(study.resolve("convergence.csv"))).hasSize(1);
  }

  @Test
  void valuesMayHoldCommasAndEachGetsAFolderOfItsOwn() throws InputException {
    List<Variation> variations =
        Variation.parse(
            List.of("a=[[0, 1], [2, 3]], max(1, 2),\"b, c\",{ d = 1, e = 2 }", "f=1/2,1*2,../x"));
    assertThat(variations.getFirst().values())
        .containsExactly("[[0, 1], [2, 3]]", "max(1, 2)", "\"b, c\"", "{ d = 1, e = 2 }");
    assertThat(ParameterStudy.runs(variations))
        .map(ParameterStudy.Run::name)
        .hasSize(12)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("\\w[\\w.=+-]*"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sweep sod | needs the values to run",
        "sweep sod --vary time.end | write KEY=A,B",
        "sweep sod --vary time.end=1 --vary time.end=2 | names time.end twice",
        "sweep sod --vary scheme.flux=hllc,rusanof | scheme.flux=rusanof cannot start",
        "sweep sod --vary time.end=1,-1 | time.end must be",
        "sweep sod --vary time.end=1,2 --jobs 0 | --jobs must be from 1",
        "sweep sod --vary initial.from=nowhere | There is no run at",
        "sweep sod --vary time.end=1,2 --reference totals.end.mass=2*ned | not a valid expression",
        "sweep sod --vary time.end=1,2 --reference totals.end.mass=x | cannot depend on x",
        "sweep sod --vary time.end=1,2 --reference totals.end.mass=none.csv | there is no file none.csv",
        "sweep sod --vary time.end=1,2 --reference forces.wing.strouhal=1 | no solid named \"wing\"",
        "converge sod | needs the grids to run",
        "converge sod --refine 2,2.0 | needs several grids",
        "converge sod --refine 1,0 | a factor above 0",
        "converge smooth-wave --refine 1,1.3 | a multiple of 1/64",
        "converge sod --refine 1,1000000 | of memory",
        "converge cavity --refine 1/16,1/8 --jobs 2 | each starts from the end of the last"
      })
  void badInputIsRefusedBeforeAnythingIsWritten(String command, String words) {
    assertThat(
            InProcess.run(List.of(command.split(" ")), "--out", folder.resolve("study"))
                .exits(2)
                .err())
        .contains(words);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFolderThatHoldsSomethingElseIsLeftAsItWas() throws IOException {
    Path study = stored("sweep");
    String plan = Runs.read(study.resolve("study.json"));
    Path text = study.resolve("cases/re=10_time.max_steps=2.toml");
    Map.<List<Object>, String>of(
            List.of(
                "sweep",
                text,
                "--vary",
                "constants.re=30",
                "--set",
                "constants.mach=0.2",
                "--out",
                study),
            "constants.mach is 0.3 there, and 0.2 here",
            List.of("sweep", study, "--vary", "constants.mach=0.2"),
            "it varies constants.re and time.max_steps",
            List.of("sweep", study, "--set", "constants.mach=0.2"),
            "with its own case",
            List.of("sweep", study, "--only", "re=10"),
            "is not a run of the study",
            List.of("converge", study),
            "it was made by sweep",
            List.of("scale", study),
            "holds a study by sweep",
            List.of("report", study, "--reference", "forces.box.drag_maen=1"),
            "Did you mean \"" + DRAG + "\"?",
            List.of("report", study, study),
            "only runs can be compared")
        .forEach(
            (command, words) -> assertThat(InProcess.run(command).exits(2).err()).contains(words));
    assertThat(study.resolve("study.json")).hasContent(plan);

    Path mine = Files.createDirectories(folder.resolve("work/runs/mine"));
    InProcess.run(
            "sweep", "sod", "--vary", "time.end=1", "--out", folder.resolve("work"), "--overwrite")
        .exits(2);
    assertThat(mine).exists();
  }
}
