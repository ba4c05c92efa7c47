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
      output.pictures = false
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
    List<Report.Picture> figures = Report.of(run(WAVE, 1)).figures("Statistics");
    assertThat(figures)
        .extracting(figure -> figure.json().get("label").asText())
        .containsExactly("mean u", "rms of u", "rms of v", "covariance of u and v");
    assertThat(figures.get(2).valueAt(0.4, 0.1)).isCloseTo(0.13 / Math.sqrt(2), within(2e-3));
    JsonNode covariance = figures.get(3).json();
    assertThat(covariance.get("low").asDouble()).isEqualTo(-covariance.get("high").asDouble());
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
  }
}
