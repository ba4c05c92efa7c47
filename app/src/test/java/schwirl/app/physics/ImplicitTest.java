package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import schwirl.app.Runs;
import schwirl.decomposition.newton.SolverCounts;

class ImplicitTest {
  /** The thesis's iteration study, on four subdomains. */
  private static final List<String> STUDY =
      List.of(
          "constants.n=40",
          "time.end=100",
          "time.max_steps=15",
          "time.cfl=1",
          "scheme.limiter=van-albada",
          "decomposition.subdomains=[2, 2]",
          "decomposition.overlap=2",
          "decomposition.window=5");

  private static Flow vortex(List<String> common, String... overrides) {
    return Flow.of(
        Flow.bundled("isentropic-vortex"),
        Flow.with(
            Stream.concat(Stream.of("time.integrator=bdf2"), common.stream()).toList(), overrides));
  }

  private static double iterations(Flow flow) {
    return flow.progress().windows().iterations() / (double) flow.progress().windows().count();
  }

  private static double linearSolves(Flow flow) {
    return flow.progress().solves().linearSolves() / flow.progress().solves().steps();
  }

  /**
   * The reference is classical Runge-Kutta with a tiny step. A CFL number makes each step differ,
   * and the end cuts the last ones short.
   */
  @ParameterizedTest
  @CsvSource({
    "lockstep,step,0.031,off",
    "lockstep,cfl,0.2,off",
    "newton-schwarz,step,0.031,off",
    "schwarz-newton,step,0.031,off",
    "schwarz-newton,cfl,0.4,off",
    "waveform,step,0.025,off",
    "waveform,cfl,0.2,window",
    "waveform,cfl,0.2,iteration"
  })
  void everyCouplingIsSecondOrderInTime(String coupling, String key, double size, String level) {
    List<String> common =
        List.of("constants.n=20", "time.end=0.5", "decomposition.subdomains=[2, 2]");
    Flow exact = vortex(common, "time.integrator=rk4", "time.step=0.005");
    DoubleUnaryOperator error =
        share ->
            vortex(
                    common,
                    "decomposition.coupling=" + coupling,
                    "time.%s=%s".formatted(key, share * size),
                    "decomposition.local_steps=" + level)
                .distanceFrom(exact);
    double order = Flow.order(error.applyAsDouble(1), error.applyAsDouble(0.25)) / 2;
    assertThat(order).isBetween(1.9, 2.2);
  }

  @Test
  void theFirstStepIsSecondOrder() {
    DoubleUnaryOperator error =
        step -> {
          List<String> common =
              List.of("constants.n=20", "time.end=" + step, "implicit.tolerance=1e-13");
          return vortex(common, "time.step=" + step)
              .distanceFrom(vortex(common, "time.integrator=rk4", "time.step=" + step / 8));
        };
    assertThat(Flow.order(error.applyAsDouble(0.02), error.applyAsDouble(0.01))).isGreaterThan(2.9);
  }

