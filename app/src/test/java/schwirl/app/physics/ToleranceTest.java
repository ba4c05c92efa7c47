package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.control.StepControl;

/** Steps that are chosen by {@code time.tolerance}. */
class ToleranceTest {
  /** A periodic line of gas at rest. */
  private static final String LINE =
      """
      time = { end = 1, integrator = "bdf2", tolerance = 1e-5 }
      block = [{ x = { range = [0, 1], cells = 24 } }]
      boundary = { x_min = "periodic", x_max = "periodic" }
      initial = { density = 1, velocity = [0], pressure = 1 }
      scheme.limiter = "none"
      decomposition.subdomains = 2
      """;

  /** Two shear waves at Mach 0.001, of which viscosity damps one 59 times as fast as the other. */
  private static final String SHEAR =
      """
      time = { end = 0.05, integrator = "bdf2", tolerance = 1e-6 }
      gas.viscosity = 1
      block = [{ x = { range = [0, 1], cells = 48 }, y = { range = [0, 1], cells = 2 } }]
      boundary = { x_min = "periodic", x_max = "periodic", y_min = "periodic", y_max = "periodic" }
      initial = { density = 1, velocity = [0, "1e-6 * (sin(2 * pi * x) + sin(16 * pi * x))"], pressure = 1e-6 }
      scheme.limiter = "none"
      """;

  /** A vortex at Mach 0.02 in a box, whose uniform pressure sets off sound. */
  private static final String RINGING =
      """
      time = { end = 0.3, integrator = "bdf2", tolerance = 1e-5 }
      block = [{ x = { range = [0, 1], cells = 12 }, y = { range = [0, 1], cells = 12 } }]
      boundary = { x_min = "slip", x_max = "slip", y_min = "slip", y_max = "slip" }
      scheme = { limiter = "none", low_mach = true }
      [initial]
      density = 1
      velocity = ["sin(pi * x) * cos(pi * y)", "-cos(pi * x) * sin(pi * y)"]
      pressure = "1 / (1.4 * 0.02^2)"
      """;

  private static StepControl.Counts counts(Flow flow) {
    return flow.progress().control().counts();
  }

  /**
   * A local error of h^3 and a global one of h^2. The reference has no error in time to speak of.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {"lockstep", "newton-schwarz", "newton-partition", "schwarz-newton", "waveform"})
  void theGlobalErrorFallsAsTheToleranceToTheTwoThirds(String coupling) {
    List<String> wave =
        List.of("initial.density='1 + 0.2 * sin(2 * pi * x)'", "initial.velocity=[1]");
    Flow exact =
        Flow.of(LINE, Flow.with(wave, "time.tolerance=0", "time.integrator=rk4", "time.cfl=0.1"));
    DoubleFunction<Flow> run =
        tolerance ->
            Flow.of(
                LINE,
                Flow.with(
                    wave, "decomposition.coupling=" + coupling, "time.tolerance=" + tolerance));
    Flow loose = run.apply(1e-4);
    Flow tight = run.apply(1e-6);
    assertThat(Math.log10(loose.distanceFrom(exact) / tight.distanceFrom(exact)) / 2)
        .isCloseTo(2.0 / 3, within(0.05));
    assertThat(counts(tight).rejected()).isZero();
    assertThat(tight.drift()).isLessThan(1e-13);
  }

  /**
   * The slow wave decays at the rate that second differences give it. Equal steps miss the fast
   * one.
   */
  @ParameterizedTest
  @ValueSource(strings = {"lockstep", "waveform"})
  void theStepsGrowAsTheFlowSlowsAndBeatAsManyEqualOnes(String coupling) {
    double left = 1e-6 * Math.exp(-0.05 * Math.pow(96 * Math.sin(Math.PI / 48), 2));
    Flow flow = Flow.of(SHEAR, "decomposition.coupling=" + coupling);
    Flow early = Flow.of(SHEAR, "time.end=5e-4", "decomposition.coupling=" + coupling);
    assertThat(counts(flow).longest()).isGreaterThan(30 * counts(early).longest());
    assertThat(
            flow.max(
                cell ->
                    Math.abs(
                        cell.get(VELOCITY + 1) - left * Math.sin(2 * Math.PI * cell.at().x()))))
        .isLessThan(1e-6 * 2e-4);

    String soon = "time.end=" + 10 * 0.05 / (double) flow.progress().steps();
    Flow reference =
        Flow.of(SHEAR, soon, "time.tolerance=0", "time.integrator=rk4", "time.cfl=0.1");
    Flow equal = Flow.of(SHEAR, soon, "time.tolerance=0", "time.step=" + counts(flow).meanStep());
    assertThat(Flow.of(SHEAR, soon, "decomposition.coupling=" + coupling).distanceFrom(reference))
        .isLessThan(0.1 * equal.distanceFrom(reference));
  }

