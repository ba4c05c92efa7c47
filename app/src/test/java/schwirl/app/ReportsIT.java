package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.app.launch.InProcess;
import schwirl.io.file.Disk;

/** The reports, in a real browser. */
class ReportsIT {
  /** Each text of a drawing that is small, past an edge, or over another. */
  private static final String ILLEGIBLE =
      """
      [...document.querySelectorAll('svg')].flatMap((drawing) => {
        const edge = drawing.getBoundingClientRect();
        const texts = [...drawing.querySelectorAll('text')].map((text) => [text, text.getBoundingClientRect()]);
        const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom - 2 && b.top < a.bottom - 2;
        return texts.filter(([text, box]) => box.height < 11 || box.left < edge.left || box.right > edge.right
          || box.right > innerWidth || texts.some(([other, its]) => other !== text && meet(box, its)))
          .map(([text]) => text.textContent);
      })""";

  /** How much brighter the text of the axes is than the page, from -255 to 255. */
  private static final String CONTRAST =
      """
      [getComputedStyle(document.querySelector('svg text')).fill, getComputedStyle(document.body).backgroundColor]
        .map((colour) => Number(colour.match(/\\d+/g)[1])).reduce((text, page) => text - page)""";

  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void startChromium(@TempDir Path profile) {
    browser = new Browser(profile);
  }

  @AfterAll
  static void endChromium() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void startAfresh() {
    browser.reset();
  }

  private Path run(Object name, String... overrides) {
    Path out = folder.resolve("out");
    InProcess.run(
            "run",
            name,
            "--out",
            out,
            "--threads",
            1,
            Runs.set("output.pictures=false"),
            Runs.set(overrides))
        .exits(0);
    return out;
  }

  private static Outcome report(Path out) {
    Outcome outcome = InProcess.run("report", out).exits(0);
    browser.open(out.resolve("report.html").toUri().toString());
    return outcome;
  }

  private static void assertLegible(String name) throws IOException {
    for (int width : List.of(390, 1150)) {
      for (String scheme : List.of("dark", "light")) {
        browser.view(width, scheme);
        browser.assertClean("report-" + name + "-" + width + "-" + scheme);
        assertThat((List<?>) browser.evaluate(ILLEGIBLE)).as("at " + width).isEmpty();
        assertThat((Long) browser.evaluate("document.documentElement.scrollWidth"))
            .isLessThanOrEqualTo(width);
        assertThat((Long) browser.evaluate(CONTRAST) * (scheme.equals("dark") ? 1 : -1))
            .isGreaterThan(128);
      }
    }
  }

  @Test
  void aSliceIsNamedAndAClosedBoxHasCurvesThatSaySomething() throws IOException {
    report(
        run(
            "taylor-green",
            "constants.n=16",
            "time.end=1",
            "output.fields_every=0.25",
            "output.history_means=[]"));
    assertThat(browser.read("#picture figcaption", "textContent"))
        .contains("vorticity, z component", "plane z = -2.356");
    // The first state's means are 1/8 and 3/8; differences over 16 cells fall 5% short of the
    // second.
    double[] energy = Pages.values(browser, "mean kinetic energy", 0, "y");
    assertThat(energy).hasSize(5);
    assertThat(energy[0]).isCloseTo(0.125, within(1e-3)).isGreaterThan(energy[4]);
    assertThat(Pages.values(browser, "mean enstrophy", 0, "y")[0])
        .isCloseTo(0.95 * 0.375, within(0.01));
    assertLegible("taylor-green");
  }

  @Test
  void aLargeConstantIsDrawnLevelWithWholeLabels() throws IOException {
    report(run("si-tube"));
    assertThat(Pages.points(browser, "total energy").stream().map(point -> point[1]).distinct())
        .hasSize(1);
    assertThat(browser.texts(Pages.chart("total energy") + " .y-tick"))
        .contains("1250000", "1300000");
    // (100000 + 1000) / 0.4 over 5 m each.
    assertThat(browser.text()).contains("Constant at 1262500.");
    assertLegible("si-tube");
  }

