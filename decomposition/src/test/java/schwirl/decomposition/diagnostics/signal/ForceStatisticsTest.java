package schwirl.decomposition.diagnostics.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ForceStatisticsTest {
  private static final double[] TIME =
      IntStream.range(0, 3000).mapToDouble(n -> 0.01 * n + 0.004 * Math.sin(n)).toArray();

  private static double[] sampled(DoubleUnaryOperator signal) {
    return Arrays.stream(TIME).map(signal).toArray();
  }

  @Property(seed = "8", tries = 50)
  void aSineGivesItsFrequencyMeanAndRmsWhateverItsPhase(
      @ForAll @DoubleRange(min = 0.12, max = 1) double frequency,
      @ForAll @DoubleRange(min = 0, max = 6) double phase) {
    DoubleUnaryOperator angle = t -> 2 * Math.PI * frequency * t + phase;
    ForceStatistics found =
        ForceStatistics.of(
            TIME,
            sampled(t -> 1.5 + 0.1 * Math.cos(2 * angle.applyAsDouble(t))),
            sampled(t -> 0.3 + 0.2 * Math.sin(angle.applyAsDouble(t))));
    assertThat(found.frequency().value()).isCloseTo(frequency, withinPercentage(0.01));
    assertThat(found.drag().value()).isCloseTo(1.5, within(1e-4));
    assertThat(found.lift().value()).isCloseTo(0.3, within(1e-4));
    assertThat(found.liftRms()).isCloseTo(0.2 / Math.sqrt(2), within(1e-4));
  }

  @Test
  void roundingNoiseAndDriftAreNotShedding() {
    assertThat(ForceStatistics.of(TIME, sampled(_ -> 2), sampled(t -> 1e-14 * Math.sin(t))).sheds())
        .isFalse();
    assertThat(ForceStatistics.of(TIME, sampled(_ -> 2), sampled(t -> Math.exp(-t / 10))).sheds())
        .isFalse();
  }
}
