package schwirl.app.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.app.Runs;
import schwirl.app.launch.Exit;
import schwirl.app.launch.InProcess;

class NamedFieldsTest {
  /** Linear in space, so that its gradients are exact in cut cells too. It takes no step. */
  private static final String LINEAR =
      """
      gas.gas_constant = 2
      block = [{ x = { range = [-1, 1], cells = 16 }, y = { range = [-1, 1], cells = 12, grading = 2 } }]
      initial = { density = 2, velocity = ["0.1 * x + 0.2 * y", "-0.5 * x + 0.3 * y"], pressure = 3 }
      boundary = { x_min = "transmissive", x_max = "transmissive", y_min = "transmissive", y_max = "transmissive" }
      solid = [{ name = "disc", circle = { center = [0, 0], radius = 0.3 }, surface = "slip" }]
      time = { end = 1, max_steps = 0 }
      output.pictures = false
      """;

  /** The flow runs backwards up to x = 1.7, and the run is too short to change that. */
  private static final String BUBBLE =
      """
      block = [{ x = { range = [-1, 4], cells = 40 }, y = { range = [-1, 1], cells = 16 } }]
      initial = { density = 1, velocity = ["0.1 * (x - 1.7)", 0], pressure = 1 }
      boundary = { x_min = "transmissive", x_max = "transmissive", y_min = "slip", y_max = "slip" }
      time.end = 1e-9
      statistics.from = 0
      output.pictures = false
      [[solid]]
      name = "body"
      """;

  @TempDir Path folder;

  @Test
  void theDerivedFieldsOfALinearFlowAreExact() {
    Path run = Runs.run(folder.resolve("run"), 1, LINEAR);
    Columns all =
        Columns.export(
            run, "entropy,u,total_pressure,total_temperature,speed,divergence,q_criterion");
    assertThat(all.names()).containsOnlyOnce("u").endsWith("divergence", "q_criterion");
    assertThat(all.rows()).hasSize(Runs.summary(run).get("cells").asInt());
    // A ghost behind these boundaries repeats its cell.
    Columns cells =
        new Columns(
            all.names(),
            all.rows().stream()
                .filter(
                    row ->
                        row.subList(0, 2).stream()
                            .allMatch(at -> Math.abs(Double.parseDouble(at)) < 0.8))
                .toList());
    DoubleBinaryOperator speed = (x, y) -> Math.hypot(0.1 * x + 0.2 * y, -0.5 * x + 0.3 * y);
    DoubleBinaryOperator total = (x, y) -> 0.75 + Math.pow(speed.applyAsDouble(x, y), 2) / 14;
    Map<String, DoubleBinaryOperator> exact =
        Map.of(
            "entropy", (_, _) -> 5 * Math.log(3 / Math.pow(2, 1.4)),
            "speed", speed,
            "total_temperature", total,
            "total_pressure", (x, y) -> 3 * Math.pow(total.applyAsDouble(x, y) / 0.75, 3.5),
            "divergence", (_, _) -> 0.4,
            "q_criterion", (_, _) -> 0.1 - 0.05);
    // The first state is redistributed among the cut cells, which stirs a little kinetic energy
    // into heat.
    exact.forEach((name, field) -> assertThat(cells.error(name, field)).as(name).isLessThan(2e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x = [0, 0.5]; y = [-0.25, 0.25] | 1.2",
        "circle = { center = [0, 0], radius = 0.4 } | 1.3",
        "circle = { center = [0, -1], radius = 0.6 } | 1.103",
        "x = [-1, 0]; y = [-1, 0] | 1.7",
        "x = [0.5, 0.5]; y = [-0.5, 0.5] | 1.2",
        "level_set = 'x^2 + y^2 - 0.2'; translate = [0.1, 0.03] | 1.153",
        "polygon = [[-2, -0.6], [5, -0.7], [5, 0.7], [-2, 0.6]]; invert = true |",
        "x = [0, 0.5]; y = [-0.25, 0.25]; [[solid]]; name = 'next'; x = [1.25, 1.5]; y = [-0.5, 0.5] | 0.75",
        "x = [2, 2.5]; y = [-0.25, 0.25] |",
        "x = [2, 2.5]; y = [-0.25, 0.25]; [forces]; angle = 180 | 0.3"
      })
  void theRecirculationLengthEndsWhereTheFlowTurns(String solid, @Nullable Double length) {
    JsonNode found =
        Runs.summary(Runs.run(folder.resolve("run"), 2, BUBBLE + solid.replace("; ", "\n")))
            .at("/forces/body/recirculation_length");
    if (length == null) {
      assertThat(found.isNull()).isTrue();
    } else {
      assertThat(found.asDouble()).isCloseTo(length, within(0.01));
    }
  }

  @Tag("long")
  @Test
  void aSteadyRunGivesTheRecirculationOfItsLastState() {
    String text =
        BUBBLE
                .replace(
                    "time.end = 1e-9\nstatistics.from = 0",
                    "time = { steady = 1e-6, max_steps = 0 }")
                .replace("cells = 16 }", "cells = 16 }, z = { range = [-0.5, 0.5], cells = 8 }")
                .replace("1.7)\", 0", "1.7)\", 0, 0")
                .replace("y_max = \"slip\"", "y_max = \"slip\", z_min = \"slip\", z_max = \"slip\"")
            + "sphere = { center = [0, 0, 0], radius = 0.3 }";
    Path run = folder.resolve("run");
    InProcess.run(
            "run", Runs.write(folder.resolve("case.toml"), text), "--out", run, "--threads", 1)
        .exits(Exit.DIVERGED);
    assertThat(Runs.summary(run).at("/forces/body/recirculation_length").asDouble())
        .isCloseTo(1.4, within(0.01));
  }

  @Test
  void whatARunDoesNotHaveIsRefusedBeforeAnythingIsWritten() {
    Path plain = Runs.run(folder.resolve("plain"), 1, LINEAR);
    Path early = Runs.run(folder.resolve("early"), 1, LINEAR, "statistics.from=0.5");
    Path csv = folder.resolve("out.csv");
    assertThat(
            InProcess.run("export", plain, "--csv", csv, "--fields", "maen_u")
                .exits(Exit.BAD_INPUT)
                .err())
        .contains("\"maen_u\"", "Did you mean \"mean_u\"");
    assertThat(
            InProcess.run("export", plain, "--csv", csv, "--fields", "mean_u")
                .exits(Exit.BAD_INPUT)
                .err())
        .contains("mean_u needs a [statistics] table");
    assertThat(
            InProcess.run("export", early, "--csv", csv, "--line", "y=0", "--fields", "rms_v")
                .exits(Exit.BAD_INPUT)
                .err())
        .contains("start at t = 0.5");
    assertThat(csv).doesNotExist();
    Path file = folder.resolve("plain.toml");
    assertThat(
            InProcess.run("check", file, Runs.set("statistics.from=0", "time.steady=1e-6"))
                .exits(Exit.BAD_INPUT)
                .err())
        .contains("with time.steady");
    assertThat(
            InProcess.run("check", file, Runs.set("output.picture_fields=['rms_u']"))
                .exits(Exit.BAD_INPUT)
                .err())
        .contains("rms_u needs a [statistics] table");
  }
}
