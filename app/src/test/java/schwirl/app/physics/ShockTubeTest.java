package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import schwirl.solver.flux.FluxScheme;
import schwirl.solver.grid.Side;
import schwirl.solver.reconstruction.Limiter;
import schwirl.solver.time.Integrator;

class ShockTubeTest {
  /** From Toro: two states, the jump's place, the end time, and the star pressure and velocity. */
  private static final double[][] TUBES = {
    {1, 0, 1, 0.125, 0, 0.1, 0.5, 0.2, 0.30313, 0.927453},
    {1, 0.75, 1, 0.125, 0, 0.1, 0.3, 0.2, 0.466294, 1.36091},
    {1, -2, 0.4, 1, 2, 0.4, 0.5, 0.15, 0.00189387, 0},
    {1, 0, 1000, 1, 0, 0.01, 0.5, 0.012, 460.894, 19.5975},
    {1, 0, 0.01, 1, 0, 100, 0.4, 0.035, 46.095, -6.19633},
    {5.99924, 19.5975, 460.894, 5.99242, -6.19633, 46.095, 0.4, 0.035, 1691.65, 8.68977},
    {1, -19.59745, 1000, 1, -19.59745, 0.01, 0.8, 0.012, 460.894, 0},
  };

  static Stream<Arguments> tubesAndFluxes() {
    return IntStream.range(0, TUBES.length)
        .boxed()
        .flatMap(tube -> Arrays.stream(FluxScheme.values()).map(flux -> Arguments.of(tube, flux)));
  }

  private static Riemann exact(double[] tube) {
    return new Riemann(
        new Riemann.State(tube[0], tube[1], tube[2]), new Riemann.State(tube[3], tube[4], tube[5]));
  }

  /**
   * A tube along one axis; any others have two cells, so wide that they do not bear on the step.
   */
  private static String text(double[] tube, int dimension, int along, int cells) {
    IntFunction<String> either =
        v ->
            "\"if(%s < %s, %s, %s)\""
                .formatted(Side.axisName(along), tube[6], tube[v], tube[v + 3]);
    StringBuilder block = new StringBuilder("[[block]]\n");
    StringBuilder boundary = new StringBuilder("[boundary]\n");
    StringJoiner velocity = new StringJoiner(", ");
    for (int axis = 0; axis < dimension; axis++) {
      block.append(
          "%s = { range = [0, %s], cells = %d }\n"
              .formatted(
                  Side.axisName(axis), axis == along ? "1" : "1e30", axis == along ? cells : 2));
      boundary.append(
          "%1$s_min = '%2$s'\n%1$s_max = '%2$s'\n"
              .formatted(Side.axisName(axis), axis == along ? "transmissive" : "periodic"));
      velocity.add(axis == along ? either.apply(1) : "0");
    }
    return "%s%s[initial]\ndensity = %s\nvelocity = [%s]\npressure = %s\n[time]\nend = %s\n"
        .formatted(block, boundary, either.apply(0), velocity, either.apply(2), tube[7]);
  }

  private static double error(double[] tube, int cells, String... overrides) {
    Riemann exact = exact(tube);
    return Flow.of(text(tube, 1, 0, cells), overrides)
        .mean(
            cell ->
                Math.abs(cell.get(DENSITY) - exact.density((cell.at().x() - tube[6]) / tube[7])));
  }

  @Test
  void theExactSolverGivesTorosStarValues() {
    for (double[] tube : TUBES) {
      assertThat(exact(tube).pressure()).isCloseTo(tube[8], withinPercentage(1e-3));
      assertThat(exact(tube).velocity()).isCloseTo(tube[9], within(1e-4));
    }
  }

