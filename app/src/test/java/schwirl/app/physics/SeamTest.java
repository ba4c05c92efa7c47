package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import schwirl.solver.grid.Side;

/** Grids that do not match, under every coupling. */
class SeamTest {
  private static final String LOCKSTEP = "decomposition.coupling=lockstep";

  /**
   * Ratios that are not whole, a junction in the middle of a cell, a block over another, and
   * periodic sides that differ.
   */
  private static String box(int dimension, String density, String velocity, String pressure) {
    String[][] blocks = {
      {"[0, 2], cells = 8", "[0, 4], cells = 16", "4"},
      {"[2, 4], cells = 11", "[0, 1.7], cells = 10, grading = 1.3", "5"},
      {"[2, 4], cells = 7", "[1.7, 4], cells = 7", "3"},
      {"[0.5, 1.5], cells = 14", "[1, 2.5], cells = 19", "7"}
    };
    StringBuilder text = new StringBuilder();
    for (String[] block : blocks) {
      text.append(
          "[[block]]\nx = { range = %s }\ny = { range = %s }\n".formatted(block[0], block[1]));
      text.append(dimension == 3 ? "z = { range = [0, 1], cells = %s }\n".formatted(block[2]) : "");
    }
    text.append(
        "[initial]\ndensity = '%s'\nvelocity = %s\npressure = '%s'\n[boundary]\n"
            .formatted(density, Collections.nCopies(dimension, "'" + velocity + "'"), pressure));
    Side.all(dimension).forEach(side -> text.append(side.key()).append(" = 'periodic'\n"));
    return text
        + "[gas]\nviscosity = 0.002\n[time]\nend = %s\n[decomposition]\ncoupling = 'waveform'\n"
            .formatted(dimension == 3 ? 0.12 : 1);
  }

  private static String waves(int dimension) {
    return box(
        dimension,
        "1 + 0.3 * sin(pi * x / 2) * cos(pi * y + 2 * pi * z)",
        "0.5 + 0.2 * sin(pi * (x + y) / 2)",
        "1 + 0.2 * cos(pi * y / 2)");
  }

  static Stream<List<String>> couplings() {
    return Stream.of(
        List.of(LOCKSTEP),
        List.of("decomposition.local_steps=window"),
        List.of("decomposition.local_steps=off"),
        List.of(
            "decomposition.local_steps=window",
            "decomposition.subdomains=12",
            "time.integrator=rk3"),
        List.of(
            "decomposition.local_steps=iteration",
            "decomposition.subdomains=12",
            "decomposition.ordering=red-black",
            "time.integrator=rk4"));
  }

  @ParameterizedTest
  @MethodSource("couplings")
  void massMomentumAndEnergyAreConservedAcrossNonMatchingInterfaces(List<String> coupling) {
    for (int dimension = 2; dimension <= 3; dimension++) {
      assertThat(Flow.of(waves(dimension), Flow.with(coupling)).drift()).isLessThan(1e-14);
      assertThat(
              Flow.of(
                      waves(dimension),
                      Flow.with(coupling, "decomposition.conservative=false", "time.end=0.06"))
                  .drift())
          .isGreaterThan(1e-6);
    }
  }

