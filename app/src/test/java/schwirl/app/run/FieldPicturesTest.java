package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.app.Report;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.io.file.Disk;
import schwirl.solver.grid.Point;

/** The pictures of known fields, read back by their colours. */
class FieldPicturesTest {
  /** Its vorticity is (0.02, 0.04, 0.06) everywhere. */
  private static final String BALL =
      """
      time.end = 0
      initial = { density = "3 + x + 0.5 * y + 0.25 * z", velocity = ["0.04 * z", "0.06 * x", "0.02 * y"], pressure = 1 }
      output = { pictures = false, picture_fields = ["density", "w", "speed", "vorticity"] }
      decomposition.subdomains = 4
      [boundary]
      x_min = "transmissive"
      x_max = "transmissive"
      y_min = "transmissive"
      y_max = "transmissive"
      z_min = "transmissive"
      z_max = "transmissive"
      [[block]]
      x = { range = [-1, 1], cells = 14 }
      y = { range = [-1.1, 1], cells = 12, grading = 1.3 }
      z = { range = [-1.2, 1], cells = 16 }
      [[solid]]
      name = "ball"
      sphere = { center = [0.1, -0.1, 0.05], radius = 0.5 }
      """;

  /** A stream along x carries a wave of v once through the box, with an amplitude of 0.13. */
  private static final String WAVE =
      """
      time.end = 1
      initial = { density = 1, velocity = [1, "0.13 * sin(2 * pi * x)"], pressure = 1 }
      boundary = { x_min = "periodic", x_max = "periodic", y_min = "periodic", y_max = "periodic" }
      scheme.limiter = "none"
      statistics.from = 0
      forces.average_from = 0
      output = { pictures = false, history_every = 1 }
      probe = [{ name = "<b>", at = [0.5, 0.1] }]
      plane = [{ name = "gate", x = 0.3 }]
      [[block]]
      x = { range = [0, 1], cells = 48 }
      y = { range = [0, 0.25], cells = 4 }
      """;

  @TempDir Path folder;

  private Path run(String text, int ranks, String... overrides) {
    Path out = folder.resolve("on-" + ranks);
    InProcess.onRanks(
            ranks,
            "run",
            Runs.write(folder.resolve("case.toml"), text),
            "--out",
            out,
            "--threads",
            1,
            Runs.set(overrides))
        .exits(0);
    return out;
  }

