package schwirl.decomposition.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaveformTest {
  private static Waveform of(DoubleUnaryOperator signal, double lastStep, int steps) {
    Waveform waveform = new Waveform(1, 1);
    waveform.open(2, lastStep, 0);
    waveform.data()[waveform.at(-1)] = signal.applyAsDouble(2 - lastStep);
    waveform.data()[waveform.at(0)] = signal.applyAsDouble(2);
    waveform.rewind(0.5);
    for (int step = 1; step <= steps; step++) {
      int at = waveform.extend();
      waveform.data()[at] = signal.applyAsDouble(2 + 0.5 * step);
    }
    return waveform;
  }

  private static double at(Waveform waveform, double time, boolean limited) {
    double[] value = new double[1];
    waveform.valuesAt(time, limited, value);
    return value[0];
  }

  @ParameterizedTest
  @CsvSource({"0.3,1", "0.7,3", "0,2", "0.01,4"})
  void aParabolaIsInterpolatedExactly(double lastStep, int steps) {
    DoubleUnaryOperator parabola = t -> 3 * t * t - t + 1;
    for (double time = 2; time <= 2 + 0.5 * steps; time += 0.0625) {
      assertThat(at(of(parabola, lastStep, steps), time, true))
          .isCloseTo(parabola.applyAsDouble(time), within(1e-13));
    }
  }

  @Test
  void theFirstGuessFollowsTheLastSlope() {
    assertThat(at(of(t -> 4 * t, 0.1, 0), 3, false)).isCloseTo(12, within(1e-13));
    assertThat(at(of(t -> 4 * t, 0, 0), 3, false)).isEqualTo(8);
  }

  @Test
  void aJumpOvershootsOnlyWithoutTheLimiter() {
    Waveform jump = of(t -> t > 2.2 ? 1 : 0, 0.5, 2);
    assertThat(at(jump, 2.75, false)).isGreaterThan(1.1);
    assertThat(at(jump, 2.75, true)).isEqualTo(1);
  }
}
