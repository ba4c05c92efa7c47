package schwirl.analysis.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AxisLimitsTest {
  private static AxisLimits of(Plot.Fit fit, double size, DoubleUnaryOperator value) {
    double[] x = IntStream.rangeClosed(0, 100).asDoubleStream().toArray();
    double[] y = IntStream.rangeClosed(0, 100).asDoubleStream().map(value).toArray();
    return AxisLimits.of(new Plot.Panel("", List.of(new Plot.Curve("", x, y)), fit, size));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1262500, -3, 1e-30, 1e30})
  void roundingIsLevelAndAFaintSoundIsNotInAnyUnits(double level) {
    AxisLimits still = of(Plot.Fit.ALL, 0, x -> level * (1 + 1e-14 * Math.sin(x)));
    assertThat(still.high() - still.low()).isGreaterThan(0.01 * Math.abs(level));
    assertThat(still.remark()).startsWith("Constant");

    AxisLimits sound = of(Plot.Fit.ALL, 0, x -> level * (1 + 1e-9 * Math.sin(x)));
    assertThat((sound.high() - sound.low()) / Math.abs(level)).isBetween(2e-9, 3e-9);
    assertThat(sound.remark()).isEmpty();
  }

  @Test
  void theLiftOfASymmetricBodyIsZero() {
    assertThat(of(Plot.Fit.AFTER_START, 1, x -> 1e-16 * Math.sin(x)).remark())
        .isEqualTo("Constant at 0.");
  }

  @Test
  void aJoltIsNamedOnlyIfItLeavesTheRange() {
    AxisLimits jolted = of(Plot.Fit.AFTER_START, 1, x -> x < 2 ? -70 : Math.sin(x));
    assertThat(jolted.low()).isBetween(-1.2, -1.0);
    assertThat(jolted.remark()).contains("first 5%", "-70");
    assertThat(of(Plot.Fit.AFTER_START, 1, Math::sin).remark()).isEmpty();
  }
}
