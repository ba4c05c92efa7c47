package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.io.file.RunFolder;
import schwirl.io.snapshot.FlowMeans;
import schwirl.io.snapshot.SnapshotFiles;

/** What a run gives and stores where bodies cut the cells. */
class BodyOutputTest {
  private static final String BOX =
      """
      constants.n = 24
      time.end = 0
      output.pictures = false
      boundary = { x_min = "slip", x_max = "slip", y_min = "slip", y_max = "slip" }
      block = [{ x = { range = [-1, 1], cells = "n" }, y = { range = [-1, 1], cells = "n" } }]
      """;

  /** A pressure that rises along x and y. The density has no value within the body. */
  private static final String CIRCLE =
      BOX
          + """
          initial = { density = "1 + 0 * sqrt((x - 0.1)^2 + y^2 - 0.249)", velocity = [0, 0], pressure = "10 + 3 * x + 4 * y" }
          exact.density = "1 + 0 * sqrt((x - 0.1)^2 + y^2 - 0.249)"
          forces.moment_about = [0.1, 1]
          solid = [{ name = "body", circle = { centre = [0.1, 0], radius = 0.5 } }]
          """;

  /** A blade that is thinner than a cell, with other gas on each side. */
  private static final String BLADE =
      BOX.replace("n = 24", "n = 12")
          + """
          initial = { density = 1, velocity = [0.2, 0], pressure = "if(y > 0.06 + 0.2 * x, 2, 1)" }
          solid = [{ name = "blade", polygon = [[-0.6, -0.06], [0.6, 0.175], [0.6, 0.185]] }]
          """;

  @TempDir Path folder;

  private Path run(String name, int ranks, String text, String... overrides) {
    return Runs.run(folder.resolve(name), ranks, text, overrides);
  }

  private List<double[]> line(Path run, String line) {
    InProcess.run("export", run, "--csv", folder.resolve("line.csv"), "--line", line).exits(0);
    return Runs.rows(Runs.read(folder.resolve("line.csv")));
  }

  /** The numbers of one wall's rows. */
  private static List<double[]> walls(Path run, String name) {
    return Runs.rows(
        Runs.read(run.resolve("walls.csv"))
            .replaceAll("(?m)^(?!wall,|" + name + ",).*\n", "")
            .replaceAll("(?m)^\\w+,\\w+,", ""));
  }

