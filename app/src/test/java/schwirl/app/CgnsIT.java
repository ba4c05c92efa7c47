package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.launch.InProcess;
import schwirl.solver.grid.Side;

class CgnsIT {
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir Path folder;

  private Path export(String text, String... overrides) {
    Path run = folder.resolve("run");
    InProcess.run(
            "run",
            Runs.write(folder.resolve("case.toml"), text),
            "--out",
            run,
            "--threads",
            1,
            Runs.set("output.pictures=false", "time.max_steps=0"),
            Runs.set(overrides))
        .exits(0);
    Path file = folder.resolve("flow.cgns");
    InProcess.run("export", run, "--cgns", file).exits(0);
    return file;
  }

  /** By the path of each zone and patch, its cells. */
  private Map<String, JsonNode> read(Path file, Object... withPatches) throws IOException {
    Program.needs(
        "ParaView (python3-paraview)", folder, PYTHON, "-c", "import vtkmodules.vtkIOCGNSReader");
    Outcome outcome =
        Program.run(
                folder,
                PYTHON,
                Program.ROOT.resolve("app/src/test/python/read_cgns.py"),
                file,
                List.of(withPatches))
            .exits(0);
    assertThat(outcome.err()).isEmpty();
    Map<String, JsonNode> grids = new LinkedHashMap<>();
    new ObjectMapper()
        .readTree(outcome.out())
        .get("grids")
        .properties()
        .forEach(grid -> grids.put(grid.getKey(), grid.getValue()));
    return grids;
  }

  /** What cgnscheck says of a file in which it finds no error. */
  private String checked(Path file) {
    Program.needs("cgnscheck (cgns-convert)", folder, "sh", "-c", "command -v cgnscheck");
    String said = Program.run(folder, "cgnscheck", "-v", file).exits(0).out();
    assertThat(said).contains("checking zone", "checking complete").doesNotContain("ERROR");
    return said;
  }

  /** The sum of the sizes of the cells of those grids whose paths match. */
  private static double size(Map<String, JsonNode> grids, String path) {
    return grids.entrySet().stream()
        .filter(grid -> grid.getKey().matches(path))
        .flatMap(grid -> grid.getValue().valueStream())
        .mapToDouble(
            cell -> cell.get("size").asDouble() * cell.at("/volume_fraction/0").asDouble(1))
        .sum();
  }

