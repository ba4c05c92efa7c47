package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static schwirl.solver.physics.VariableLayout.ENERGY;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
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
import schwirl.decomposition.stepping.RunProgress;

class WaveformTest {
  private static final List<String> VORTEX =
      List.of("constants.n=40", "time.end=1", "decomposition.subdomains=[2, 2]");

  private static Flow vortex(String... overrides) {
    return Flow.of(
        Flow.bundled("isentropic-vortex"),
        Flow.with(
            Stream.concat(VORTEX.stream(), Stream.of("decomposition.coupling=waveform")).toList(),
            overrides));
  }

  private static double iterations(Flow flow) {
    return flow.progress().windows().iterations() / (double) flow.progress().windows().count();
  }

  @ParameterizedTest
  @CsvSource({"rk2,2", "rk2,4", "rk3,2", "rk4,2"})
  void theConvergedResultIsLockstepsUpToATimeErrorOfSecondOrder(String integrator, int overlap) {
    DoubleUnaryOperator distance =
        step -> {
          List<String> common =
              List.of(
                  "time.end=0.4",
                  "time.step=" + step,
                  "time.integrator=" + integrator,
                  "decomposition.overlap=" + overlap,
                  "decomposition.local_steps=off",
                  "decomposition.window=5",
                  "decomposition.tolerance=1e-13");
          return vortex(Flow.with(common))
              .distanceFrom(vortex(Flow.with(common, "decomposition.coupling=lockstep")));
        };
    double coarse = distance.applyAsDouble(0.01);
    assertThat(coarse).isBetween(1e-12, 1e-4);
    assertThat(Flow.order(coarse, distance.applyAsDouble(0.005))).isGreaterThan(1.95);
  }