  @Test
  void aForcePlotHasEveryRowAndTheRangeOfTheLaterOnes() throws IOException {
    Path out =
        run(
            Runs.write(folder.resolve("wake.toml"), Runs.WAKE),
            "time.end=40",
            "output.fields_every=20",
            "output.history_every=5");
    report(out);
    List<double[]> rows = Runs.rows(Runs.read(out.resolve("history.csv")));
    assertThat(Pages.values(browser, "drag coefficient", 0, "y"))
        .containsExactly(rows.stream().mapToDouble(row -> row[2]).toArray());
    List<double[]> points = Pages.points(browser, "drag coefficient");
    double[] late =
        IntStream.range(0, rows.size())
            .filter(n -> rows.get(n)[0] >= 2)
            .mapToDouble(n -> points.get(n)[1])
            .sorted()
            .toArray();
    // The frame is from 8 to 228 pixels down.
    assertThat(late[0]).isBetween(8.0, 25.0);
    assertThat(late[late.length - 1]).isBetween(211.0, 228.0);
    assertThat(browser.text()).contains("The first 5% leaves the plot");
    assertLegible("wake");
  }

  @Tag("long")
  @Test
  void theSpectrumOfThreeHundredCyclesPeaksAtTheForcing() {
    report(
        run(
            Runs.write(
                folder.resolve("wake.toml"),
                """
                [[block]]
                x = { range = [0, 4], cells = 4 }
                y = { range = [0, 4], cells = 4 }
                [[solid]]
                name = "box"
                x = [1, 2]
                y = [1, 2]
                [initial]
                density = 1
                velocity = [0, 0]
                pressure = 1
                [source]
                acceleration = [0, "0.01 * sin(2 * pi * 0.25 * t)"]
                [boundary]
                x_min = "slip"
                x_max = "slip"
                y_min = "slip"
                y_max = "slip"
                [time]
                end = 2400
                """),
            "output.history_every=1"));
    double[] amplitudes = Pages.values(browser, "log10 of amplitude", 1, "y");
    int peak =
        IntStream.range(0, amplitudes.length)
            .boxed()
            .max(Comparator.comparingDouble(n -> amplitudes[n]))
            .orElseThrow();
    assertThat(Pages.values(browser, "log10 of amplitude", 1, "x")[peak])
        .isCloseTo(0.25, within(1e-3));
  }

  @Test
  void aStoppedRunShowsItsLastStateAndMissesNothing() throws IOException {
    Path out = folder.resolve("out");
    Path wake =
        Runs.write(
            folder.resolve("wake.toml"),
            Runs.WAKE
                + """
                [[expect]]
                name = "late drag"
                summary = "forces.box.drag_mean"
                at_least = 100
                [[expect]]
                name = "last pressure"
                field = "pressure"
                at = [3, 2]
                at_least = 100
                [[expect]]
                name = "first mass"
                history = "mass"
                t = [0, 1e-9]
                value = 14.75
                within = "0.1%"
                """);
    InProcess.run(
            "run",
            wake,
            "--out",
            out,
            "--wall-limit",
            "0.1s",
            Runs.set("time.end=1e6", "output.fields_every=1e5"))
        .exits(75);
    report(out);
    assertThat(Runs.snapshotTimes(out)).hasSize(1);
    assertThat(Double.parseDouble(browser.read("#moment", "textContent").replace("t = ", "")))
        .isPositive()
        .isCloseTo(Runs.summary(out).get("time").asDouble(), withinPercentage(1e-3));
    assertThat(browser.texts("td[data-head=Met]"))
        .containsExactly("not reached", "not reached", "yes");
    assertThat(browser.texts(".miss, #notices p")).isEmpty();
    assertLegible("stopped");
  }

