package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.decomposition.stepping.StepSize;

/** Implicit and explicit subdomains in one window. */
class ImexTest {
  private static final String WAVES =
      """
      [initial]
      density = "1 + 0.05 * sin(pi * x) * cos(pi * y)"
      velocity = ["0.2 + 0.05 * sin(pi * y)", "0.1 + 0.05 * cos(pi * x)"]
      pressure = "1 + 0.05 * sin(pi * (x + y))"
      [boundary]
      x_min = "periodic"
      x_max = "periodic"
      y_min = "periodic"
      y_max = "periodic"
      [scheme]
      limiter = "none"
      [time]
      end = 0.24
      """;

  /** The grids do not match. */
  private static final String NESTED =
      """
      [[block]]
      x = { range = [0, 2], cells = 20 }
      y = { range = [0, 2], cells = 20 }
      [[block]]
      x = { range = [0.9, 1.1], cells = 11 }
      y = { range = [0.9, 1.1], cells = 11 }
      """
          + WAVES;

  private static final String GRADED =
      """
      [[block]]
      x = [
        { range = [0, 0.8], cells = 20 },
        { range = [0.8, 1], cells = 12, grading = 0.1 },
        { range = [1, 1.2], cells = 12, grading = 10 },
        { range = [1.2, 2], cells = 20 },
      ]
      y = { range = [0, 2], cells = 12 }
      """
          + WAVES;

  private static final String TUBE =
      """
      [[block]]
      x = [
        { range = [0, 0.02], cells = 10, grading = 10 },
        { range = [0.02, 1], cells = 196 },
      ]
      [initial]
      density = 1
      velocity = [0]
      pressure = 1
      [boundary]
      x_min = "slip"
      x_max = "slip"
      [time]
      end = 1
      """;

