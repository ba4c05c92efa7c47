package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.launch.InProcess;
import schwirl.io.file.RunFolder;

/** The live page, in a real browser. */
class PagesIT {
  private static Browser browser;

  @TempDir Path folder;
  private final StringBuffer said = new StringBuffer();
  private CompletableFuture<?> running = CompletableFuture.completedFuture(0);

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

  private Program onTwoRanks(String launcher) {
    return new Program(
        folder,
        "SCHWIRL_JAVA_OPTS=",
        Program.SCHWIRL,
        "run",
        "--monitor",
        Pages.hostile(folder),
        "--out",
        folder.resolve("out"),
        "--ranks",
        2,
        "--threads",
        1,
        "--launcher",
        launcher,
        "--rank-timeout",
        "10s",
        Runs.set("time.end=1e5", "output.fields_every=1e4"));
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"mpj", "mpi"})
  void theLivePageOfTwoRanksFollowsTheRunAndItsButtonsWork(String launcher) throws IOException {
    Program.needsMpj();
    Program.needsOpenMpi(folder);
    Path out = folder.resolve("out");
    try (Program run = onTwoRanks(launcher)) {
      run.until("the address", () -> run.said().contains("ssh -L"));
      String address = Pages.address(run.said());
      browser.open(address);
      for (String part : List.of("#picture image", "#sections polyline")) {
        run.until(part, () -> !browser.read(part, "outerHTML").isEmpty());
        String before = browser.read(part, "outerHTML");
        run.until("a change of " + part, () -> !browser.read(part, "outerHTML").equals(before));
      }
      assertThat(browser.read("h1", "textContent")).isEqualTo(Pages.TITLE);
      assertThat(browser.read("title", "textContent")).isEqualTo(Pages.TITLE);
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

  /** Starts a run in this JVM that goes on until it is ended, and gives its exit to come. */
  private CompletableFuture<Outcome> watched(Object... arguments) {
    CompletableFuture<Outcome> outcome =
        CompletableFuture.supplyAsync(
            () ->
                InProcess.listening(
                    said::append,
                    1,
                    "run",
                    List.of(arguments),
                    "--out",
                    folder.resolve("out"),
                    "--threads",
                    1,
                    "--monitor",
                    Runs.set("time.end=1e6", "output.pictures=false")));
    running = outcome;
    Program.await("the address", () -> said.toString().contains("ssh -L") || outcome.isDone());
    return outcome;
  }

  @AfterEach
  void endTheRun() throws IOException {
    if (!running.isDone()) {
      Files.writeString(new RunFolder(folder.resolve("out")).stopRequest(), "");
      running.join();
    }
  }

  private static void awaitPictureOf(String label) {
    Program.await(label, () -> browser.texts("#picture .bar text").contains(label));
  }

  private static void awaitAnotherPicture() {
    String before = browser.read("#moment", "textContent");
    Program.await("a new picture", () -> !browser.read("#moment", "textContent").equals(before));
  }

  @Tag("long")
  @Test
  void thePageFollowsAnotherTabOutlivesACutAndOffersEveryFieldAfterAStop() throws IOException {
    CompletableFuture<Outcome> run =
        watched(
            "taylor-green",
            Runs.set("constants.n=12", "output.fields_every=1e5", "output.history_means=[]"));
    URI address = URI.create(Pages.address(said.toString()));
    try (Tunnel tunnel = new Tunnel(address.getPort())) {
      browser.open("http://localhost:" + tunnel.port() + "/?" + address.getQuery());
      awaitPictureOf("vorticity, z component");
      assertThat(browser.read("#picture figcaption", "textContent")).contains("plane z = -2.356");
      Program.await("three means", () -> Pages.points(browser, "mean kinetic energy").size() > 2);
      assertThat(Pages.points(browser, "mean enstrophy")).isNotEmpty();

      // A choice leaves the focus on the list, as it is when a user turns to another tab.
      browser.click("#quantity option:nth-child(2)");
      browser.evaluate("document.querySelector('#quantity').focus() ?? ''");
      awaitPictureOf("pressure");
      browser.inAnotherTab(
          () -> {
            browser.open(address.toString());
            awaitPictureOf("pressure");
            browser.click("#quantity option:nth-child(3)");
            awaitPictureOf("density");
          });
      awaitPictureOf("density");
      awaitAnotherPicture();
      assertThat(browser.read("#quantity", "value")).isEqualTo("density");
      browser.assertClean("live-taylor-green");

      tunnel.cut();
      Program.await("the notice", () -> browser.text().contains("keeps trying to reconnect"));
      assertThat(browser.read("#quantity", "disabled")).isEqualTo("true");
      assertThat(browser.read("#stop", "disabled")).isEqualTo("true");
      tunnel.mend();
      awaitAnotherPicture();
      assertThat(browser.text()).doesNotContain("connection");

      browser.click("#stop");
      run.join().exits(75);
      Program.await("the farewell", () -> browser.text().contains("Stopped with a checkpoint"));
    }
    String density =
        browser.evaluate("document.querySelector('#picture image').href.baseVal").toString();
    browser.click("#quantity option:nth-child(4)");
    awaitPictureOf("Mach number");
    assertThat(browser.read("#picture image", "outerHTML")).doesNotContain(density);
    assertThat(browser.text()).doesNotContain("connection");
  }

  @Test
  void aSnapshotThatCannotBeWrittenEndsThePageWithTheError() throws IOException {
    CompletableFuture<Outcome> run =
        watched(
            Runs.write(folder.resolve("wake.toml"), Runs.WAKE),
            Runs.set("output.fields_every=100"));
    browser.open(Pages.address(said.toString()));
    awaitPictureOf("vorticity");
    Path fields = folder.resolve("out/fields");
    for (int attempt = 0; !Files.isRegularFile(fields); attempt++) {
      Files.move(fields, folder.resolve("moved-" + attempt));
      // The run may make the folder again in between.
      var _ = fields.toFile().createNewFile();
    }
    run.join().exits(1);
    Program.await("the end", () -> browser.read("#stop", "disabled").equals("true"));
    assertThat(browser.read("#status.failed", "textContent")).contains("Cannot write", "fields");
    assertThat(browser.text()).doesNotContain("connection");
    browser.assertClean("live-page-failed");
  }

  /** Sends a signal to rank 1 of two, and waits until the page has seen the run end. */
  private void loseARank(String signal) {
    Program.needsOpenMpi(folder);
    try (Program run = onTwoRanks("mpi")) {
      run.until("the address", () -> run.said().contains("ssh -L"));
      browser.open(Pages.address(run.said()));
      awaitPictureOf("vorticity");
      run.signal(
          signal,
          run.handle()
              .descendants()
              .filter(
                  process ->
                      Runs.read(Path.of("/proc/" + process.pid(), "environ"))
                          .contains("OMPI_COMM_WORLD_RANK=1"))
              .findFirst()
              .orElseThrow());
      run.finish().exits(1);
    }
    Program.await("the end", () -> browser.read("#stop", "disabled").equals("true"));
    assertThat(browser.read("#quantity", "disabled")).isEqualTo("true");
    assertThat(browser.texts("#picture .bar text")).contains("vorticity");
  }

  /** Open MPI then kills rank 0 too, which has no time to say why. */
  @Tag("long")
  @Test
  void thePageOfTwoRanksDoesNotClaimToRunWhenOneIsKilled() {
    loseARank("KILL");
    assertThat(browser.text())
        .contains("has lost a rank", "as it was last seen")
        .doesNotContain("Running");
  }

  @Tag("long")
  @Test
  void thePageOfTwoRanksNamesTheOneThatFreezes() throws IOException {
    loseARank("STOP");
    assertThat(browser.read("#status", "textContent")).contains("rank 1");
    assertThat(browser.text()).doesNotContain("connection");
    browser.assertClean("live-page-lost");
  }
}