  @Test
  void whatIsDamagedOrMissingIsNamedAndTheRestIsShown() throws IOException {
    Path out = run(Pages.hostile(folder), "output.fields_every=0.25");
    Path summary = out.resolve("summary.json");
    ObjectNode doubted = (ObjectNode) Runs.summary(out);
    doubted.putArray("notices").add("The <b>inlet</b> is 3% off.");
    Files.writeString(summary, doubted.toString());
    List<Path> snapshots = Disk.list(out.resolve("fields"), ".*");
    byte[] whole = Files.readAllBytes(snapshots.get(1));
    Files.write(snapshots.get(1), Arrays.copyOf(whole, whole.length / 2));
    Files.delete(snapshots.get(2));
    Files.delete(out.resolve("history.csv"));

    assertThat(report(out).err()).contains("history.csv is missing").doesNotContain("Exception");
    assertThat(browser.texts("#notices p"))
        .satisfiesExactly(
            notice -> assertThat(notice).isEqualTo("The <b>inlet</b> is 3% off."),
            notice ->
                assertThat(notice)
                    .contains(
                        snapshots.get(1).getFileName() + " is cut short",
                        snapshots.get(2).getFileName() + " is missing"),
            notice -> assertThat(notice).contains("history.csv is missing"));
    assertThat(browser.read("#frame", "max")).isEqualTo("2");
    assertThat(browser.texts("td[data-head=Met]")).containsExactly("not judged");
    assertThat(browser.text()).contains("Timings");
    assertLegible("damaged");

    Disk.remove(out.resolve("checkpoints"));
    Files.writeString(summary, "{\"status\": \"fini");
    report(out);
    assertThat(browser.text())
        .contains("summary.json is missing or damaged", "The last state cannot be loaded", "t = 1");
  }

  @Tag("long")
  @Test
  void aStudyPlotsItsEfficiencyOverWholeWorkersAndExplainsEachTerm() throws IOException {
    Path study = folder.resolve("study");
    Runs.copy(Path.of("src/test/fixtures/study-1"), study);
    report(study);
    assertThat(browser.texts(Pages.chart("efficiency") + " .x-tick")).startsWith("1", "2");
    assertThat(browser.texts(".x-tick")).allMatch(tick -> tick.matches("\\d+"));
    double[] seconds = Pages.values(browser, "seconds", 0, "y");
    assertThat(Pages.values(browser, "efficiency", 0, "y"))
        .containsExactly(new double[] {1, seconds[0] / seconds[1] / 2}, within(1e-12));
    assertThat(browser.texts(".terms dt")).containsAll(browser.texts("th"));
    assertLegible("study");
  }

  @Tag("long")
  @Test
  void aReportIsOnePageThatPlaysItsSnapshotsAndKeepsTextAsText() throws IOException {
    Path out = folder.resolve("out");
    InProcess.onRanks(
            2,
            "run",
            Pages.hostile(folder),
            "--out",
            out,
            Runs.set("time.end=2.5", "output.fields_every=0.5", "output.history_every=2"))
        .exits(0);
    InProcess.run("report", out).exits(0);
    assertThat(out.resolve("fields.xdmf")).content().doesNotContain("script", "cmd");
    browser.open(
        Files.move(out.resolve("report.html"), folder.resolve("sent.html")).toUri().toString());
    assertThat(browser.read("h1", "textContent")).isEqualTo(Pages.TITLE);
    assertThat(browser.text())
        .contains(
            "t = 2.5", "<i>mass", "at least 1", "Spectrum", "Timings", "Load by rank", "[[solid]]");
    String last = browser.read("#picture image", "outerHTML");
    browser.click("#play");
    Program.await("another frame", () -> !browser.read("#picture image", "outerHTML").equals(last));
    browser.assertClean("report");
    for (String name : List.of("sod", "couette")) {
      InProcess.run(
              "run",
              name,
              "--out",
              folder.resolve(name),
              Runs.set("constants.n=12", "output.pictures=false"))
          .exits(0);
      InProcess.run("report", folder.resolve(name)).exits(0);
      browser.open(folder.resolve(name).resolve("report.html").toUri().toString());
      assertThat(browser.read("#picture svg", "outerHTML")).isNotEmpty();
      browser.assertClean("report-" + name);
    }
  }
}
