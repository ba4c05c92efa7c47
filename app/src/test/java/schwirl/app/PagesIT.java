package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.launch.InProcess;

/** The live page and the reports, in a real browser. */
class PagesIT {
  private static final String TITLE =
      "</script><script>document.title='run'</script> <img src=x> =cmd() %s";

  @TempDir Path folder;

  private Path hostile() {
    return Runs.write(
        folder.resolve("wake.toml"),
        Runs.NESTED.replace("A small wake", TITLE).replace("\"box\"", "'<b>=cmd()'")
            + "[[expect]]\nname = '<i>mass'\nhistory = 'mass'\nat_least = 1\n");
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"mpj", "mpi"})
  void theLivePageOfTwoRanksFollowsTheRunAndItsButtonsWork(String launcher) throws IOException {
    Program.needsMpj();
    Program.needsOpenMpi(folder);
    Path out = folder.resolve("out");
    try (Browser browser = new Browser(folder);
        Program run =
            new Program(
                folder,
                "SCHWIRL_JAVA_OPTS=",
                Program.SCHWIRL,
                "run",
                "--monitor",
                hostile(),
                "--out",
                out,
                "--ranks",
                2,
                "--threads",
                1,
                "--launcher",
                launcher,
                Runs.set("time.end=1e5", "output.fields_every=1e4"))) {
      run.until("the address", () -> run.said().contains("ssh -L"));
      String address =
          Pattern.compile("http://\\S+")
              .matcher(run.said())
              .results()
              .findFirst()
              .orElseThrow()
              .group();
      browser.open(address);
      for (String part : List.of("#picture image", "#sections polyline")) {
        run.until(part, () -> !browser.read(part, "outerHTML").isEmpty());
        String before = browser.read(part, "outerHTML");
        run.until("a change of " + part, () -> !browser.read(part, "outerHTML").equals(before));
      }
      assertThat(browser.read("h1", "textContent")).isEqualTo(TITLE);
      assertThat(browser.read("title", "textContent")).isEqualTo(TITLE);
      assertThat(browser.text())
          .contains("<b>=cmd()", "Load by rank", "Schwarz iterations", "Time left");
      assertThat(browser.read("#picture .border", "outerHTML")).isNotEmpty();
      browser.click("#quantity option:nth-child(2)");
      run.until("the pressure", () -> browser.read("#picture svg", "ariaLabel").equals("pressure"));

      assertThat(out.resolve("checkpoints")).doesNotExist();
      browser.click("#checkpoint");
      run.until(
          "a checkpoint", () -> browser.text().matches("(?s).*Last checkpoint\\s+step \\d.*"));
      assertThat(out.resolve("checkpoints")).isNotEmptyDirectory();
      browser.assertClean("live-page");
      browser.click("#stop");
      run.finish().exits(75);
      Program.await("the farewell", () -> browser.text().contains("Stopped with a checkpoint"));
      browser.assertClean("live-page-stopped");
      assertThat(out.resolve("run.log"))
          .content()
          .doesNotContain(address.substring(address.indexOf('=')));
    }
  }

  @Test
  void aReportIsOnePageThatPlaysItsSnapshotsAndKeepsTextAsText() throws IOException {
    Path out = folder.resolve("out");
    InProcess.onRanks(
            2, "run", hostile(), "--out", out, Runs.set("time.end=10", "output.fields_every=2"))
        .exits(0);
    InProcess.run("report", out).exits(0);
    assertThat(out.resolve("fields.xdmf")).content().doesNotContain("script", "cmd");
    try (Browser browser = new Browser(folder)) {
      browser.open(
          Files.move(out.resolve("report.html"), folder.resolve("sent.html")).toUri().toString());
      assertThat(browser.read("h1", "textContent")).isEqualTo(TITLE);
      assertThat(browser.text())
          .contains(
              "t = 10",
              "<i>mass",
              "at least 1",
              "Spectrum",
              "Timings",
              "Load by rank",
              "[[solid]]");
      String last = browser.read("#picture image", "outerHTML");
      browser.click("#play");
      Program.await(
          "another frame", () -> !browser.read("#picture image", "outerHTML").equals(last));
      browser.assertClean("report");
      for (String name : List.of("sod", "taylor-green", "couette")) {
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
}
