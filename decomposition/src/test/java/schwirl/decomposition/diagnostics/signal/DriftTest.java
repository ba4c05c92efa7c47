package schwirl.decomposition.diagnostics.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class DriftTest {
  /** From 0 to 1. */
  private static final double[] TIME =
      IntStream.rangeClosed(0, 4000).mapToDouble(n -> n / 4000.0).toArray();

  private static ForceStatistics of(
      DoubleUnaryOperator drag, DoubleUnaryOperator lift, double noise) {
    return ForceStatistics.of(
        TIME,
        Arrays.stream(TIME).map(drag).toArray(),
        Arrays.stream(TIME).map(lift).toArray(),
        noise);
  }

  private static double sine(double cycles, double t) {
    return Math.sin(2 * Math.PI * cycles * t + cycles);
  }

  @Property(seed = "1", tries = 100)
  void aLiftThatGrowsOrDecaysHasNoFrequency(
      @ForAll @DoubleRange(min = 4, max = 100) double cycles,
      @ForAll @DoubleRange(min = 1.5, max = 30) double factor,
      @ForAll boolean grows) {
    ForceStatistics found = of(_ -> 1, t -> Math.pow(factor, grows ? t : -t) * sine(cycles, t), 0);
    assertThat(found.sheds()).isFalse();
    assertThat(found.liftDrift().orElseThrow().late() > found.liftDrift().orElseThrow().early())
        .isEqualTo(grows);
  }

  @Property(seed = "2", tries = 100)
  void settledSheddingHasNoDrift(@ForAll @DoubleRange(min = 2.5, max = 200) double cycles) {
    ForceStatistics found =
        of(t -> 0.01 + 0.3 * sine(2 * cycles, t), t -> 0.2 + sine(cycles, t), 0);
    assertThat(found.sheds()).isTrue();
    assertThat(found.liftDrift()).isEmpty();
    assertThat(found.dragDrift()).isEmpty();
  }

  @Property(seed = "3", tries = 100)
  void aSwingThatComesAndGoesIsNoDrift(@ForAll @DoubleRange(min = 3, max = 9) double beats) {
    ForceStatistics found =
        of(t -> 1 + 0.1 * sine(beats, t), t -> (1 + 0.3 * sine(beats, t)) * sine(60, t), 0);
    assertThat(found.sheds()).isTrue();
    assertThat(found.dragDrift()).isEmpty();
  }

  @Test
  void aFaintRippleThatDiesAwayOnALargeLiftIsNeitherSheddingNorDrift() {
    DoubleUnaryOperator ripple = t -> 7e-4 * Math.pow(2, -t) * sine(12, t);
    assertThat(of(_ -> 1, ripple, 0).liftDrift()).isPresent();
    ForceStatistics found = of(_ -> 1, t -> ripple.applyAsDouble(t) - 0.68, 0);
    assertThat(found.liftDrift()).isEmpty();
    assertThat(found.sheds()).isFalse();
  }

  @Test
  void aDriftingDragIsFoundWithSheddingAndWithout() {
    for (double lift : new double[] {0, 0.3}) {
      Drift drift = of(t -> 0.07 - 0.03 * t, t -> lift * sine(6, t), 0).dragDrift().orElseThrow();
      assertThat(drift.early()).isCloseTo(0.065, within(1e-3));
      assertThat(drift.late()).isCloseTo(0.045, within(1e-3));
    }
    assertThat(of(t -> 1 + 0.01 * t, _ -> 0, 0).dragDrift()).isEmpty();
  }

  @Test
  void roundingErrorsAboutZeroAreNeitherSheddingNorDrift() {
    Random random = new Random(4);
    DoubleUnaryOperator drag = t -> 1e-15 * (t + 0.1 * random.nextDouble());
    DoubleUnaryOperator lift = t -> 1e-15 * t * sine(9, t);
    assertThat(of(drag, lift, 0).dragDrift()).isPresent();
    ForceStatistics found = of(drag, lift, 1e-10);
    assertThat(found.sheds()).isFalse();
    assertThat(found.liftDrift()).isEmpty();
    assertThat(found.dragDrift()).isEmpty();
  }
}
