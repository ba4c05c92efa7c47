package schwirl.analysis.study.convergence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvSource;

class GridConvergenceTest {
  private static final double NOISE = 1e-11;

  /** On grids whose cells double in size. */
  private static List<GridConvergence.Sample> doubling(double interval, String values) {
    double[] numbers = Arrays.stream(values.split(" ")).mapToDouble(Double::parseDouble).toArray();
    return IntStream.range(0, numbers.length)
        .mapToObj(n -> new GridConvergence.Sample(1 << n, numbers[n], interval))
        .toList();
  }

  /** The three columns of the worked example in Celik and others (2008), to the digits printed. */
  @ParameterizedTest
  @CsvSource({
    "18000, 8000, 4500, 6.063, 5.972, 5.863, 1.53, 6.1685, 2.2, ASYMPTOTIC",
    "18000, 4500, 980, 10.7880, 10.7250, 10.6050, 0.75, 10.8801, 1.1, ASYMPTOTIC",
    "18000, 4500, 980, 6.0042, 5.9624, 6.0909, 1.51, 6.0269, 0.5, OSCILLATING"
  })
  void thePublishedExampleIsReproduced(ArgumentsAccessor row) {
    GridConvergence found =
        GridConvergence.of(
            IntStream.range(0, 3)
                .mapToObj(
                    n ->
                        new GridConvergence.Sample(
                            1 / Math.sqrt(row.getDouble(n)), row.getDouble(3 + n), Double.NaN))
                .toList(),
            NOISE,
            2);
    assertThat(found.order()).isCloseTo(row.getDouble(6), within(0.005));
    assertThat(found.extrapolated()).isCloseTo(row.getDouble(7), within(1e-4));
    assertThat(100 * found.gci()).isCloseTo(row.getDouble(8), within(0.05));
    assertThat(found.behaviour().name()).isEqualTo(row.getString(9));
  }

  @Property(seed = "15", tries = 200)
  void aPowerLawGivesItsOrderAndItsLimitAtAnyRatiosAndInAnyUnits(
      @ForAll @DoubleRange(min = 0.55, max = 2.95) double order,
      @ForAll @DoubleRange(min = 1.1, max = 4) double fine,
      @ForAll @DoubleRange(min = 1.1, max = 4) double coarse,
      @ForAll @DoubleRange(min = -12, max = 12) double exponent,
      @ForAll boolean fromAbove) {
    double limit = Math.pow(10, exponent);
    double error = (fromAbove ? 0.01 : -0.01) * limit;
    // The fourth grid is far off, and must not count.
    List<GridConvergence.Sample> samples =
        DoubleStream.of(1, fine, fine * coarse, 100)
            .mapToObj(
                size ->
                    new GridConvergence.Sample(
                        size, size == 100 ? 0 : limit + error * Math.pow(size, order), Double.NaN))
            .toList();
    GridConvergence found = GridConvergence.of(samples, NOISE * limit, 2);
    assertThat(found.behaviour()).isEqualTo(GridBehaviour.ASYMPTOTIC);
    assertThat(found.order()).isCloseTo(order, within(1e-8));
    assertThat(found.extrapolated()).isCloseTo(limit, withinPercentage(1e-7));
    assertThat(found.uncertainty()).isCloseTo(1.25 * Math.abs(error), withinPercentage(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "1.01 1.04 1.16, 0.001, ASYMPTOTIC",
    "1.01 1.04 1.16, 0.025, WITHIN_INTERVALS",
    "1.01 0.96 1.16, 0, OSCILLATING",
    "1.16 0.96 1.01, 0, OSCILLATING",
    "1.16 1.04 1.01, 0, DIVERGING",
    "1.25 1.5 1.75, 0, DIVERGING",
    "1.1 1.2 1.2, 0, DIVERGING",
    "1.001 1.002 1.1, 0, IMPLAUSIBLE_ORDER",
    "1.2 1.2 1.1, 0, IMPLAUSIBLE_ORDER",
    "1.1 1.2 1.31, 0, IMPLAUSIBLE_ORDER",
    "1e-15 4e-15 16e-15, 0, UNCHANGED",
    "1.01 1.04, 0, TWO_GRIDS",
    "1.01 1.04 NaN, 0, TWO_GRIDS",
    "NaN 1.04 1.16, 0, TOO_FEW_VALUES",
    "1.01, 0, TOO_FEW_VALUES"
  })
  void gridsOutsideTheAsymptoticRangeAreToldFromThoseInIt(
      String values, double interval, GridBehaviour expected) {
    assertThat(GridConvergence.of(doubling(interval, values), NOISE, 2).behaviour())
        .isEqualTo(expected);
  }

  @Test
  void aDivergenceHasNoLimitAndAnImplausibleOrderNoSmallErrorBar() {
    GridConvergence diverging = GridConvergence.of(doubling(0, "1.16 1.04 1.01"), NOISE, 2);
    assertThat(diverging.order()).isCloseTo(-2, within(1e-9));
    assertThat(diverging.extrapolated()).isNaN();
    assertThat(GridConvergence.of(doubling(0, "1.001 1.002 1.1"), NOISE, 2).uncertainty())
        .isCloseTo(0.099, within(1e-12));
  }

  @Test
  void twoGridsAssumeTheSchemesOrderWithThriceTheMargin() {
    GridConvergence found = GridConvergence.of(doubling(0, "1.01 1.04"), NOISE, 2);
    assertThat(found.order()).isNaN();
    assertThat(found.extrapolated()).isCloseTo(1, within(1e-12));
    assertThat(found.gci()).isCloseTo(0.03 / 1.01, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({
    "0.01 0.04 0.15, 2, ASYMPTOTIC",
    "0.01 0.04 0.06, 2, DRIFTING_ORDER",
    "0.01 0.08, 3, TWO_GRIDS",
    "0.02 0.01 0.04, -1, DIVERGING"
  })
  void anErrorNormTakesItsOrderFromItsLimitOfZero(
      String values, double order, GridBehaviour expected) {
    GridConvergence found = GridConvergence.ofError(doubling(0, values), NOISE);
    assertThat(found.order()).isCloseTo(order, within(1e-12));
    assertThat(found.behaviour()).isEqualTo(expected);
  }
}
