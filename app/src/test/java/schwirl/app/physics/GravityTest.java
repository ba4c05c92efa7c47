package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.solver.grid.Side;

/** Gravity against the pressure: atmospheres stay at rest, and no energy is lost. */
class GravityTest {
  private static final String COLUMN =
      """
      [[block]]
      x = { range = [0, 1], cells = 32 }
      [initial]
      density = "exp(-3 * x)"
      velocity = [0]
      pressure = "exp(-3 * x)"
      [boundary]
      x_min = "slip"
      x_max = "slip"
      [source]
      acceleration = [-3]
      [time]
      end = 10
      """;

  private static final String SLANTED = "exp((0.2 * x - 0.4 * y + 0.1 * z) / 1.5)";

  private static double speed(Flow flow) {
    return flow.max(
        cell -> cell.state().stream().skip(VELOCITY).mapToDouble(Math::abs).max().orElseThrow());
  }

  /**
   * The overrides that fill a random case with an isothermal atmosphere under a slanted gravity.
   */
  private static List<String> atmosphere(int dimension) {
    List<String> overrides = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      overrides.add("boundary.%s_min=wall".formatted(Side.axisName(axis)));
      overrides.add("boundary.%s_max=slip".formatted(Side.axisName(axis)));
    }
    overrides.add("source.acceleration=" + List.of(0.2, -0.4, 0.1).subList(0, dimension));
    return overrides;
  }

  private static String[] coupled(Random random, List<String> overrides, boolean implicit) {
    List<String> all = new ArrayList<>(overrides);
    all.add("decomposition.subdomains=" + random.nextInt(1, 3));
    all.addAll(
        switch (random.nextInt(implicit ? 3 : 2)) {
          case 0 -> List.<String>of();
          case 1 -> RandomCase.waveform(random);
          default -> RandomCase.implicit(random);
        });
    return all.toArray(String[]::new);
  }

  @Property(tries = 40, seed = "1")
  void anIsothermalAtmosphereStaysAtRestOnAnyMesh(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = random.nextInt(1, 4);
    String text = RandomCase.unmatched(seed, dimension, true);
    Assume.that(Flow.isValid(text));
    List<String> overrides = atmosphere(dimension);
    overrides.addAll(
        List.of(
            "initial.density='%s'".formatted(SLANTED),
            "initial.pressure='1.5 * %s'".formatted(SLANTED),
            "initial.velocity=" + Collections.nCopies(dimension, 0)));
    assertThat(speed(Flow.of(text, coupled(random, overrides, true)))).as(text).isLessThan(1e-13);
  }

  @net.jqwik.api.Tag("long")
  @Property(tries = 40, seed = "2")
  void energyWithItsPotentialPartIsKeptOnAnyMesh(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = random.nextInt(1, 4);
    String text = RandomCase.unmatched(seed, dimension, true);
    Assume.that(Flow.isValid(text));
    String[] overrides = coupled(random, atmosphere(dimension), true);
    Flow start = Flow.of(text, Flow.with(List.of(overrides), "time.end=0"));
    Flow end = Flow.of(text, overrides);
    ToDoubleFunction<Flow.Cell> potential =
        cell ->
            cell.get(DENSITY) * (-0.2 * cell.at().x() + 0.4 * cell.at().y() - 0.1 * cell.at().z());
    double volume = end.cells().stream().mapToDouble(Flow.Cell::volume).sum();
    double gained = (end.end().totals().get(ENERGY) - end.start().totals().get(ENERGY)) / volume;
    assertThat(gained)
        .as(text + List.of(overrides))
        .isCloseTo(start.mean(potential) - end.mean(potential), within(1e-13));
    assertThat(end.cells().size() == 1 || Math.abs(gained) > 0).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "boundary.x_max={ type = 'farfield', density = 'exp(-3)', velocity = [0], pressure = 'exp(-3)' }",
        "boundary.x_max={ type = 'outflow', pressure = 'exp(-3)' }",
        "boundary.x_max={ type = 'outflow', pressure = 'exp(-3)', relaxation = 'hold' }",
        "boundary.x_min={ type = 'total-inflow', total_pressure = 1, total_temperature = 1 }",
        "boundary.x_min={ type = 'velocity-inflow', velocity = [0], temperature = 1 }",
        "boundary.x_min={ type = 'inflow', density = 'exp(-3 * x)', velocity = [0], pressure = 'exp(-3 * x)' }"
      })
  void anAtmosphereRestsAgainstAnOpenBoundary(String boundary) {
    assertThat(speed(Flow.of(COLUMN, boundary, "time.end=2"))).isLessThan(1e-13);
  }

  /**
   * The standard troposphere, which cools by 6.5 K in each kilometre, over a quarter of an hour and
   * over an hour.
   */
  @Test
  void anAtmosphereThatIsNotIsothermalDoesNotDrift() {
    for (int end : List.of(900, 3600)) {
      Flow flow =
          Flow.of(
              COLUMN,
              "block.x={ range = [0, 10000], cells = 40, grading = 3 }",
              "initial.density='101325 / 287 / 288.15 * (1 - 0.0065 * x / 288.15)^(9.81 / 287 / 0.0065 - 1)'",
              "initial.pressure='101325 * (1 - 0.0065 * x / 288.15)^(9.81 / 287 / 0.0065)'",
              "source.acceleration=[-9.81]",
              "time.end=" + end);
      assertThat(
              flow.max(
                  cell ->
                      Math.abs(
                          cell.get(PRESSURE) / (287 * cell.get(DENSITY))
                              - (288.15 - 0.0065 * cell.at().x()))))
          .isLessThan(0.02);
    }
  }

  @Test
  void norDoesOneUnderAGravityThatVaries() {
    String profile = "'exp(-x - x^2)'";
    Flow flow =
        Flow.of(
            COLUMN,
            "source.acceleration=['-1 - 2 * x']",
            "initial.density=" + profile,
            "initial.pressure=" + profile,
            "time.end=30");
    assertThat(flow.max(cell -> Math.abs(cell.get(PRESSURE) / cell.get(DENSITY) - 1)))
        .isLessThan(1e-4);
  }

  /** The lowest standing sound wave of an isothermal column (Lamb 1932, section 309). */
  @Test
  void aSoundWaveInAnAtmosphereConvergesAtSecondOrder() {
    double frequency = Math.sqrt(1.4 * (Math.PI * Math.PI + 1.5 * 1.5));
    DoubleUnaryOperator error =
        cells ->
            Flow.of(
                    COLUMN,
                    "block.x={ range = [0, 1], cells = %d, grading = 2 }".formatted((int) cells),
                    "initial.velocity=['1e-7 * exp(1.5 * x) * sin(pi * x)']",
                    "scheme.limiter=none",
                    "time.end=" + 1.25 * 2 * Math.PI / frequency)
                .mean(cell -> Math.abs(cell.get(VELOCITY)) / 1e-7);
    assertThat(error.applyAsDouble(64)).isLessThan(3e-3);
    assertThat(Flow.order(error.applyAsDouble(32), error.applyAsDouble(64))).isGreaterThan(1.8);
  }

  /** Heat conduction makes it isothermal, at the temperature that its energy allows. */
  @Test
  void aSteadyInsulatedColumnKeepsItsEnergy() {
    Flow flow =
        Flow.of(
            COLUMN,
            "initial.density=1",
            "initial.pressure=1",
            "gas.viscosity=0.1",
            "time={ steady = 1e-10, integrator = 'bdf2' }");
    double temperature = flow.mean(cell -> cell.get(PRESSURE));
    assertThat(flow.max(cell -> Math.abs(cell.get(PRESSURE) / cell.get(DENSITY) - temperature)))
        .isLessThan(1e-8);
    assertThat(2.5 * temperature + flow.mean(cell -> 3 * cell.at().x() * cell.get(DENSITY)))
        .isCloseTo(2.5 + 1.5, within(1e-12));
  }

  @Test
  void gasTooColdToRestFallsFreely() {
    Flow flow =
        Flow.of(
            COLUMN,
            "initial.density=1",
            "initial.pressure=1e-6",
            "boundary.x_min=transmissive",
            "boundary.x_max=transmissive",
            "time.end=0.2");
    assertThat(flow.progress().shortenedSteps()).isZero();
    assertThat(flow.cells())
        .allSatisfy(
            cell -> {
              assertThat(cell.get(VELOCITY)).isCloseTo(-0.6, within(1e-12));
              assertThat(cell.get(PRESSURE)).isCloseTo(1e-6, withinPercentage(1e-3));
            });
  }
}