  /** The gas has no range in space, and none at all until it is pushed. */
  @ParameterizedTest
  @ValueSource(strings = {"lockstep", "waveform"})
  void aBriefPushAfterALongRestIsNotSteppedOver(String coupling) {
    Flow flow =
        Flow.of(
            LINE,
            "time.end=1000",
            "source.acceleration=['exp(-((t - 700) / 0.1)^2)']",
            "decomposition.coupling=" + coupling);
    assertThat(flow.mean(cell -> cell.get(VELOCITY)))
        .isCloseTo(0.1 * Math.sqrt(Math.PI), withinPercentage(0.05));
    assertThat(flow.progress().steps()).isLessThan(1000);
  }

  /** A steady push, which BDF2 follows exactly in long steps, rises abruptly. */
  @ParameterizedTest
  @ValueSource(strings = {"lockstep", "waveform"})
  void aSuddenEventIsMetByRejectedSteps(String coupling) {
    Flow flow =
        Flow.of(
            LINE,
            "time.end=2",
            // Subsonic throughout, so that no step is shortened for any other reason.
            "initial.pressure=200",
            "source.acceleration=['2 + tanh(300 * (t - 0.7))']",
            "decomposition.coupling=" + coupling);
    double pushed = 1 * 0.7 + 3 * 1.3;
    assertThat(flow.mean(cell -> cell.get(VELOCITY))).isCloseTo(pushed, withinPercentage(0.02));
    assertThat(counts(flow).rejected()).isPositive();
    assertThat(flow.progress().shortenedSteps()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "initial.velocity=[0]",
        "initial.velocity=[0.3]",
        "initial.density='1 + 0.2 * sin(2 * pi * x)'"
      })
  void whereNothingChangesEachStepIsTwiceTheLast(String state) {
    Flow flow = Flow.of(LINE, "time.end=100", state);
    assertThat(flow.progress().steps()).isLessThan(25);
  }

  @Test
  void cflAndStepAreUpperLimits() {
    assertThat(counts(Flow.of(LINE, "time.step=0.03")).longest()).isBetween(0.029, 0.03);
    for (String coupling : List.of("lockstep", "waveform")) {
      Flow flow = Flow.of(LINE, "time.cfl=2", "decomposition.coupling=" + coupling);
      assertThat(counts(flow).longest() * 24 * Math.sqrt(1.4)).isBetween(1.8, 2.00001);
    }
  }

  @Test
  void faintSoundByItselfIsFollowedAsCloselyAsLoud() {
    DoubleFunction<Flow> sound =
        amplitude ->
            Flow.of(LINE, "initial.velocity=['%s * sin(2 * pi * x)']".formatted(amplitude));
    assertThat(counts(sound.apply(1e-6)).meanStep())
        .isCloseTo(counts(sound.apply(1e-3)).meanStep(), withinPercentage(5));
  }

  @Test
  void underLowMachTheStepsPassOverSound() {
    Flow flow = Flow.of(RINGING);
    Flow control = Flow.of(RINGING, "scheme.low_mach=false", "time.max_steps=300");
    assertThat(flow.progress().steps()).isLessThan(100);
    assertThat(control.progress().time()).isLessThan(0.3);
    // The vortex is steady.
    assertThat(
            flow.max(
                cell ->
                    Math.abs(
                        cell.get(VELOCITY)
                            - Math.sin(Math.PI * cell.at().x())
                                * Math.cos(Math.PI * cell.at().y()))))
        .isLessThan(0.01);
  }

