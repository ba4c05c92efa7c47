package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.launch.InProcess;
import schwirl.io.file.Disk;
import schwirl.solver.grid.Side;

class ViewersIT {
  private static final String PYTHON = "/usr/bin/python3";

  @TempDir Path folder;

  @Test
  void h5dumpReadsFieldsAndCheckpoints() throws IOException {
    Program.needs("h5dump (hdf5-tools)", folder, "h5dump", "--version");
    Path run = folder.resolve("run");
    InProcess.run(
            "run",
            "sod",
            "--out",
            run,
            "--threads",
            1,
            "--set",
            "constants.n=4",
            "--set",
            "time.max_steps=0",
            "--set",
            "output.pictures=false")
        .exits(0);
    Path fields = Disk.list(run.resolve("fields"), ".*").getFirst();
    assertThat(Program.run(folder, "h5dump", fields).exits(0).out())
        .contains("(0,0): 1, 1, 0.125, 0.125", "( 1, 12 )", "\"temperature\"", "\"mach\"");
    assertThat(Program.run(folder, "h5dump", run.resolve("checkpoints/0/rank-0.h5")).exits(0).out())
        .contains("(0): 2.5, 2.5, 0.25, 0.25");
  }

  private JsonNode view(Path run, Object... stride) throws IOException {
    return read(run.resolve("fields.xdmf"), stride);
  }

  private JsonNode read(Path index, Object... stride) throws IOException {
    Program.needs(
        "ParaView (python3-paraview)",
        folder,
        PYTHON,
        "-c",
        "import vtkmodules.vtkIOXdmf2, vtkmodules.vtkIOXdmf3");
    return new ObjectMapper()
        .readTree(
            Program.run(
                    folder,
                    PYTHON,
                    Program.ROOT.resolve("app/src/test/python/read_xdmf.py"),
                    index,
                    List.of(stride))
                .exits(0)
                .out());
  }

