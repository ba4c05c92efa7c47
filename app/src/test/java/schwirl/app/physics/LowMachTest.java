package schwirl.app.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LowMachTest {
  private static Flow turn(String... overrides) {
    return Flow.of(Flow.bundled("gresho"), Flow.with(List.of("constants.n=32"), overrides));
  }

  /** The share of its kinetic energy that the vortex loses. */
  private static double loss(Flow flow) {
    ToDoubleFunction<Flow.Cell> energy =
        cell ->
            cell.get(DENSITY)
                * (cell.get(VELOCITY) * cell.get(VELOCITY)
                    + cell.get(VELOCITY + 1) * cell.get(VELOCITY + 1));
    return 1 - flow.mean(energy) / turn("time.end=0").mean(energy);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"hllc,none", "hllc,van-leer", "van-leer,none"})
  void greshosVortexLosesNoMoreAtALowerMachNumber(String flux, String limiter) {
    List<String> scheme = List.of("scheme.flux=" + flux, "scheme.limiter=" + limiter);
    Flow slow = turn(Flow.with(scheme));
    double faster = loss(turn(Flow.with(scheme, "constants.mach=0.1")));
    assertThat(loss(slow)).isPositive().isCloseTo(faster, withinPercentage(10));
    // The exact pressure spans 0.773, and its checkerboard part is nearly nothing.
    assertThat(slow.max(cell -> cell.get(PRESSURE)) + slow.max(cell -> -cell.get(PRESSURE)))
        .isBetween(0.6, 0.85);
    assertThat(
            Math.abs(
                slow.mean(
                    cell ->
                        cell.get(PRESSURE)
                            * Math.signum(
                                Math.sin(32 * Math.PI * cell.at().x())
                                    * Math.sin(32 * Math.PI * cell.at().y())))))
        .isLessThan(1e-5);
  }

  @Test
  void withoutTheCorrectionItLosesFarMore() {
    assertThat(loss(turn("scheme.low_mach=false")))
        .isGreaterThan(5 * loss(turn("constants.mach=0.1")));
  }

  @Tag("long")
  @Test
  void implicitStepsAtFiftyTimesTheExplicitLimitLoseTheSame() {
    assertThat(loss(turn("time.integrator=bdf2", "time.cfl=40")))
        .isCloseTo(loss(turn()), withinPercentage(10));
  }

  @Test
  void aShockTubeIsNoWorse() {
    assertThat(Flow.of(Flow.bundled("sod"), "scheme.low_mach=true").errors().getFirst())
        .isLessThan(1.1 * Flow.of(Flow.bundled("sod")).errors().getFirst());
  }
}
