package schwirl.decomposition.diagnostics.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunningAveragesTest {
  private static RunningAverages of(int samples, DoubleUnaryOperator signal) {
    RunningAverages averages = new RunningAverages();
    for (int n = 0; n <= samples; n++) {
      double share = (double) n / samples;
      double time = share + 0.02 * Math.sin(2 * Math.PI * share);
      averages.add(time, signal.applyAsDouble(time));
    }
    return averages;
  }

  /** The long signals outgrow what is kept, and the last swings too fast for means of blocks. */
  @ParameterizedTest
  @CsvSource({"300, 7", "300000, 5", "300000, 40000"})
  void aSmallSineOnALargeMeanGivesItsFrequencyAndRms(int samples, double frequency) {
    RunningAverages found = of(samples, t -> 1e5 + 1e-3 * Math.sin(2 * Math.PI * frequency * t));
    assertThat(found.mean()).isCloseTo(1e5, within(1e-7));
    assertThat(found.rms()).isCloseTo(1e-3 / Math.sqrt(2), withinPercentage(0.1));
    assertThat(found.frequency(1e-5)).isCloseTo(frequency, withinPercentage(0.1));
  }

  @Test
  void aTrendAPulseAndRoundingHaveNoFrequency() {
    assertThat(of(500, t -> Math.exp(-3 * t)).frequency(0)).isNaN();
    assertThat(of(500, t -> Math.exp(-400 * (t - 0.4) * (t - 0.4))).frequency(0)).isNaN();
    assertThat(of(500, t -> 1 + 1e-15 * Math.sin(99 * t)).frequency(1e-10)).isNaN();
  }

  @Test
  void theImpulseOfFriedlandersWaveIsThatOfItsPositivePhase() {
    Peaks peaks = new Peaks(OptionalDouble.empty());
    for (int n = -1000; n <= 5000; n++) {
      double t = n / 1000.0 + 0.0005;
      peaks.add(t, 100 + (t < 0 ? 0 : 50 * (1 - t) * Math.exp(-t)));
    }
    assertThat(peaks.impulse()).isCloseTo(50 / Math.E, withinPercentage(0.01));
    assertThat(peaks.min()).isCloseTo(100 - 50 * Math.exp(-2), within(1e-4));
    assertThat(peaks.timeOfMax()).isCloseTo(0, within(1e-3));
    assertThat(peaks.unresolved()).isTrue();
  }
}
