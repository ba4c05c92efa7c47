package schwirl.analysis.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThinnedCurveTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 1500, 1501, 3000, 3001, 4097, 100_003})
  void itKeepsTheEndsAndTheExtremesAndInventsNoPoint(int length) {
    double[] x = IntStream.range(0, length).asDoubleStream().toArray();
    double[] y = new Random(length).doubles(length).toArray();
    Plot.Curve thin = ThinnedCurve.of("", x, y);

    assertThat(thin.x()).isSorted().doesNotHaveDuplicates().startsWith(0).endsWith(length - 1);
    assertThat(thin.x().length).isBetween(Math.min(length, 1500), 3002);
    assertThat(thin.y())
        .containsExactly(Arrays.stream(thin.x()).map(at -> y[(int) at]).toArray())
        .contains(Arrays.stream(y).min().orElseThrow(), Arrays.stream(y).max().orElseThrow());
  }

  /** Taking every 512th or 1024th point of this wave would give a level line. */
  @Test
  void aFastWaveFillsItsBandAllAlong() {
    double[] x = IntStream.range(0, 1 << 20).asDoubleStream().toArray();
    double[] thin =
        ThinnedCurve.of("", x, Arrays.stream(x).map(at -> Math.sin(at * Math.PI / 8)).toArray())
            .y();
    for (int n = 1; n < thin.length - 2; n += 2) {
      assertThat(Math.abs(thin[n] - thin[n + 1])).isGreaterThan(1.999);
    }
  }
}
