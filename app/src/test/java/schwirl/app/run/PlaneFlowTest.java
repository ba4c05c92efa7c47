package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;

class PlaneFlowTest {
  /** A channel that narrows around a cut body, with a finer grid across part of it further on. */
  private static final String CHANNEL =
      """
      [gas]
      viscosity = 0.05
      [[block]]
      x = { range = [0, 6], cells = 30 }
      y = { range = [0, 2], cells = 10 }
      [[block]]
      x = { range = [4, 5], cells = 8 }
      y = { range = [0.4, 1.4], cells = 9 }
      [[solid]]
      name = "rod"
      circle = { center = [1.5, 0.93], radius = 0.43 }
      [initial]
      density = 1
      velocity = [0.2, 0]
      pressure = 1
      [boundary]
      x_min = { type = "mass-flow-inflow", mass_flux = 0.2, total_temperature = 1 }
      x_max = { type = "outflow", pressure = 1 }
      y_min = "slip"
      y_max = { type = "wall", temperature = 1.2 }
      [time]
      steady = 1e-10
      integrator = "bdf2"
      [output]
      pictures = false
      history_flows = ["y_max", "rod", "x_min"]
      """;

  @TempDir private Path folder;

  private static String plane(String name, String place) {
    return "[[plane]]\nname = \"%s\"\n%s\n".formatted(name, place.replace("; ", "\n"));
  }

  private static double flow(Path run, String plane) {
    return Runs.summary(run).get("planes").get(plane).get("mass_flow").asDouble();
  }

  @Test
  void everySectionOfASteadyChannelCarriesTheInflow() {
    List<String> places =
        List.of("0", "0.6", "0.73", "1.1", "1.2", "1.4", "1.57", "1.8", "4", "5", "6");
    String text =
        CHANNEL
            + places.stream().map(x -> plane(x, "x = " + x)).collect(Collectors.joining())
            + plane("nested", "x = 4.47")
            + plane("below", "x = 1.4; y = [-1, 0.45]")
            + plane("above", "x = 1.4; y = [0.45, 2]")
            + plane("in", "x = 3; y = [0, 1.4]")
            + plane("up", "y = 1.4; x = [3, 5]")
            + plane("out", "x = 5; y = [0, 1.4]");
    Path run = Runs.run(folder.resolve("run"), 1, text);
    JsonNode boundaries = Runs.summary(run).get("boundaries");
    double inflow = boundaries.at("/x_min/mass_flow").asDouble();
    assertThat(inflow).isCloseTo(0.4, withinPercentage(0.1));
    for (String x : places) {
      assertThat(flow(run, x)).as(x).isCloseTo(inflow, within(1e-8));
    }
    assertThat(flow(run, "nested")).isCloseTo(inflow, withinPercentage(0.05));
    assertThat(flow(run, "below") + flow(run, "above")).isCloseTo(inflow, within(1e-8));
    assertThat(flow(run, "up") + flow(run, "out")).isCloseTo(flow(run, "in"), within(1e-8));

    String history = Runs.read(run.resolve("history.csv"));
    assertThat(history.lines().findFirst().orElseThrow())
        .contains("residual,0.mass_flow,")
        .endsWith(
            "out.mass_flow,y_max.mass_flow,y_max.heat_flow,rod.mass_flow,rod.heat_flow,x_min.mass_flow,x_min.heat_flow");
    double[] last = Runs.rows(history).getLast();
    assertThat(last[last.length - 7]).isEqualTo(flow(run, "out"));
    assertThat(last[last.length - 5])
        .isPositive()
        .isEqualTo(boundaries.at("/y_max/heat_flow").asDouble());
    assertThat(last[last.length - 2]).isEqualTo(inflow);
  }

  @Test
  void theFlowsDoNotDependOnThePartition() {
    String text =
        CHANNEL.replace("steady = 1e-10\nintegrator = \"bdf2\"", "end = 0.5")
            + IntStream.rangeClosed(0, 30)
                .mapToObj(
                    n ->
                        plane("x" + n, "x = \"" + n + " / 5\"")
                            + plane("y" + n, "y = \"" + n + " / 15\"; x = [0.3, 4.3]"))
                .collect(Collectors.joining());
    Path one = Runs.run(folder.resolve("one"), 1, text, "time.end=0");
    Path many =
        Runs.run(folder.resolve("many"), 3, text, "time.end=0", "decomposition.subdomains=12");
    assertThat(Runs.summary(many).get("planes")).isEqualTo(Runs.summary(one).get("planes"));
  }

  /** The flow is along a triangular prism, whose section is 0.15. */
  @Test
  void aUniformStreamGivesItsFluxTimesTheOpenAreaInThreeDimensions() {
    String text =
        """
        [[block]]
        x = { range = [0, 1], cells = 7, grading = 2 }
        y = { range = [0, 1], cells = 6 }
        z = { range = [0, 1], cells = 5 }
        [[solid]]
        name = "prism"
        polygon = [[0.21, 0.23], [0.71, 0.23], [0.21, 0.83]]
        [initial]
        density = 2
        velocity = [0, 0, -0.5]
        pressure = 1
        [boundary]
        x_min = "slip"
        x_max = "slip"
        y_min = "slip"
        y_max = "slip"
        z_min = "%1$s"
        z_max = "%1$s"
        [time]
        end = 0
        [output]
        pictures = false
        """
            + plane("first", "z = 0")
            + plane("between", "z = 0.33")
            + plane("last", "z = 1")
            + plane("window", "z = 0.5; x = [0.9, 0.97]; y = [0.1, 0.8]")
            + plane("corner", "z = 0.6; x = [0, 0.5]; y = [0, 0.25]");
    for (String ends : List.of("periodic", "transmissive")) {
      Path run = Runs.run(folder.resolve(ends), 2, text.formatted(ends));
      for (String name : List.of("first", "between", "last")) {
        assertThat(flow(run, name)).as(name).isCloseTo(-0.85, within(1e-12));
      }
      assertThat(flow(run, "window")).isCloseTo(-0.049, within(1e-12));
      assertThat(flow(run, "corner")).isCloseTo(-(0.125 - 0.29 * 0.02), withinPercentage(1));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a | x = 1; y = 1 | exactly one axis",
        "a | y = [0, 1] | exactly one axis",
        "a | x = 7 | meets no cell of the mesh",
        "a | x = 1; y = [2, 3] | meets no cell of the mesh",
        "a | x = 1; y = [1, 0] | a range [from, to]",
        "a | x = 1; z = [0, 1] | unknown key",
        "rod | x = 1 | already named",
        "x_max | x = 1 | already named",
        "a | x = 1; [[plane]]; name = \"a\"; x = 2 | another plane is already named"
      })
  void aBadPlaneIsRefused(String name, String place, String message) {
    Path file = Runs.write(folder.resolve("case.toml"), CHANNEL + plane(name, place));
    assertThat(InProcess.run("check", file).exits(2).err()).contains("case.toml:", message);
  }

  @Test
  void anUnknownSurfaceIsRefused() {
    Path file = Runs.write(folder.resolve("case.toml"), CHANNEL.replace("\"rod\", ", "\"road\", "));
    assertThat(InProcess.run("check", file).exits(2).err())
        .contains("history_flows \"road\"", "y_max, rod");
  }
}