  /** Linear fields on two graded blocks, whose vorticity is known exactly. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void paraViewGetsTheRightZonesAndValues(int dimension) throws IOException {
    String state =
        "density = '2 + x + 2 * y + 3 * z', pressure = 4, velocity = "
            + List.of("'x + 2 * y'", "'5 * x + z'", "'3 * y + x'").subList(0, dimension);
    StringBuilder text =
        new StringBuilder("time.end = 1\ngas.gas_constant = 2\ninitial = { " + state + " }\n");
    Side.all(dimension)
        .forEach(
            side ->
                text.append(
                    "boundary.%s = { type = 'inflow', %s }\n".formatted(side.key(), state)));
    for (String x :
        List.of(
            "name = 'left'\nx = { range = [0, 1], cells = 5 }\n",
            "name = 'right'\nx = { range = [1, 3], cells = 7, grading = 2 }\n")) {
      text.append("[[block]]\n").append(x);
      List.of(
              "y = { range = [1, 4], cells = 4, grading = 2 }\n",
              "z = { range = [2, 3], cells = 3 }\n")
          .subList(0, dimension - 1)
          .forEach(text::append);
    }
    Path file = export(text.toString(), "decomposition.subdomains=4");
    Map<String, JsonNode> zones = read(file);
    int across = List.of(1, 4, 12).get(dimension - 1);
    assertThat(zones).containsOnlyKeys("Flow/left", "Flow/right");
    assertThat(zones.get("Flow/left")).hasSize(5 * across);
    assertThat(zones.get("Flow/right")).hasSize(7 * across);
    assertThat(size(zones, ".*")).isCloseTo(dimension == 1 ? 3 : 9, within(1e-6));
    zones.values().forEach(zone -> zone.forEach(cell -> checkLinear(cell, dimension)));
    if (dimension > 1) {
      assertThat(checked(file)).contains("checking 1to1 connectivity", "BCInflow");
    }
  }

  private static void checkLinear(JsonNode cell, int dimension) {
    double x = cell.at("/centre/0").asDouble();
    double y = cell.at("/centre/1").asDouble();
    double z = cell.at("/centre/2").asDouble();
    double density = 2 + x + 2 * y + 3 * z;
    Map<String, Double> expected =
        new HashMap<>(
            Map.of(
                "/Density/0",
                density,
                "/Pressure/0",
                4.0,
                "/Temperature/0",
                2 / density,
                dimension == 1 ? "/VelocityX/0" : "/Velocity/0",
                x + 2 * y));
    if (dimension == 2) {
      expected.putAll(Map.of("/Velocity/1", 5 * x, "/vorticity/0", 3.0));
    } else if (dimension == 3) {
      expected.putAll(
          Map.of(
              "/Velocity/1",
              5 * x + z,
              "/Velocity/2",
              3 * y + x,
              "/Vorticity/0",
              2.0,
              "/Vorticity/1",
              -1.0,
              "/Vorticity/2",
              3.0));
    }
    expected.forEach(
        (key, value) ->
            assertThat(cell.at(key).asDouble(Double.NaN)).as(key).isCloseTo(value, within(1e-9)));
  }

  @Test
  void boundariesAndSeamsCloseEveryZoneAroundABox() throws IOException {
    Path file = export(Runs.NESTED);
    Map<String, JsonNode> grids = read(file, "patches");
    assertThat(size(grids, "Flow/.*/Internal")).isCloseTo(5 * 3 - 0.25, within(1e-6));
    assertThat(size(grids, ".*/Patches/box.*")).isCloseTo(2, within(1e-6));
    assertThat(size(grids, ".*/Patches/x_max.*")).isCloseTo(3, within(1e-6));
    assertThat(size(grids, ".*/Patches/y_min.*")).isCloseTo(5, within(1e-6));
    assertThat(size(grids, "Solids/box")).isCloseTo(2, within(1e-6));
    assertThat(checked(file))
        .contains(
            "Abutting",
            "BCFarfield",
            "BCOutflow",
            "BCWallViscousIsothermal",
            "BCWallViscousHeatFlux",
            "BCWallInviscid");
  }

  @Test
  void aSphereInAPeriodicBoxHasItsVolumeAreaAndPressure() throws IOException {
    Path file =
        export(
            """
        initial = { density = 1, velocity = [0, 0, 0], pressure = 3 }
        boundary = { x_min = "periodic", x_max = "periodic", y_min = "slip", y_max = "slip", z_min = "periodic", z_max = "periodic" }
        time.end = 1
        [[block]]
        name = "a name that is longer than CGNS allows, with a / in it"
        x = { range = [-1, 1], cells = 12 }
        y = { range = [-1, 1], cells = 12 }
        z = { range = [-1, 1.5], cells = 15 }
        [[solid]]
        name = "ball"
        sphere = { center = [0, 0, 0], radius = 0.6 }
        """);
    Map<String, JsonNode> grids = read(file);
    assertThat(size(grids, "Flow/a name that is longer than CGNS"))
        .isCloseTo(10 - 4 * Math.PI * 0.216 / 3, within(5e-3));
    // The triangles of a wall piece that is not convex overlap a little.
    assertThat(size(grids, "Solids/ball")).isCloseTo(4 * Math.PI * 0.36, withinPercentage(3));
    assertThat(grids.get("Solids/ball"))
        .allSatisfy(
            cell -> assertThat(cell.at("/Pressure/0").asDouble()).isCloseTo(3, within(1e-12)));
    assertThat(checked(file)).contains("Translation=[2,0,0]", "Translation=[0,0,-2.5]");
  }

  @Test
  void anyRanksWriteTheSameFileOrFailTogether() throws IOException {
    Path file = export(Runs.NESTED);
    Path run = folder.resolve("run");
    InProcess.onRanks(3, "export", run, "--cgns", folder.resolve("ranks.cgns")).exits(0);
    assertThat(folder.resolve("ranks.cgns")).hasSameBinaryContentAs(file);
    assertThat(
            InProcess.onRanks(3, "export", run, "--cgns", folder.resolve("none/flow.cgns"))
                .exits(1)
                .err())
        .contains("none/flow.cgns");
    assertThat(InProcess.onRanks(3, "export", run, "--cgns", "/dev/full").exits(1).err())
        .contains("No space left");
  }
}