  /**
   * A captured contact limits a second-order scheme to order 2/3, and a fourfold grid to a factor
   * 2.5.
   */
  @ParameterizedTest
  @MethodSource("tubesAndFluxes")
  void convergesToTheExactSolution(int tube, FluxScheme flux) {
    String choice = "scheme.flux=" + flux.key();
    double fine = error(TUBES[tube], 800, choice);
    assertThat(fine)
        .isLessThan(error(TUBES[tube], 200, choice) / 2.5)
        .isLessThan(0.04 * Math.max(TUBES[tube][0], TUBES[tube][3]));
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("tubesAndFluxes")
  void isTheSameAlongXYAndZ(int tube, FluxScheme flux) {
    String choice = "scheme.flux=" + flux.key();
    List<Flow.Cell> line = Flow.of(text(TUBES[tube], 1, 0, 50), choice).cells();
    for (int axis = 0; axis < 3; axis++) {
      for (Flow.Cell cell : Flow.of(text(TUBES[tube], 3, axis, 50), choice).cells()) {
        Flow.Cell twin = line.get((int) (50 * cell.at().along(axis)));
        assertThat(cell.get(DENSITY)).isCloseTo(twin.get(DENSITY), withinPercentage(1e-8));
        assertThat(cell.get(PRESSURE)).isCloseTo(twin.get(PRESSURE), withinPercentage(1e-8));
        assertThat(cell.get(VELOCITY + axis)).isCloseTo(twin.get(VELOCITY), within(1e-9));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyLimiterBeatsFirstOrderOnSodAndSurvivesEveryTube(Limiter limiter) {
    String choice = "scheme.limiter=" + limiter.key();
    assertThat(error(TUBES[0], 200, choice))
        .isLessThan(0.6 * error(TUBES[0], 200, "scheme.reconstruction=first-order"));
    for (double[] tube : TUBES) {
      assertThat(Flow.of(text(tube, 1, 0, 100), choice).progress().time()).isEqualTo(tube[7]);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @EnumSource
  void everyIntegratorSolvesSod(Integrator integrator) {
    // Athena++ reaches 1.4e-3 on these cells at its best.
    assertThat(error(TUBES[0], 400, "time.integrator=" + integrator.key())).isLessThan(2 * 1.4e-3);
  }

  @Test
  void theBundledCaseStatesTheExactSolution() {
    assertThat(Flow.of(Flow.bundled("sod")).errors().getFirst())
        .isCloseTo(error(TUBES[0], 400), within(1e-5));
  }

  static Stream<Arguments> fluxesAndReconstructions() {
    return Arrays.stream(FluxScheme.values())
        .flatMap(flux -> reconstructions().map(choice -> Arguments.of(flux, choice)));
  }

  static Stream<String> reconstructions() {
    return Stream.concat(
        Stream.of("scheme.reconstruction=first-order", "scheme.reconstruction=weno5"),
        Arrays.stream(Limiter.values())
            .filter(limiter -> limiter != Limiter.NONE)
            .map(limiter -> "scheme.limiter=" + limiter.key()));
  }

  private static void assertFinishes(double[] tube, int cells, String... overrides) {
    Flow flow = Flow.of(text(tube, 1, 0, cells), overrides);
    assertThat(flow.progress().time()).isEqualTo(tube[7]);
    assertThat(flow.cells()).allMatch(cell -> cell.get(DENSITY) > 0 && cell.get(PRESSURE) > 0);
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("fluxesAndReconstructions")
  void everySchemeFinishesEveryTubeWithPositiveDensityAndPressure(
      FluxScheme flux, String reconstruction) {
    for (double[] tube : TUBES) {
      assertFinishes(tube, 100, "scheme.flux=" + flux.key(), reconstruction);
      assertFinishes(tube, 400, "scheme.flux=" + flux.key(), reconstruction);
    }
  }

  @ParameterizedTest
  @MethodSource("reconstructions")
  void hllcFinishesLeBlancsTubeAndOneThatOpensAVacuum(String reconstruction) {
    assertFinishes(
        new double[] {1, 0, 0.1 * 2 / 3, 1e-3, 0, 1e-10 * 2 / 3, 1.0 / 3, 2.0 / 3},
        900,
        "gas.gamma=5/3",
        reconstruction);
    assertFinishes(new double[] {7, -1, 0.2, 7, 1, 0.2, 0.5, 0.3}, 400, reconstruction);
    assertFinishes(new double[] {1, -8, 0.4, 1, 8, 0.4, 0.5, 0.05}, 400, reconstruction);
  }
}
