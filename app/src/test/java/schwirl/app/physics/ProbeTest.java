package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import schwirl.io.casefile.Case;
import schwirl.solver.grid.Point;

/** What probes read of an initial state that is known everywhere. */
class ProbeTest {
  private static final String CHANNEL =
      """
      [gas]
      viscosity = 0.1
      [[block]]
      x = { range = [0, 1], cells = 8 }
      y = { range = [0, 1], cells = 10 }
      [initial]
      temperature = "1 + y"
      velocity = ["0.1 * y", 0]
      pressure = 2
      [boundary]
      x_min = "periodic"
      x_max = "periodic"
      y_min = { type = "wall", temperature = 1 }
      y_max = { type = "wall", temperature = 2, velocity = [0.1, 0] }
      [time]
      end = 0
      """;

  private static String probes(List<Point> points, int dimension) {
    return points.stream()
        .map(at -> IntStream.range(0, dimension).mapToObj(at::along).toList())
        .map("[[probe]]\nat = %s\n"::formatted)
        .collect(Collectors.joining());
  }

  private static List<Double> read(double x, double y, String... overrides) {
    return Flow.of(CHANNEL + probes(List.of(new Point(x, y, 0)), 2), overrides)
        .start()
        .probes()
        .getFirst();
  }

  private static double temperature(List<Double> state) {
    return state.get(PRESSURE) / state.get(DENSITY);
  }

  private static String multilinear(Random random) {
    return List.of("x", "y", "z", "x*y", "y*z", "x*z", "x*y*z").stream()
        .map(term -> " + %s * %s".formatted(random.nextDouble(0.1, 1), term))
        .collect(Collectors.joining("", "'0.1 * (1", ")'"));
  }

  /** Graded cells, a finer block whose lines do not match, a solid in it, and walls or none. */
  private static String box(int dimension, boolean walls, Random random) {
    List<String> axes = List.of("x", "y", "z").subList(0, dimension);
    StringBuilder text = new StringBuilder("[[block]]\n");
    axes.forEach(
        axis ->
            text.append(axis)
                .append(" = [{ range = [0, 1], cells = 4, grading = 3 },")
                .append(
                    " { range = [1, 2], cells = 3 }, { range = [2, 3], cells = 3, grading = 0.5 }]\n"));
    text.append("[[block]]\n");
    axes.forEach(axis -> text.append(axis).append(" = { range = [1, 2], cells = 8 }\n"));
    if (walls) {
      text.append("[[solid]]\n");
      axes.forEach(axis -> text.append(axis).append(" = [1.375, 1.625]\n"));
    }
    text.append("[boundary]\n");
    String side = walls ? "slip" : "transmissive";
    axes.forEach(
        axis -> text.append("%1$s_min = '%2$s'\n%1$s_max = '%2$s'\n".formatted(axis, side)));
    String state =
        "[time]\nend = 0\n[initial]\ndensity = %s\npressure = %s\nvelocity = %s\n"
            .formatted(
                multilinear(random),
                multilinear(random),
                axes.stream().map(_ -> multilinear(random)).toList());
    return text
        + state
            .replace("z", dimension < 3 ? "0" : "z")
            .replace("* y", dimension < 2 ? "* 0" : "* y")
            .replace("*y", dimension < 2 ? "*0" : "*y");
  }