  @Test
  void aCircleHasItsVolumeAndItsBuoyancyAndItsRowsGoClockwise() {
    Path out = run("one", 1, CIRCLE);
    JsonNode summary = Runs.summary(out);
    double area = Math.PI / 4;
    List<double[]> cells = Runs.rows(Runs.export(out));
    assertThat(cells)
        .hasSize(summary.get("cells").asInt())
        .allSatisfy(
            row -> assertThat(row[6]).isCloseTo(10 + 3 * row[0] + 4 * row[1], within(1e-10)));
    assertThat(cells.stream().mapToDouble(row -> row[2]).sum()).isCloseTo(4 - area, within(1e-3));
    assertThat(summary.at("/error/density/max").asDouble(1)).isLessThan(1e-12);
    assertThat(summary.get("notices")).isEmpty();
    assertThat(summary.at("/forces/body/drag_mean").asDouble())
        .isCloseTo(-6 * area, withinPercentage(0.5));
    assertThat(summary.at("/forces/body/lift_mean").asDouble())
        .isCloseTo(-8 * area, withinPercentage(0.5));
    assertThat(summary.at("/forces/body/moment_mean").asDouble())
        .isCloseTo(-6 * area, withinPercentage(0.5));
    List<double[]> rows = walls(out, "body");
    assertThat(rows).map(row -> -Math.atan2(row[1], row[0] - 0.1)).isSorted();
    assertThat(rows)
        .allSatisfy(
            row ->
                assertThat(Math.hypot(row[10] - 2 * (row[0] - 0.1), row[11] - 2 * row[1]))
                    .isLessThan(0.01));
    assertThat(rows.stream().mapToDouble(row -> -row[2] * row[9] * row[10]).sum())
        .isCloseTo(summary.at("/forces/body/drag_mean").asDouble(), within(1e-12));
    assertThat(line(out, "y=0.3"))
        .allSatisfy(row -> assertThat(Math.abs(row[0] - 0.1)).isGreaterThan(0.4))
        .allSatisfy(row -> assertThat(row[6]).isCloseTo(11.2 + 3 * row[0], within(1e-10)));
    Path split = run("three", 3, CIRCLE, "decomposition.subdomains=7");
    Runs.assertSame(split, out);
    for (String file : List.of("walls.csv", "bodies.h5")) {
      assertThat(split.resolve(file)).hasSameBinaryContentAs(out.resolve(file));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void probesOnASurfaceAreOfSecondOrder(boolean inverted) {
    StringBuilder text =
        new StringBuilder(BOX)
            .append(
                "initial = { density = 1, velocity = [0, 0], pressure = '3 + sin(3 * x + 2 * y)' }\n")
            .append(
                "solid = [{ name = 'body', circle = { centre = [0, 0], radius = 0.5 }, invert = %s }]\n"
                    .formatted(inverted));
    IntStream.range(0, 24)
        .forEach(
            n ->
                text.append(
                    "[[probe]]\nat = ['cos(%s * pi / 12) / 2', 'sin(%<s * pi / 12) / 2']\n"
                        .formatted(n)));
    IntToDoubleFunction error =
        cells -> {
          Path out = run("n" + cells, 1, text.toString(), "constants.n=" + cells);
          double[] row = Runs.rows(Runs.read(out.resolve("history.csv"))).getFirst();
          return IntStream.range(0, 24)
              .mapToDouble(
                  n ->
                      Math.abs(
                          row[7 + 5 * n]
                              - 3
                              - Math.sin(
                                  1.5 * Math.cos(n * Math.PI / 12) + Math.sin(n * Math.PI / 12))))
              .average()
              .orElseThrow();
        };
    assertThat(error.applyAsDouble(64)).isLessThan(error.applyAsDouble(16) / 12).isLessThan(2e-3);
  }

  @Test
  void aLineReadsOnlyItsOwnSideOfAThinBody() {
    Path out = run("blade", 1, BLADE);
    assertThat(line(out, "x=0.1"))
        .hasSize(13)
        .allSatisfy(row -> assertThat(row[6]).isCloseTo(row[1] > 0.08 ? 2 : 1, within(1e-12)));
    List<double[]> rows = walls(out, "blade");
    for (int n = 1; n < rows.size(); n++) {
      double[] last = rows.get(n - 1);
      assertThat(Math.hypot(rows.get(n)[0] - last[0], rows.get(n)[1] - last[1]))
          .isLessThan(0.501 * (last[2] + rows.get(n)[2]));
    }
    assertThat(rows).map(row -> row[11] < -0.5).isSorted();
  }

  /** The floor covers the lowest cells, and leaves the gas a height of 1.57. */
  @ParameterizedTest
  @ValueSource(strings = {"periodic", "transmissive"})
  void theFlowThroughASideCountsItsOpenParts(String type) {
    String text =
        BOX.replaceAll("(x_m..) = \"slip\"", "$1 = '" + type + "'")
            + """
            initial = { density = 2, velocity = [0.5, 0], pressure = 1 }
            solid = [{ name = "floor", level_set = "y + 0.57", surface = "slip" }]
            """;
    JsonNode flows = Runs.summary(run("channel", 1, text, "constants.n=8")).get("boundaries");
    assertThat(flows.at("/x_min/mass_flow").asDouble()).isCloseTo(1.57, within(1e-9));
    assertThat(flows.at("/x_max/heat_flow").asDouble())
        .isCloseTo(-1.57 * 0.5 * (3.5 + 0.25), within(1e-9));
    assertThat(flows.at("/floor/mass_flow").asDouble(1)).isZero();
  }

  /**
   * The circle touches grid lines at the first two probes, where the cells are whole or covered.
   */
  @Test
  void aProbeOnAWallReadsWhatTheWallFixes() {
    String text =
        BOX
            + """
            gas.viscosity = 0.1
            initial = { density = 1, velocity = [1, 0.5], pressure = 1 }
            solid = [{ name = "body", circle = { centre = [0, 0], radius = 0.5 }, surface = { type = "wall", temperature = 2 } }]
            probe = [{ at = [-0.5, 0] }, { at = [0.5, 0] }, { at = [0.3, 0.4] }, { at = [0.31, 0.41] }]
            """;
    double[] row = Runs.rows(Runs.read(run("wall", 1, text).resolve("history.csv"))).getFirst();
    for (int probe = 0; probe < 4; probe++) {
      assertThat(Arrays.copyOfRange(row, 4 + 5 * probe, 9 + 5 * probe))
          .containsExactly(
              probe < 3 ? new double[] {0.5, 0, 0, 1, 2} : new double[] {1, 1, 0.5, 1, 1},
              within(1e-12));
    }
  }

  @Test
  void aProbeWithinABodyIsRefused() {
    Path file = Runs.write(folder.resolve("case.toml"), CIRCLE + "probe = [{ at = [0.57, 0.01] }]");
    assertThat(InProcess.run("check", file).exits(2).err()).contains("outside the fluid");
  }

  @ParameterizedTest
  @ValueSource(strings = {"rk2", "bdf2"})
  void aSplitCellGoesOnWithItsBits(String integrator) {
    String[] common = {
      "time.step=0.02",
      "output.fields_every=0.04",
      "forces.average_from=0",
      "time.integrator=" + integrator,
      "decomposition.subdomains=3"
    };
    Path whole = run("whole", 1, BLADE.replace("end = 0", "end = 0.08"), common);
    Path legs = run("legs", 2, BLADE.replace("end = 0", "end = 0.04"), common);
    InProcess.run(
            "restart",
            legs,
            "--threads",
            1,
            Runs.set(
                "time.end=0.08", "decomposition.subdomains=" + (integrator.equals("rk2") ? 5 : 3)))
        .exits(0);
    Runs.assertSame(legs, whole);
    assertThat(Runs.summary(whole).get("cells").asInt()).isGreaterThan(12 * 12);
  }

  /** A thin blade and a thick wedge, after two steps of BDF2. Its fields are of version 3. */
  @Test
  void versionFourOfTheCheckpointOpensWithItsPieces() throws IOException {
    Path fixture = Path.of("src/test/fixtures/version-4");
    Path out = folder.resolve("out");
    Runs.copy(fixture.resolve("run"), out);
    List<double[]> stored = Runs.rows(Runs.read(fixture.resolve("export.csv")));
    assertThat(Runs.rows(Runs.export(out)))
        .zipSatisfy(stored, (row, then) -> assertThat(row).containsExactly(then, within(1e-13)));
    assertThat(new SnapshotFiles(new RunFolder(out)).atMost(2))
        .last()
        .satisfies(
            last ->
                assertThat(
                        FlowMeans.of(new SnapshotFiles(new RunFolder(out)), last)
                            .orElseThrow()
                            .kineticEnergy())
                    .isPositive());
    InProcess.run("restart", out, "--threads", 1, Runs.set("time.end=0.08")).exits(0);
    assertThat(Runs.summary(out).at("/totals/end/energy").asDouble())
        .isCloseTo(
            stored.stream()
                .mapToDouble(
                    row ->
                        row[2]
                            * (row[6] / 0.4 + 0.5 * row[3] * (row[4] * row[4] + row[5] * row[5])))
                .sum(),
            within(1e-10));
  }
}