  private static Flow stepping(String text, double width, double step, String... overrides) {
    return MixedSteps.of(text, width, 2 * step, new StepSize.Fixed(step), overrides)
        .orElseThrow()
        .on(1, 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void isSecondOrderInTimeAndConservative(boolean nested) {
    String text = nested ? NESTED : GRADED;
    Flow exact = Flow.of(text, "time.integrator=rk4", "time.cfl=0.3");
    // Short enough for the sound that the smallest cells carry. Each is one explicit step.
    Flow coarse = stepping(text, 0.03, 0.003);
    Flow fine = stepping(text, 0.03, 0.0015);
    assertThat(Flow.order(coarse.distanceFrom(exact), fine.distanceFrom(exact)))
        .isBetween(1.9, 2.1);
    assertThat(coarse.drift()).isLessThan(1e-14);
  }

  @Test
  void longWindowsAreSecondOrderToo() {
    Flow exact = Flow.of(GRADED, "time.integrator=rk4", "mesh.refine=2");
    Flow coarse = stepping(GRADED, 0.015, 0.04, "mesh.refine=2");
    Flow fine = stepping(GRADED, 0.015, 0.02, "mesh.refine=2");
    assertThat(Flow.order(coarse.distanceFrom(exact), fine.distanceFrom(exact))).isGreaterThan(1.8);
  }

  @Test
  void theTotalsDriftWithoutTheCorrection() {
    assertThat(stepping(GRADED, 0.03, 0.06).drift()).isLessThan(1e-14);
    assertThat(stepping(GRADED, 0.03, 0.06, "decomposition.conservative=false").drift())
        .isGreaterThan(1e-7);
  }

  /**
   * A standing wave between two walls has a period of twice their distance over the sound speed.
   */
  @Test
  void aThinImplicitLayerReflectsSoundAsItsWallDoes() {
    Flow flow =
        stepping(
            TUBE,
            0.004,
            0.02,
            "initial.pressure=1 + 1e-4 * cos(pi * x)",
            "initial.density=1 + 1e-4 / 1.4 * cos(pi * x)",
            "time.end=1 / sqrt(1.4)");
    assertThat(
            flow.max(
                cell ->
                    Math.abs(cell.get(PRESSURE) - 1 + 1e-4 * Math.cos(Math.PI * cell.at().x()))))
        .isLessThan(1e-6);
  }

  /** The pressure behind a reflected shock of Mach number 1.5 follows from the jump conditions. */
  @Test
  void aShockPassesTheEdgeAndComesBack() {
    Flow flow =
        stepping(
            TUBE,
            0.004,
            0.01,
            "constants.p=59 / 24",
            "constants.r=54 / 29",
            "constants.u=-1.5 * sqrt(1.4) * (1 - 1 / r)",
            "initial.pressure=if(x > 0.2, p, 1)",
            "initial.density=if(x > 0.2, r, 1)",
            "initial.velocity=['if(x > 0.2, u, 0)']",
            "boundary.x_max=transmissive",
            "time.end=0.5");
    double incident = 59.0 / 24;
    double reflected = incident * (8 * incident - 1) / (incident + 6);
    assertThat(flow.cells().stream().filter(cell -> cell.at().x() < 0.2))
        .allSatisfy(cell -> assertThat(cell.get(PRESSURE) / reflected).isCloseTo(1, within(0.01)));
  }

  @Test
  void noStepLetsSoundCrossTheOverlapSoNoiseDiesAway() {
    Flow flow =
        MixedSteps.of(
                GRADED,
                0.03,
                0.1,
                new StepSize.Fixed(1),
                "scheme.low_mach=true",
                "initial.density=1",
                "initial.velocity=[0, 0]",
                "initial.pressure=1 + 1e-3 * sin(1e4 * x * x + 3e3 * y * y)",
                "time.end=100",
                "time.max_steps=60")
            .orElseThrow()
            .on(1, 1);
    assertThat(flow.progress().time()).isCloseTo(60 * 0.1 / Math.sqrt(1.4), within(0.01));
    assertThat(flow.max(cell -> Math.abs(cell.get(PRESSURE) - 1))).isLessThan(5e-4);
  }

  @Test
  void anAtmosphereStaysAtRest() {
    Flow flow =
        stepping(
            TUBE,
            0.004,
            0.02,
            "source.acceleration=[-1]",
            "initial.pressure=exp(-x)",
            "initial.density=exp(-x)",
            "time.end=0.2");
    assertThat(flow.max(cell -> Math.abs(cell.get(VELOCITY)))).isLessThan(1e-10);
  }

  private static void assertKeepsTotalsAndBits(String text, double width, String... overrides) {
    Optional<MixedSteps> mixed =
        MixedSteps.of(
            text,
            width,
            0.3,
            new StepSize.Cfl(4),
            Flow.with(List.of(overrides), "time.max_steps=3"));
    Assume.that(mixed.isPresent());
    Flow alone = mixed.orElseThrow().on(1, 1);
    Flow shared = mixed.orElseThrow().on(3, 2);
    for (int v : List.of(DENSITY, ENERGY)) {
      assertThat(alone.end().totals().get(v) / alone.start().totals().get(v))
          .isCloseTo(1, within(1e-13));
    }
    assertThat(shared.cells()).isEqualTo(alone.cells());
    assertThat(shared.progress()).isEqualTo(alone.progress());
  }

  private static void aroundBodies(long seed, int dimension) {
    Random random = new Random(seed);
    assertKeepsTotalsAndBits(
        BodiesInBlocks.of(seed, dimension),
        random.nextDouble(0.1, 0.2),
        "initial.pressure=1 + 0.2 * sin(2 * x + y)",
        "decomposition.subdomains="
            + List.of("7", "24", "[3, 4, 1]").get(random.nextInt(dimension)));
  }

  @Property(tries = 2, seed = "16", shrinking = ShrinkingMode.OFF)
  void bodiesKeepTotalsAndBitsOnAnyWorkers(@ForAll long seed) {
    aroundBodies(seed, 2);
  }

  @Tag("long")
  @Property(tries = 4, seed = "17", shrinking = ShrinkingMode.OFF)
  void bodiesDoSoIn3d(@ForAll long seed) {
    aroundBodies(seed, 3);
  }

  @Tag("long")
  @Property(tries = 60, seed = "18", shrinking = ShrinkingMode.OFF, maxDiscardRatio = 20)
  void anyBlocksPlatesAndSchemesKeepTotalsAndBits(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = random.nextInt(1, 4);
    String text =
        random.nextBoolean()
            ? RandomCase.of(seed, dimension, true)
            : RandomCase.unmatched(seed, dimension, true);
    Assume.that(Flow.isValid(text) && Flow.read(text).mesh().cells() >= 6);
    assertKeepsTotalsAndBits(text, random.nextDouble(0.2, 0.3), "decomposition.subdomains=6");
  }
}
