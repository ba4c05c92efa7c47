package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.app.Runs;

class SameBitsTest {
  /** A blast into a near vacuum with no limiter, which spoils cells. */
  static final String BLAST =
      """
      [[block]]
      x = { range = [0, 1], cells = 12 }
      y = { range = [0, 1], cells = 10 }
      [initial]
      density = "if(x + y < 0.8, 1, 1e-3)"
      velocity = ["if(x < 0.5, -4, 4)", 1]
      pressure = "if(x + y < 0.8, 10, 1e-6)"
      [boundary]
      x_min = "periodic"
      x_max = "periodic"
      y_min = "slip"
      y_max = "slip"
      [scheme]
      limiter = "none"
      [time]
      end = 1
      max_steps = 30
      """;

  @Property(seed = "11", tries = 200)
  void anyCutOnAnyRanksAndThreadsGivesTheSameBits(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    String text = RandomCase.of(seed, dimension, false);
    Flow whole = Flow.of(text, "decomposition.subdomains=1");
    Random random = new Random(seed);
    int subdomains = random.nextInt(1, Math.min(whole.cells().size(), 60) + 1);
    int ranks = random.nextInt(1, Math.min(subdomains, 4) + 1);
    assertThat(Flow.on(ranks, random.nextInt(1, 4), text, "decomposition.subdomains=" + subdomains))
        .as(text)
        .isEqualTo(whole);
  }

  /**
   * At Mach 3 the walls and solids raise shocks, whose faces blend their flux by the cells around
   * them.
   */
  @Property(seed = "13", tries = 60)
  void norDoStrongShocksDependOnTheCut(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 3) int dimension) {
    String text = RandomCase.of(seed, dimension, true);
    List<String> fast =
        List.of(
            "scheme.flux=hllc",
            "initial.velocity=" + Collections.nCopies(dimension, "'2 + sin(3 * x + 2 * y + z)'"));
    Flow whole = Flow.of(text, Flow.with(fast, "decomposition.subdomains=1"));
    assertThat(
            Flow.on(
                2,
                1,
                text,
                Flow.with(fast, "decomposition.subdomains=" + Math.min(whole.cells().size(), 40))))
        .as(text)
        .isEqualTo(whole);
  }

  /** With a subdomain for each cell, every face of a cell that falls back is a cut. */
  @ParameterizedTest
  @CsvSource({"120,1,2", "120,3,1", "7,2,2"})
  void aCutThroughCellsThatFallBackToFirstOrderChangesNothing(
      int subdomains, int ranks, int threads) {
    Flow whole = Flow.of(BLAST);
    assertThat(whole.progress().firstOrderSteps()).isPositive();
    assertThat(Flow.on(ranks, threads, BLAST, "decomposition.subdomains=" + subdomains))
        .isEqualTo(whole);
    assertConserved(whole);
  }

  @net.jqwik.api.Tag("long")
  @Property(seed = "12", tries = 60)
  void aClosedBoxKeepsItsMassAndEnergy(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    assertConserved(
        Flow.of(
            RandomCase.of(seed, dimension, true),
            "time.max_steps=" + (dimension == 3 ? 20 : 300),
            "time.end=1e3"));
  }

  private static void assertConserved(Flow flow) {
    for (int variable : List.of(DENSITY, ENERGY)) {
      assertThat(flow.end().totals().get(variable) / flow.start().totals().get(variable))
          .isCloseTo(1, within(1e-13));
    }
  }

  @Test
  void theForcesOnSolidsAreTheMomentumThatTheGasLoses() {
    String text =
        Flow.bundled("isentropic-vortex")
            + "[[solid]]\nx = [0, 1]\ny = [-1, 2]\n[[solid]]\nx = [-2, -2]\ny = [0, 3]\n";
    Flow flow =
        Flow.of(
            text,
            "constants.n=20",
            "gas.viscosity=0.1",
            "time.integrator=euler",
            "time.step=0.01",
            "time.max_steps=1");
    for (int axis = 0; axis < 2; axis++) {
      double force =
          flow.start().forces().getFirst().get(axis) + flow.start().forces().getLast().get(axis);
      assertThat(
              (flow.start().totals().get(MOMENTUM + axis)
                      - flow.end().totals().get(MOMENTUM + axis))
                  / 0.01)
          .isCloseTo(force, within(1e-9));
      assertThat(Math.abs(force)).isGreaterThan(0.1);
    }
  }

  @Test
  void aPatchOverAWholeSideIsThatSidesCondition() {
    String patched = Runs.WAKE + "[[patch]]\nside = 'y_max'\ntype = 'wall'\n";
    Flow wall = Flow.of(Runs.WAKE, "boundary.y_max=wall");
    assertThat(Flow.of(patched)).isEqualTo(wall);
    assertThat(Flow.of(patched, "patch.x=[0, 2]"))
        .isNotEqualTo(wall)
        .isNotEqualTo(Flow.of(Runs.WAKE));
  }
}
