package schwirl.decomposition.diagnostics.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;
import schwirl.decomposition.stepping.RunProgress.Settling;

class SettlingDetectorTest {
  private static final int PERIODS = 10;
  private static final double LIMIT = 1000;
  private static final double STEP = 0.083;
  private static final SettlingDetector.Goal GOAL =
      new SettlingDetector.Goal(PERIODS, 0, LIMIT, 10);

  /**
   * The exact solution of the Stuart-Landau equation, which a wake obeys near its onset. The
   * amplitude tends to 1, and the frequency rises by a fifth to 1/6 as it does.
   */
  private record Wake(double growth, double seed) {
    double amplitude(double t) {
      return 1 / Math.sqrt(1 + (1 / (seed * seed) - 1) * Math.exp(-2 * growth * t));
    }

    double phase(double t) {
      double squares = t - (Math.log(amplitude(t)) - Math.log(seed)) / growth;
      return 2 * Math.PI / 6 * (0.8 * t + 0.2 * squares);
    }

    double lift(double t) {
      return 0.3 * amplitude(t) * (Math.sin(phase(t)) + 0.1 * Math.sin(3 * phase(t) + 1));
    }

    /** When the period comes within 0.1% of its last value, and so the amplitude within 1%. */
    double settles() {
      return Math.log(200 / (seed * seed)) / (2 * growth);
    }
  }

  private record End(double time, Settling settling) {}

  private static End watch(
      SettlingDetector.Goal goal, boolean restarts, DoubleUnaryOperator... lifts) {
    Settling settling = Settling.NONE;
    SettlingDetector detector = new SettlingDetector(goal, lifts.length, false, 0, settling);
    for (int n = 1; ; n++) {
      double t = STEP * (n + 0.3 * Math.sin(0.01 * n));
      if (restarts && n % 7 == 0) {
        detector = new SettlingDetector(goal, lifts.length, false, t, settling);
      }
      settling =
          detector.add(
              t,
              Arrays.stream(lifts)
                  .map(lift -> new SettlingDetector.Load(1.3, lift.applyAsDouble(t), 1e-9))
                  .toList());
      if (settling.steady() || t >= Math.min(goal.limit(), settling.after(goal.periods()))) {
        return new End(t, settling);
      }
    }
  }

  private static End watch(DoubleUnaryOperator... lifts) {
    return watch(GOAL, false, lifts);
  }

  @Property(seed = "15", tries = 40)
  void aGrowingWakeEndsWithItsLastPeriodAndAmplitudeAndLittleWaste(
      @ForAll @DoubleRange(min = 0.02, max = 0.15) double growth,
      @ForAll @IntRange(min = 1, max = 4) int decades,
      @ForAll @DoubleRange(min = -2, max = 2) double meanLift,
      @ForAll @DoubleRange(min = 0, max = 0.005) @Scale(4) double ripple,
      @ForAll @DoubleRange(min = 6, max = 14) double pitch) {
    Wake wake = new Wake(growth, Math.pow(10, -decades));
    End end =
        watch(
            t ->
                meanLift
                    + wake.lift(t)
                    + (ripple * wake.amplitude(t) + Math.exp(-t / 5)) * Math.sin(pitch * t));
    double from = end.settling.from();
    assertThat(end.settling.periods(end.time)).isEqualTo(PERIODS);
    assertThat((wake.phase(end.time) - wake.phase(from)) / (end.time - from))
        .isCloseTo(2 * Math.PI / 6, withinPercentage(0.1));
    assertThat(wake.amplitude(from)).isGreaterThan(0.99);
    assertThat(from).isLessThan(wake.settles() + 12 * 6);
  }

  @Test
  void aPairWaitsForItsSlowerBodyAndNotForOneThatDoesNotShed() {
    Wake fast = new Wake(0.15, 0.1);
    Wake slow = new Wake(0.03, 1e-3);
    End end = watch(fast::lift, t -> 0.5 * slow.lift(t + 2), t -> 1e-3 * Math.sin(0.1 * t * t));
    assertThat(end.settling.from()).isBetween(slow.settles() - 30, slow.settles() + 30);
    assertThat(watch(fast::lift).time).isLessThan(end.settling.from());
  }

  @Test
  void aSwingThatGrowsByOnePercentInACycleIsNotPeriodic() {
    End end = watch(t -> 1e-3 * Math.exp(0.01 * t / 6) * Math.sin(t));
    assertThat(end.time).isGreaterThanOrEqualTo(LIMIT);
  }

  @Test
  void aDyingSwingEndsAsSteadyAndAHiddenGrowingOneDoesNot() {
    End end = watch(t -> 0.1 * Math.exp(-0.02 * t) * Math.sin(t));
    assertThat(end.settling.steady()).isTrue();
    assertThat(0.1 * Math.exp(-0.02 * end.settling.from())).isBetween(1e-6, 1.5e-4);
    assertThat(watch(new Wake(0.05, 1e-10)::lift).settling.steady()).isFalse();
  }

  @Test
  void aBeatMeetsTheLimitWithAveragesOfSomeLength() {
    End end = watch(t -> Math.sin(t) + 0.3 * Math.sin(1.171 * t));
    assertThat(end.time).isGreaterThanOrEqualTo(LIMIT);
    assertThat(LIMIT - end.settling.from()).isBetween(9 * 6.0, 13 * 6.0);
  }

  @Test
  void theAveragesBeginNoSoonerThanAsked() {
    End end = watch(new SettlingDetector.Goal(3, 200, LIMIT, 10), false, Math::sin);
    assertThat(end.settling.from()).isBetween(200.0, 200 + 2 * STEP);
    assertThat(end.time).isCloseTo(200 + 6 * Math.PI, within(3 * STEP));
  }

  @Test
  void itsMemoryIsItsWholeState() {
    Wake wake = new Wake(0.1, 0.01);
    assertThat(watch(GOAL, true, wake::lift, t -> wake.lift(t + 1)))
        .isEqualTo(watch(wake::lift, t -> wake.lift(t + 1)));
  }
}