  /**
   * On a wake with walls, viscosity, a moving far field and an outflow, at about five times the
   * explicit limit.
   */
  @org.junit.jupiter.api.Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "implicit.linear_solver=lu-sgs",
        "implicit.linear_solver=gauss-seidel",
        "coupling=newton-schwarz",
        "coupling=newton-partition overlap=2",
        "coupling=newton-schwarz ordering=red-black transmission=robin",
        "coupling=schwarz-newton overlap=2 transmission=dirichlet-robin",
        "coupling=schwarz-newton transmission=robin overlap=3",
        "coupling=waveform",
        "coupling=waveform transmission=robin robin=4 ordering=red-black"
      })
  void allSolversAndCouplingsSolveTheSameEquations(String settings) {
    List<String> common =
        List.of(
            "time.integrator=bdf2",
            "time.step=0.125",
            "time.end=0.75",
            "scheme.limiter=none",
            "implicit.tolerance=1e-11",
            "decomposition.tolerance=1e-11",
            "decomposition.max_iterations=80",
            "decomposition.subdomains=8");
    Flow flow =
        Flow.of(
            Runs.WAKE,
            Flow.with(
                common,
                Arrays.stream(settings.split(" "))
                    .map(
                        setting ->
                            (setting.startsWith("implicit") ? "" : "decomposition.") + setting)
                    .toArray(String[]::new)));
    assertThat(flow.progress().steps()).isEqualTo(6);
    double distance = flow.distanceFrom(Flow.of(Runs.WAKE, Flow.with(common)));
    assertThat(distance).isLessThan(1e-8);
  }

  @Test
  void theIterationCountsBeatTheThesis() {
    assertThat(iterations(vortex(STUDY, "decomposition.coupling=waveform"))).isBetween(2.0, 10.0);
    assertThat(
            iterations(vortex(STUDY, "decomposition.coupling=waveform", "decomposition.overlap=4")))
        .isBetween(2.0, 4.0);
    assertThat(linearSolves(vortex(STUDY, "decomposition.coupling=schwarz-newton")))
        .isBetween(2.0, 16.0);
  }

  @Test
  void unitsDoNotChangeTheConvergence() {
    Function<Double, Flow> scaled =
        speed ->
            Flow.of(
                Flow.bundled("sod"),
                "time.integrator=bdf2",
                "time.cfl=2",
                "time.end=" + 0.2 / speed,
                "initial.pressure='if(x < 0.5, 1, 0.1) * %s'".formatted(speed * speed));
    SolverCounts plain = scaled.apply(1.0).progress().solves();
    SolverCounts si = scaled.apply(316.0).progress().solves();
    assertThat(si.newtonIterations()).isCloseTo(plain.newtonIterations(), withinPercentage(3));
    assertThat(si.linearIterations()).isCloseTo(plain.linearIterations(), withinPercentage(3));
  }

  @org.junit.jupiter.api.Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"lockstep", "schwarz-newton", "waveform"})
  void aStepThatNewtonCannotSolveIsHalvedEvenIfFixed(String coupling) {
    List<String> tube =
        List.of(
            "time.integrator=bdf2",
            "decomposition.subdomains=2",
            "decomposition.coupling=" + coupling,
            "initial.pressure='if(x < 0.5, 1000, 0.01)'",
            "initial.density=1",
            "time.end=0.006");
    Flow flow = Flow.of(Flow.bundled("sod"), Flow.with(tube, "time.step=0.003"));
    assertThat(flow.progress().shortenedSteps()).isPositive();
    assertThat(flow.cells()).allMatch(cell -> cell.get(DENSITY) > 0 && cell.get(PRESSURE) > 0);
    // Toro's third test, whose star region moves at 19.5975.
    assertThat(flow.max(cell -> cell.get(VELOCITY))).isCloseTo(19.6, withinPercentage(15));
  }

  @Test
  void aShockTubeIsAsAccurateAsWithExplicitSteps() {
    assertThat(
            Flow.of(Flow.bundled("sod"), "time.integrator=bdf2", "time.cfl=0.5")
                .errors()
                .getFirst())
        .isLessThan(1.3 * Flow.of(Flow.bundled("sod")).errors().getFirst());
  }

  @ParameterizedTest
  @ValueSource(strings = {"lockstep", "newton-schwarz", "schwarz-newton", "waveform"})
  void theVortexCrossesGridsThatDoNotMatchAndLosesNothing(String coupling) {
    List<String> common = List.of("time.end=1.5", "decomposition.coupling=" + coupling);
    Flow flow =
        Flow.of(
            Flow.bundled("four-block-vortex"),
            Flow.with(common, "time.integrator=bdf2", "time.cfl=1.5", "constants.n=10"));
    Flow explicit = Flow.of(Flow.bundled("four-block-vortex"), "time.end=1.5", "constants.n=10");
    assertThat(flow.drift()).isLessThan(1e-13);
    assertThat(flow.errors().getFirst()).isLessThan(1.3 * explicit.errors().getFirst());
  }

  @Tag("long")
  @Property(seed = "31", tries = 15)
  void aPartitionGivesTheSameBitsOnAnyRanksAndThreadsAndAClosedBoxLosesNothing(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll boolean closed) {
    String text = RandomCase.unmatched(seed, dimension, closed);
    Assume.that(Flow.isValid(text));
    Random random = new Random(seed);
    int subdomains = (int) random.nextLong(1, Math.min(Flow.read(text).mesh().cells(), 8) + 1);
    String[] overrides =
        Flow.with(
            RandomCase.implicit(random),
            "time.max_steps=" + (dimension == 3 ? 2 : 6),
            "decomposition.subdomains=" + subdomains);
    Flow flow = Flow.of(text, overrides);
    assertThat(
            Flow.on(
                random.nextInt(1, Math.min(subdomains, 4) + 1),
                random.nextInt(1, 3),
                text,
                overrides))
        .as(text + List.of(overrides))
        .isEqualTo(flow);
    for (int v = DENSITY; closed && v <= ENERGY; v++) {
      assertThat(flow.end().totals().get(v) / flow.start().totals().get(v))
          .as(text + List.of(overrides))
          .isCloseTo(1, within(1e-13));
    }
  }
}