  @Property(seed = "1", tries = 12)
  void aMultilinearFieldIsReadExactlyAndAlikeOnAnyPartition(
      @ForAll @IntRange(min = 1, max = 3) int dimension, @ForAll boolean walls, @ForAll long seed) {
    Random random = new Random(seed);
    String text = box(dimension, walls, random);
    Case setup = Flow.read(text);
    double[] edges = {0, 1, 1.375, 1.625, 2, 3};
    List<Point> points = new ArrayList<>();
    while (points.size() < 60) {
      double[] at =
          IntStream.range(0, 3)
              .mapToDouble(
                  axis ->
                      axis >= dimension
                          ? 0
                          : edges[random.nextInt(edges.length)]
                              + (random.nextBoolean() ? 0 : random.nextGaussian(0, 0.1)))
              .toArray();
      Point point = Point.of(axis -> at[axis]);
      setup.mesh().cellAt(point).ifPresent(_ -> points.add(point));
    }
    String probed = text + probes(points, dimension);
    List<List<Double>> states = Flow.of(probed).start().probes();
    for (int p = 0; p < points.size(); p++) {
      // Slip walls stop the velocity across them, which these fields do not.
      for (int v = 0; v < (walls ? VELOCITY : VELOCITY + dimension); v++) {
        assertThat(states.get(p).get(v))
            .isCloseTo(setup.initial().primitives().get(v).at(points.get(p), 0), within(1e-12));
      }
    }
    int subdomains = setup.mesh().regions().size() + 3;
    assertThat(Flow.on(2, 1, probed, "decomposition.subdomains=" + subdomains).start().probes())
        .isEqualTo(states);
  }

  @Test
  void atAVertexOnAPeriodicSideItIsTheMeanOfFourCells() {
    for (double x : new double[] {0, 1}) {
      List<Double> state =
          read(x, 0.5, "initial.velocity=['y * cos(2 * pi * x)', '(y - 0.5) * sin(2 * pi * x)']");
      assertThat(state.get(VELOCITY)).isCloseTo(0.5 * Math.cos(Math.PI / 8), within(1e-15));
      assertThat(state.get(VELOCITY + 1)).isCloseTo(0, within(1e-16));
    }
  }

  @Test
  void onAWallItReadsTheWallsOwnVelocityAndTemperature() {
    List<Double> state =
        read(
            0.3,
            1,
            "boundary.y_max={ type = 'wall', temperature = '3 + x^2', velocity = ['x^3', 0] }");
    assertThat(temperature(state)).isCloseTo(3.09, within(1e-14));
    assertThat(state.get(PRESSURE)).isCloseTo(2, within(1e-14));
    assertThat(state.get(VELOCITY)).isCloseTo(0.027, within(1e-15));
    assertThat(state.get(VELOCITY + 1)).isZero();
  }

  @Test
  void aHeatedWallIsAsWarmAsFouriersLawMakesIt() {
    String conductivity = "0.1 * 3.5 / 0.72";
    assertThat(
            temperature(
                read(
                    0.3,
                    1,
                    "boundary.y_max={ type = 'wall', heat_flux = '" + conductivity + "' }")))
        .isCloseTo(2, within(1e-14));
    assertThat(temperature(read(0.3, 1, "boundary.y_max=wall"))).isCloseTo(1.95, within(1e-14));
  }

  @Test
  void theCornersOfWallsAndOfASolidAreWalls() {
    String[] cavity = {
      "boundary.x_min={ type = 'wall', temperature = 2 }",
      "boundary.x_max=wall",
      "solid=[{ x = [0.25, 0.5], y = [0.3, 0.5], surface = { type = 'wall', temperature = 7 } }]"
    };
    assertThat(read(0, 1, cavity).get(VELOCITY)).isZero();
    assertThat(read(0.01, 1, cavity).get(VELOCITY)).isEqualTo(0.1);
    for (double x : new double[] {0.25, 0.26, 0.5}) {
      for (double y : new double[] {0.3, 0.5}) {
        assertThat(temperature(read(x, y, cavity))).isCloseTo(7, within(1e-14));
        assertThat(read(x, y, cavity).get(VELOCITY)).isZero();
      }
    }
  }

  @Test
  void aShockThatNearsAWallMakesNoDipInItsPressure() {
    assertThat(read(0.3, 0, "initial.pressure=1 + 9 / (1 + exp(30 * (0.25 - y)))").get(PRESSURE))
        .isGreaterThan(1);
  }
}