  /** Each plane passes through the centres of its cells, or nearly so. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"0, 0.3571, y, z", "1, -0.382, x, z", "2, 0.2438, x, y"})
  void aSliceAcrossAnyAxisShowsTheFieldAndTheBodyWhereTheyAre(
      int normal, double at, String across, String up) throws IOException {
    Report report =
        Report.of(run(BALL, 1, "output.slice={%s=%s}".formatted("xyz".charAt(normal), at)));
    Report.Picture density = report.clip("density whole");
    assertThat(density.json().get("axes")).extracting(JsonNode::asText).containsExactly(across, up);
    assertThat(report.clip("vorticity whole").json().get("label").asText())
        .isEqualTo("vorticity, %s component", "xyz".charAt(normal));
    assertThat(report.clip("vorticity whole").valueAt(-0.7, 0.7))
        .isCloseTo(0.02 * (normal + 1), within(1e-3));
    Report.Picture w = report.clip("w whole");
    Report.Picture speed = report.clip("speed whole");
    Report.Picture solids = report.solids("whole");
    for (double a = -0.8; a < 0.81; a += 0.1) {
      for (double b = -0.8; b < 0.81; b += 0.1) {
        Point point =
            Point.ZERO.with(normal, at).with("xyz".indexOf(across), a).with("xyz".indexOf(up), b);
        double gap = point.minus(new Point(0.1, -0.1, 0.05)).length() - 0.5;
        if (Math.abs(gap) > 0.04) {
          assertThat(solids.isOpaque(a, b)).as("solid at %s", point).isEqualTo(gap < 0);
        }
        if (gap > 0.04) {
          assertThat(density.valueAt(a, b))
              .isCloseTo(3 + point.x() + 0.5 * point.y() + 0.25 * point.z(), within(0.04));
          assertThat(w.valueAt(a, b)).isCloseTo(0.02 * point.y(), within(1e-3));
          assertThat(speed.valueAt(a, b))
              .isCloseTo(
                  new Point(0.04 * point.z(), 0.06 * point.x(), 0.02 * point.y()).length(),
                  within(2e-3));
        }
      }
    }
  }

  @Test
  void aSliceOutsideTheMeshIsRefused() {
    Path file =
        Runs.write(folder.resolve("box.toml"), BALL.substring(0, BALL.indexOf("[[solid]]")));
    assertThat(InProcess.run("check", file, "--set", "output.slice={y=1.5}").exits(2).err())
        .contains(
            "output.slice.y must be a position in the mesh, which reaches from -1.1 to 1, not 1.5");
  }

  @Test
  void theReportShowsTheStatisticsOfATravellingWave() throws IOException {
    Report report = Report.of(run(WAVE, 1));
    assertThat(Double.parseDouble(report.cell("Probes", "Greatest", "<b>", "v")))
        .isCloseTo(0.13, within(2e-3));
    assertThat(Double.parseDouble(report.cell("Probes", "Time of the greatest", "<b>", "v")))
        .isCloseTo(0.25, within(0.01));
    assertThat(Double.parseDouble(report.cell("Flows through the planes", "Mass flow", "gate")))
        .isCloseTo(0.25, within(1e-3));
    assertThat(report.section("History").findValuesAsText("label")).contains("mass flow");

    List<Report.Picture> figures = report.figures("Statistics");
    assertThat(figures)
        .extracting(figure -> figure.json().get("label").asText())
        .containsExactly("mean u", "rms of u", "rms of v", "covariance of u and v");
    assertThat(figures.get(2).valueAt(0.4, 0.1)).isCloseTo(0.13 / Math.sqrt(2), within(2e-3));
    JsonNode covariance = figures.get(3).json();
    assertThat(covariance.get("low").asDouble()).isEqualTo(-covariance.get("high").asDouble());
  }

  @Test
  void aTubeHasTheProfilesThatAreAskedForAndThoseOfItsStatistics() throws IOException {
    String tube =
        """
        time.end = 0.1
        initial = { density = 2, velocity = 0.5, pressure = 1 }
        boundary = { x_min = "periodic", x_max = "periodic" }
        statistics.from = 0
        output = { pictures = false, picture_fields = ["kinetic_energy"] }
        block = [{ x = { range = [0, 1], cells = 8 } }]
        """;
    Report report = Report.of(run(tube, 1));
    assertThat(report.page().at("/field/quantities/0").asText()).isEqualTo("kinetic_energy");
    assertThat(report.page().at("/field/clips/kinetic_energy whole/frames/0/y/7").asDouble())
        .isCloseTo(0.25, within(1e-12));
    JsonNode mean = report.section("Statistics").at("/charts/2");
    assertThat(mean.get("label").asText()).isEqualTo("mean u");
    assertThat(mean.at("/curves/0/y/7").asDouble()).isCloseTo(0.5, within(1e-12));
  }

  /** A uniform gas at rest, whose pressure rises as a source heats it, from 1 to 1.4. */
  @Tag("long")
  @Test
  void theBandAboutTheMeanPressureIsItsRms() throws IOException {
    String text =
        """
        time.end = 1
        initial = { density = 1, velocity = [0, 0], pressure = 1 }
        boundary = { x_min = "slip", x_max = "slip", y_min = "slip", y_max = "slip" }
        source.energy = 1
        forces = { pressure = 1, velocity = 2 }
        statistics.from = 0
        output.pictures = false
        block = [{ x = { range = [-1, 1], cells = 16 }, y = { range = [-1, 1], cells = 16 } }]
        solid = [{ name = "disc", circle = { center = [0.01, 0], radius = 0.5 } }]
        """;
    JsonNode chart = Report.of(run(text, 1)).section("Means along the surfaces").at("/charts/0");
    assertThat(chart.get("along").asText()).startsWith("angle from the front");
    assertThat(chart.get("curves"))
        .hasSize(2)
        .allSatisfy(
            side -> {
              assertThat(side.get("y"))
                  .hasSizeGreaterThan(8)
                  .allMatch(cp -> Math.abs(cp.asDouble() - 0.1) < 1e-3);
              assertThat(side.get("error"))
                  .hasSameSizeAs(side.get("y"))
                  .allMatch(rms -> Math.abs(rms.asDouble() - 0.2 / Math.sqrt(12)) < 2e-3);
            });
  }

  @Tag("long")
  @Test
  void theFilesSuitTheCaseAndAreTheSameOnAnyRanks() throws IOException {
    String text = Runs.BRIEF_WAKE.replace("pictures = false", "") + "[statistics]\n";
    Path one = run(text, 1, "decomposition.subdomains=1").resolve("pictures");
    assertThat(Disk.list(one, ".*"))
        .extracting(file -> file.getFileName().toString())
        .contains("temperature.png", "mean-flow.png", "reynolds-stresses.png", "mean-surface.png");
    Path three =
        run(text, 3, "decomposition.subdomains=5", "output.picture_fields=['rms_v']")
            .resolve("pictures");
    assertThat(three.resolve("rms_v.png")).exists();
    assertThat(three.resolve("pressure.png")).doesNotExist();
    for (String name : List.of("mean-flow.png", "reynolds-stresses.png", "mean-surface.png")) {
      assertThat(three.resolve(name)).hasSameBinaryContentAs(one.resolve(name));
    }

    // Another run in the folder leaves only what the user put there.
    for (String name :
        List.of("mine.png", "cov_u_v-close-rear_one.png", "mean-surface-rear-2.png")) {
      Runs.write(one.resolve(name), "");
    }
    InProcess.run(
            "run",
            folder.resolve("case.toml"),
            "--out",
            one.getParent(),
            "--overwrite",
            Runs.set("output.pictures=false", "time.max_steps=1"))
        .exits(0);
    assertThat(Disk.list(one, ".*")).containsExactly(one.resolve("mine.png"));
  }
}