  /** Linear fields on graded cells, whose vorticity is known exactly. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void paraViewGetsTheRightBoundsTimesAndValues(int dimension) throws IOException {
    String state =
        "density = '2 + x + 2 * y + 3 * z', pressure = 4, velocity = "
            + List.of("'x + 2 * y'", "'5 * x + z'", "'3 * y + x'").subList(0, dimension);
    StringBuilder text = new StringBuilder("gas.gas_constant = 2\ninitial = { " + state + " }\n");
    Side.all(dimension)
        .forEach(
            side ->
                text.append(
                    "boundary.%s = { type = 'inflow', %s }\n".formatted(side.key(), state)));
    text.append(
        "time.end = 0.002\noutput = { fields_every = 0.001, pictures = false }\n[[block]]\n");
    IntStream.range(0, dimension)
        .forEach(
            axis ->
                text.append(
                    "%s = { range = [%d, %d], cells = %d, grading = 2 }\n"
                        .formatted(Side.axisName(axis), axis, 2 * axis + 2, 6 - axis)));
    Path run = folder.resolve("a & <b>");
    InProcess.onRanks(
            2, "run", Runs.write(folder.resolve("case.toml"), text.toString()), "--out", run)
        .exits(0);

    JsonNode readers = view(run);
    assertThat(readers).hasSize(2);
    for (JsonNode seen : readers) {
      assertThat(seen.get("times")).map(JsonNode::asDouble).containsExactly(0.0, 0.001, 0.002);
      assertThat(seen.get("bounds"))
          .map(JsonNode::asDouble)
          .startsWith(
              List.of(0.0, 2.0, 1.0, 4.0, 2.0, 6.0)
                  .subList(0, 2 * dimension)
                  .toArray(Double[]::new));
      assertThat(seen.get("first"))
          .hasSize(List.of(6, 30, 120).get(dimension - 1))
          .allSatisfy(cell -> checkFirst(cell, dimension));
      assertThat(seen.get("last"))
          .map(cell -> cell.at("/density/0").asDouble())
          .containsExactlyInAnyOrderElementsOf(
              Runs.rows(Runs.export(run)).stream().map(row -> row[dimension + 1]).toList());
    }
  }

  private static void checkFirst(JsonNode cell, int dimension) {
    double[] at =
        IntStream.range(0, 3)
            .mapToDouble(axis -> axis < dimension ? cell.get("centre").get(axis).asDouble() : 0)
            .toArray();
    double density = 2 + at[0] + 2 * at[1] + 3 * at[2];
    double[] velocity = {
      at[0] + 2 * at[1],
      dimension > 1 ? 5 * at[0] + at[2] : 0,
      dimension > 2 ? 3 * at[1] + at[0] : 0
    };
    Map<String, double[]> expected =
        Map.of(
            "density", new double[] {density},
            "velocity", velocity,
            "pressure", new double[] {4},
            "temperature", new double[] {2 / density},
            "mach",
                new double[] {
                  Math.sqrt(Arrays.stream(velocity).map(u -> u * u).sum() * density / 5.6)
                },
            "vorticity",
                dimension == 1
                    ? new double[0]
                    : dimension == 2 ? new double[] {3} : new double[] {2, -1, 3});
    expected.forEach(
        (name, values) ->
            assertThat(cell.path(name).valueStream().mapToDouble(JsonNode::asDouble).toArray())
                .as(name)
                .containsExactly(values, within(1e-10)));
  }

  /** The reader takes a 2D grid's two strides from the last two of its three. */
  @ParameterizedTest
  @CsvSource({"2, 1", "3, 2"})
  void paraViewKeepsVectorsUnderAStride(int dimension, int first) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "initial = { density = '1 + x + 10 * y + 100 * z', pressure = 1, velocity = %s }\n"
                .formatted(List.of("'x + 10 * y + 100 * z'", 2, 3).subList(0, dimension)));
    Side.all(dimension).forEach(side -> text.append("boundary." + side.key() + " = 'slip'\n"));
    text.append("time.end = 1e-6\noutput.pictures = false\n[[block]]\n");
    IntStream.range(0, dimension)
        .forEach(axis -> text.append(Side.axisName(axis) + " = { range = [0, 1], cells = 4 }\n"));
    Path run = folder.resolve("run");
    Path file = Runs.write(folder.resolve("case.toml"), text.toString());
    InProcess.run("run", file, "--out", run, "--threads", 1).exits(0);

    assertThat(view(run, first, 2, 2).get(0).get("first"))
        .hasSize(1 << dimension)
        .allSatisfy(
            cell ->
                assertThat(
                        cell.path("velocity")
                            .valueStream()
                            .mapToDouble(JsonNode::asDouble)
                            .toArray())
                    .containsExactly(
                        new double[] {
                          cell.at("/density/0").asDouble() - 1, 2, dimension == 3 ? 3 : 0
                        },
                        within(1e-10)));
  }

  /** A disc or a ball of radius 0.6, and a box on grid lines, in a pressure that rises along x. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void paraViewShowsTheSurfacesOfSolidsAndNoCoveredCell(int dimension) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "initial = { density = 1, pressure = '5 + x', velocity = %s }\n"
                .formatted(Collections.nCopies(dimension, 0)));
    Side.all(dimension).forEach(side -> text.append("boundary." + side.key() + " = 'slip'\n"));
    text.append("time.end = 0\noutput.pictures = false\n[[block]]\n");
    IntStream.range(0, dimension)
        .forEach(axis -> text.append(Side.axisName(axis) + " = { range = [-1, 1], cells = 10 }\n"));
    text.append(
        "[[solid]]\nname = '<a & \"b\">'\n%s = { centre = %s, radius = 0.6 }\n"
            .formatted(dimension == 2 ? "circle" : "sphere", Collections.nCopies(dimension, 0)));
    text.append("[[solid]]\nx = [0.8, 1]\ny = [0.8, 1]\n");
    Path run = folder.resolve("run");
    InProcess.run(
            "run",
            Runs.write(folder.resolve("case.toml"), text.toString()),
            "--out",
            run,
            "--threads",
            1)
        .exits(0);
    double round = dimension == 2 ? 2 * Math.PI * 0.6 : 4 * Math.PI * 0.36;
    for (JsonNode seen : read(run.resolve("bodies.xdmf"))) {
      assertThat(
              seen.get("first")
                  .valueStream()
                  .mapToDouble(cell -> cell.get("size").asDouble())
                  .sum())
          .isCloseTo(round + 0.4 * (dimension - 1), withinPercentage(2));
      assertThat(seen.get("first"))
          .allSatisfy(
              cell ->
                  assertThat(cell.at("/pressure/0").asDouble())
                      .isCloseTo(5 + cell.at("/centre/0").asDouble(), within(0.2)))
          .allMatch(cell -> cell.get("cf").size() == 3);
    }
    for (JsonNode seen : view(run)) {
      List<JsonNode> gas =
          seen.get("first").valueStream().filter(cell -> !cell.at("/density/0").isNull()).toList();
      assertThat(gas).hasSize(Runs.summary(run).get("cells").asInt());
      assertThat(
              gas.stream()
                  .mapToDouble(
                      cell ->
                          cell.get("size").asDouble() * cell.at("/volume_fraction/0").asDouble())
                  .sum())
          .isCloseTo(Runs.summary(run).at("/totals/end/mass").asDouble(), within(1e-12));
      if (dimension == 2) {
        assertThat(seen.get("drawn").asInt()).isEqualTo(gas.size()).isLessThan(99);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void paraViewReadsTheStatisticsOfTheFlowAndOfABody(int dimension) throws IOException {
    StringBuilder text =
        new StringBuilder(
            "initial = { density = 1, pressure = 1, velocity = %s }\n"
                .formatted(List.of(0.3, 0.2, 0.1).subList(0, dimension)));
    Side.all(dimension).forEach(side -> text.append("boundary." + side.key() + " = 'slip'\n"));
    text.append("solid = [{ name = 'rod', circle = { center = [0.5, 0.5], radius = 0.3 } }]\n");
    text.append("time.end = 0.1\nstatistics.from = 0.02\noutput.pictures = false\n[[block]]\n");
    IntStream.range(0, dimension)
        .forEach(
            axis ->
                text.append(
                    Side.axisName(axis)
                        + " = { range = [0, 1], cells = "
                        + (axis < 2 ? 9 : 2)
                        + " }\n"));
    Path run = Runs.run(folder.resolve("run"), 2, text.toString());
    Path csv = folder.resolve("cells.csv");
    InProcess.run("export", run, "--csv", csv, "--fields", "mean_v,cov_u_v").exits(0);
    List<double[]> rows = Runs.rows(Runs.read(csv));
    for (JsonNode seen : read(run.resolve("statistics.xdmf"))) {
      List<JsonNode> gas =
          seen.get("first").valueStream().filter(cell -> !cell.at("/mean_u/0").isNull()).toList();
      assertThat(gas)
          .map(
              cell ->
                  List.of(cell.at("/mean_velocity/1").asDouble(), cell.at("/cov_u_v/0").asDouble()))
          .containsExactlyInAnyOrderElementsOf(
              rows.stream().map(row -> List.of(row[row.length - 2], row[row.length - 1])).toList());
      assertThat(gas)
          .allMatch(
              cell -> cell.has("rms_w") == (dimension == 3) && cell.has("mean_stream_function"));
    }
    for (JsonNode seen : read(run.resolve("bodies.xdmf"))) {
      assertThat(seen.get("first"))
          .isNotEmpty()
          .allMatch(cell -> cell.at("/rms_cp/0").asDouble() > 0 && cell.get("mean_cf").size() == 3);
    }
  }

  @Test
  void paraViewReadsTheFieldsOfVersionOne() throws IOException {
    Path fixture = Program.ROOT.resolve("app/src/test/fixtures/version-1");
    assertThat(view(fixture.resolve("run")).get(0).get("last"))
        .map(cell -> cell.at("/pressure/0").asDouble())
        .containsExactlyInAnyOrderElementsOf(
            Runs.rows(Runs.read(fixture.resolve("export.csv"))).stream()
                .map(row -> row[6])
                .toList());
  }
}