  @Test
  void unitsChangeNoStep() {
    DoubleFunction<Flow> scaled =
        speed ->
            Flow.of(
                LINE,
                "time.end=" + 0.3 / speed,
                "initial.density=" + speed,
                "initial.pressure='(1 + 0.2 * sin(2 * pi * x)) * %s'"
                    .formatted(Math.pow(speed, 3)));
    assertThat(counts(scaled.apply(1024)).cflSum()).isEqualTo(counts(scaled.apply(1)).cflSum());
  }

  /** The wall leaves pieces of a millionth of a cell, or none smaller than a half. */
  @Test
  void sliversOfCutCellsDoNotShortenTheSteps() {
    DoubleFunction<Flow> walled =
        top ->
            Flow.of(
                RINGING,
                "initial.pressure=20",
                "time.end=0.1",
                "solid=[{ polygon = [[-1, %s], [2, %s], [2, 2], [-1, 2]] }]".formatted(top, top));
    Flow slivers = walled.apply((10 + 1e-6) / 12);
    assertThat(counts(slivers).meanStep())
        .isCloseTo(counts(walled.apply(10.5 / 12)).meanStep(), withinPercentage(25));
    assertThat(counts(slivers).exceeded()).isZero();
  }

  @Tag("long")
  @Property(seed = "5", tries = 6)
  void theBitsAreTheSameOnAnyRanksAndThreadsAndAClosedBoxLosesNothing(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    String text = RandomCase.unmatched(seed, dimension, true);
    Assume.that(Flow.isValid(text));
    Random random = new Random(seed);
    int subdomains = (int) random.nextLong(1, Math.min(Flow.read(text).mesh().cells(), 8) + 1);
    String[] overrides =
        Flow.with(
            RandomCase.implicit(random),
            "time.tolerance=1e-4",
            "time.max_steps=" + (dimension == 3 ? 5 : 12),
            "decomposition.subdomains=" + subdomains);
    Flow flow = Flow.of(text, overrides);
    assertThat(Flow.on(Math.min(subdomains, 3), 2, text, overrides))
        .as(text + List.of(overrides))
        .isEqualTo(flow);
    for (int v = DENSITY; v <= ENERGY; v++) {
      assertThat(flow.end().totals().get(v) / flow.start().totals().get(v))
          .as(text + List.of(overrides))
          .isCloseTo(1, within(1e-13));
    }
  }

  /** The wave crosses a band of thin cells, which alone are implicit. */
  @Test
  void mixedStepsKeepToItOnAnyRanks() {
    String text =
        """
        time.end = 0.3
        block = [{ x = [{ range = [0, 0.4], cells = 16 }, { range = [0.4, 0.6], cells = 64 }, { range = [0.6, 1], cells = 16 }] }]
        boundary = { x_min = "periodic", x_max = "periodic" }
        initial = { density = "1 + 0.2 * sin(2 * pi * x)", velocity = [1], pressure = 1 }
        scheme.limiter = "none"
        decomposition.subdomains = 4
        """;
    DoubleFunction<MixedSteps> mixed =
        tolerance -> MixedSteps.of(text, 0.01, 0.15, StepSize.unlimited(), tolerance).orElseThrow();
    Flow exact = Flow.of(text, "time.integrator=rk4");
    Flow loose = mixed.apply(1e-5).on(1, 1);
    Flow tight = mixed.apply(1e-8).on(1, 1);
    assertThat(counts(loose).meanStep() / counts(tight).meanStep()).isBetween(8.0, 12.0);
    assertThat(tight.distanceFrom(exact)).isLessThan(loose.distanceFrom(exact) / 30);
    assertThat(loose.drift()).isLessThan(1e-13);
    assertThat(mixed.apply(1e-5).on(3, 2)).isEqualTo(loose);
  }
}