  @ParameterizedTest
  @MethodSource("couplings")
  void aUniformFlowStaysUniform(List<String> coupling) {
    for (int dimension = 2; dimension <= 3; dimension++) {
      Flow flow = Flow.of(box(dimension, "1.3", "0.7", "0.9"), Flow.with(coupling));
      assertThat(
              flow.max(
                  cell ->
                      Math.abs(cell.get(DENSITY) - 1.3)
                          + Math.abs(cell.get(PRESSURE) - 0.9)
                          + Math.abs(cell.get(VELOCITY) - 0.7)))
          .isLessThan(1e-13);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("couplings")
  void noiseDecays(List<String> coupling) {
    String noise = "1e-4 * sin(1e4 * x * x + 3e4 * y * y)";
    for (String limiter : List.of("none", "van-leer")) {
      IntToDoubleFunction swing =
          end -> {
            Flow flow =
                Flow.of(
                    box(2, "1 + " + noise, "0.2 + " + noise, "1 - " + noise),
                    Flow.with(
                        coupling,
                        "gas.viscosity=0",
                        "time.end=" + end,
                        "scheme.limiter=" + limiter));
            double mean = flow.mean(cell -> cell.get(PRESSURE));
            return flow.mean(cell -> Math.abs(cell.get(PRESSURE) - mean));
          };
      assertThat(swing.applyAsDouble(12)).isLessThan(0.8 * swing.applyAsDouble(1));
    }
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "lockstep,window,auto",
    "waveform,off,4",
    "waveform,window,auto",
    "waveform,window,4",
    "waveform,iteration,4"
  })
  void theVortexConvergesAtSecondOrderAcrossFourBlocks(
      String coupling, String level, String subdomains) {
    IntToDoubleFunction error =
        n ->
            Flow.of(
                    Flow.bundled("four-block-vortex"),
                    "constants.n=" + n,
                    "time.end=1.5",
                    "decomposition.coupling=" + coupling,
                    "decomposition.local_steps=" + level,
                    "decomposition.subdomains=" + subdomains)
                .errors()
                .getFirst();
    assertThat(Flow.order(error.applyAsDouble(20), error.applyAsDouble(40))).isGreaterThan(1.8);
  }

  /** The exact solution is a decaying sine. Its stresses cross every seam and corner. */
  @Test
  void aViscousShearWaveConvergesAtSecondOrder() {
    String text = Flow.bundled("four-block-vortex");
    String wave = "0.01 * sin(pi * (x + y) / 5) * exp(-2 * 0.2 * (pi / 5)^2 * t)";
    IntToDoubleFunction error =
        n ->
            Flow.of(
                    text,
                    "constants.n=" + n,
                    "time.end=1",
                    "gas.viscosity=0.2",
                    "initial.density=1",
                    "initial.pressure=1",
                    "initial.velocity=['%s', '-%s']".formatted(wave, wave),
                    "exact.velocity=['%s', '-%s']".formatted(wave, wave))
                .errors()
                .getLast();
    assertThat(Flow.order(error.applyAsDouble(10), error.applyAsDouble(20))).isGreaterThan(1.8);
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("couplings")
  void aMach10ShockCrossesA3To1InterfaceBothWaysAndArrivesOnTime(List<String> coupling) {
    for (String end : List.of("0.1", "0.21")) {
      Flow flow =
          Flow.of(
              Flow.bundled("shock-interface"),
              Flow.with(coupling, "constants.n=10", "time.end=" + end));
      double exact = 0.5 + 10 * Double.parseDouble(end);
      double cell = 0.05;
      assertThat(flow.cells())
          .allSatisfy(
              each -> {
                assertThat(each.get(DENSITY)).isBetween(1.35, 8.4);
                assertThat(each.get(PRESSURE)).isBetween(0.95, 123.0);
                if (Math.abs(each.at().x() - exact) > cell) {
                  assertThat(each.get(DENSITY) > 4.7).isEqualTo(each.at().x() < exact);
                }
              });
    }
  }

  @net.jqwik.api.Tag("long")
  @Property(seed = "21", tries = 50)
  void lockstepGivesTheSameBitsForAnyCutOfAnyBlocks(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    String text = RandomCase.unmatched(seed, dimension, false);
    Assume.that(Flow.isValid(text));
    Flow whole = Flow.of(text, "decomposition.subdomains=1");
    Random random = new Random(seed);
    int subdomains = random.nextInt(1, Math.min(whole.cells().size(), 60) + 1);
    assertThat(
            Flow.on(
                random.nextInt(1, Math.min(subdomains, 4) + 1),
                random.nextInt(1, 4),
                text,
                "decomposition.subdomains=" + subdomains))
        .as(text)
        .isEqualTo(whole);
  }

  @net.jqwik.api.Tag("long")
  @Property(seed = "22", tries = 60)
  void aClosedBoxOfAnyBlocksKeepsItsMassAndEnergy(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int dimension,
      @ForAll boolean lockstep) {
    String text = RandomCase.unmatched(seed, dimension, true);
    Assume.that(Flow.isValid(text));
    Random random = new Random(seed);
    long subdomains = random.nextLong(1, Math.min(Flow.read(text).mesh().cells(), 20) + 1);
    Flow flow =
        Flow.of(
            text,
            Flow.with(
                lockstep ? List.of() : RandomCase.waveform(random),
                "time.max_steps=" + (dimension == 3 ? 3 : 12),
                "decomposition.subdomains=" + subdomains));
    for (int variable : List.of(DENSITY, ENERGY)) {
      assertThat(flow.end().totals().get(variable) / flow.start().totals().get(variable))
          .as(text)
          .isCloseTo(1, within(1e-13));
    }
  }
}
