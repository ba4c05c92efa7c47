package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.app.Report;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.io.file.Disk;

/** What a user sees of a whole run with a body. */
class BodyPicturesTest {
  private static final String CASE =
      """
      time.max_steps = 4
      time.end = 1
      gas.viscosity = 0.02
      initial = { density = 1, velocity = [0.3, 0], pressure = 1 }
      boundary = { x_min = "transmissive", x_max = "transmissive", y_min = "slip", y_max = "slip" }
      forces = { velocity = 0.3, moment_about = [0, 0] }
      output = { history_every = 1, pictures = false }
      [[block]]
      x = { range = [-2, 6], cells = 96 }
      y = { range = [-1, 1], cells = 24 }
      [[solid]]
      name = "disc"
      circle = { center = [0.03, 0.1], radius = 0.4 }
      """;

  @TempDir Path folder;

  private Path run(int ranks, String... overrides) {
    Path out = folder.resolve("on-" + ranks);
    InProcess.onRanks(
            ranks,
            "run",
            Runs.write(folder.resolve("disc.toml"), CASE),
            "--out",
            out,
            "--threads",
            1,
            Runs.set(overrides))
        .exits(0);
    return out;
  }

  @Test
  void theReportOfAStoredRunShowsTheBodyItsSurfaceAndItsMoment() throws IOException {
    Report report = Report.of(run(1));
    JsonNode page = report.page();
    assertThat(page.get("sections").findValuesAsText("label"))
        .contains("pressure coefficient", "friction coefficient", "moment coefficient");

    JsonNode clip = page.at("/field/clips/pressure close");
    assertThat(clip.get("low").asDouble()).isBetween(0.5, 1.0);
    assertThat(clip.get("high").asDouble()).isBetween(1.0, 1.6);
    BufferedImage solids = report.solids("close").image();
    double left = clip.at("/view/0").asDouble();
    double top = clip.at("/view/3").asDouble();
    double pixel = (clip.at("/view/1").asDouble() - left) / solids.getWidth();
    for (int degrees = 0; degrees < 360; degrees += 5) {
      for (int beyond : List.of(-3, 3)) {
        double radius = 0.4 + beyond * pixel;
        double x = 0.03 + radius * Math.cos(Math.toRadians(degrees));
        double y = 0.1 + radius * Math.sin(Math.toRadians(degrees));
        assertThat(solids.getRGB((int) ((x - left) / pixel), (int) ((top - y) / pixel)) >>> 24)
            .isEqualTo(beyond < 0 ? 255 : 0);
      }
    }
  }

  @Tag("long")
  @Test
  void picturesAreTheSameOnAnyRanksAndAnotherRunReplacesThemAll() throws IOException {
    Path one = run(1, "output.pictures=true", "decomposition.subdomains=1").resolve("pictures");
    Path three = run(3, "output.pictures=true", "decomposition.subdomains=7").resolve("pictures");
    for (String name :
        List.of("vorticity.png", "pressure-close.png", "surface.png", "forces.png")) {
      assertThat(three.resolve(name)).hasSameBinaryContentAs(one.resolve(name));
    }
    InProcess.run("run", folder.resolve("disc.toml"), "--out", one.getParent(), "--overwrite")
        .exits(0);
    assertThat(Disk.list(one, ".*")).isEmpty();
  }

  @Tag("long")
  @Test
  void checkDrawsTheCutCells() throws IOException {
    Path file = folder.resolve("mesh.png");
    InProcess.run("check", Runs.write(folder.resolve("disc.toml"), CASE), "--picture", file)
        .exits(0);
    BufferedImage picture = ImageIO.read(file.toFile());
    int[] pixels =
        picture.getRGB(0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
    assertThat(Arrays.stream(pixels).filter(rgb -> rgb == 0xffffb75e).count())
        .isGreaterThan(10_000);
  }
}