  /**
   * Euler's one stage reads only samples, so nothing is interpolated, at a wall or an outflow
   * either.
   */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7})
  void withEulersMethodItIsLockstepsToRounding(int overlap) {
    List<String> common =
        List.of(
            "time.step=0.01",
            "time.end=0.3",
            "time.integrator=euler",
            "decomposition.subdomains=9");
    assertThat(
            Flow.of(
                    Runs.WAKE,
                    Flow.with(
                        common,
                        "decomposition.coupling=waveform",
                        "decomposition.overlap=" + overlap,
                        "decomposition.tolerance=1e-15"))
                .distanceFrom(Flow.of(Runs.WAKE, Flow.with(common))))
        .isLessThan(1e-13);
  }

  @Test
  void aWiderOverlapOrRedBlackOrderingTakesFewerIterations() {
    double plain = iterations(vortex("decomposition.window=5", "decomposition.overlap=2"));
    assertThat(iterations(vortex("decomposition.window=5", "decomposition.overlap=4")))
        .isLessThan(plain - 1);
    assertThat(
            iterations(
                vortex(
                    "decomposition.window=5",
                    "decomposition.overlap=2",
                    "decomposition.ordering=red-black")))
        .isLessThan(plain - 1);
  }

  @Test
  void largeSubdomainsIterateOnlyNearTheirBordersAndStillAgreeWithLockstep() {
    List<String> large =
        List.of(
            "constants.n=160",
            "time.step=0.005",
            "time.end=0.1",
            "decomposition.subdomains=[1, 2]",
            "decomposition.overlap=2",
            "decomposition.window=4");
    Flow flow = vortex(Flow.with(large));
    double sweeps = (double) flow.progress().cellSteps() / (160 * 160 * 20);
    assertThat(sweeps).isLessThan(0.65 * iterations(flow));
    assertThat(flow.distanceFrom(vortex(Flow.with(large, "decomposition.coupling=lockstep"))))
        .isLessThan(2e-5);
  }

  @Test
  void aSubdomainWhoseInputDoesNotChangeSweepsOnce() {
    Flow flow =
        Flow.of(
            Flow.bundled("sod"),
            "constants.n=200",
            "time.step=0.001",
            "time.end=0.02",
            "decomposition.coupling=waveform",
            "decomposition.subdomains=10",
            "decomposition.overlap=2",
            "decomposition.window=5");
    assertThat(iterations(flow)).isGreaterThan(3);
    assertThat((double) flow.progress().cellSteps() / (200 * 20))
        .isLessThan(0.5 * iterations(flow));
  }

  /** The gas on the left is a hundred times as hot, on one grid. */
  @ParameterizedTest
  @ValueSource(strings = {"window", "iteration"})
  void eachSubdomainTakesTheStepOfItsOwnGas(String level) {
    List<String> tube =
        List.of(
            "initial.density='if(x < 0.1, 0.01, 1)'",
            "initial.pressure=1",
            "time.end=0.05",
            "decomposition.coupling=waveform",
            "decomposition.subdomains=8",
            "decomposition.window=20");
    Flow local =
        Flow.of(Flow.bundled("sod"), Flow.with(tube, "decomposition.local_steps=" + level));
    Flow common = Flow.of(Flow.bundled("sod"), Flow.with(tube, "decomposition.local_steps=off"));
    assertThat(local.progress().steps()).isCloseTo(common.progress().steps(), withinPercentage(2));
    assertThat(local.progress().cellSteps()).isLessThan(common.progress().cellSteps() / 4);
  }

  /** The flow in a shock tube is faster than the state that it starts from. */
  @Test
  void aWindowThatBreaksTheCflLimitIsRedoneOrItsStepsChosenAgain() {
    List<String> tube =
        List.of(
            "decomposition.coupling=waveform",
            "decomposition.subdomains=5",
            "decomposition.window=16");
    Flow fixed = Flow.of(Flow.bundled("sod"), Flow.with(tube));
    Flow chosenAgain =
        Flow.of(Flow.bundled("sod"), Flow.with(tube, "decomposition.local_steps=iteration"));
    assertThat(fixed.progress().windows().redone())
        .isGreaterThan(chosenAgain.progress().windows().redone());
    double lockstep = Flow.of(Flow.bundled("sod")).errors().getFirst();
    assertThat(List.of(fixed, chosenAgain))
        .allSatisfy(flow -> assertThat(flow.errors().getFirst()).isLessThan(1.15 * lockstep));
  }

  @Test
  void aWindowThatDoesNotConvergeIsRedoneShorter() {
    Flow patient = vortex("decomposition.window=20", "decomposition.overlap=2");
    Flow hurried =
        vortex(
            "decomposition.window=20", "decomposition.overlap=2", "decomposition.max_iterations=7");
    assertThat(patient.progress().windows().redone()).isZero();
    assertThat(hurried.progress().windows().redone()).isPositive();
    assertThat(hurried.errors().getFirst())
        .isCloseTo(patient.errors().getFirst(), withinPercentage(1));
  }

  @Test
  void anAutomaticWindowIsLongerWhereExchangesWeighMore() {
    IntToDoubleFunction length =
        n -> {
          RunProgress progress =
              vortex(
                      "constants.n=" + n,
                      "decomposition.subdomains=[1, 2]",
                      "time.end=100",
                      "time.max_steps=150")
                  .progress();
          return (double) progress.steps() / (double) progress.windows().count();
        };
    assertThat(length.applyAsDouble(16)).isGreaterThan(1.5 * length.applyAsDouble(160));
  }

  @org.junit.jupiter.api.Tag("long")
  @Test
  void localStepsSaveMostOfTheWorkOnNestedBlocksAndAgreeWithLockstep() {
    Flow local = Flow.of(Flow.bundled("nested-cylinder"), "time.end=0.12");
    Flow lockstep =
        Flow.of(
            Flow.bundled("nested-cylinder"), "time.end=0.12", "decomposition.coupling=lockstep");
    assertThat(3.3 * (double) local.progress().cellSteps())
        .isLessThan((double) lockstep.progress().cellSteps());
    assertThat(local.end().forces().getFirst().getFirst())
        .isCloseTo(lockstep.end().forces().getFirst().getFirst(), withinPercentage(0.5));
  }

  @Test
  void cellsThatAStageSpoilsFallBackToFirstOrderAndNothingIsLost() {
    Flow flow =
        Flow.of(
            SameBitsTest.BLAST, "decomposition.coupling=waveform", "decomposition.subdomains=4");
    assertThat(flow.progress().firstOrderSteps() + flow.progress().shortenedSteps()).isPositive();
    assertThat(flow.end().totals().get(ENERGY) / flow.start().totals().get(ENERGY))
        .isCloseTo(1, within(1e-13));
    assertThat(
            Flow.on(
                3,
                2,
                SameBitsTest.BLAST,
                "decomposition.coupling=waveform",
                "decomposition.subdomains=4"))
        .isEqualTo(flow);
  }

  @Tag("long")
  @Property(seed = "23", tries = 25)
  void aPartitionGivesTheSameBitsOnAnyRanksAndThreads(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    String text = RandomCase.unmatched(seed, dimension, false);
    Assume.that(Flow.isValid(text));
    Random random = new Random(seed);
    int subdomains = (int) random.nextLong(1, Math.min(Flow.read(text).mesh().cells(), 16) + 1);
    String[] overrides =
        Flow.with(
            RandomCase.waveform(random),
            "time.max_steps=" + (dimension == 3 ? 3 : 8),
            "decomposition.subdomains=" + subdomains);
    assertThat(
            Flow.on(
                random.nextInt(1, Math.min(subdomains, 4) + 1),
                random.nextInt(1, 3),
                text,
                overrides))
        .as(text)
        .isEqualTo(Flow.of(text, overrides));
  }

  @Test
  void soDoesTheAutomaticPartitionOfNestedBlocks() {
    String text = Flow.bundled("nested-cylinder");
    assertThat(Flow.on(3, 2, text, "time.end=0.04")).isEqualTo(Flow.of(text, "time.end=0.04"));
  }
}
