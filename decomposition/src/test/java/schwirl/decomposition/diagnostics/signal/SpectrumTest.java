package schwirl.decomposition.diagnostics.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SpectrumTest {
  private static Spectrum of(double[] time, DoubleUnaryOperator signal) {
    return new Spectrum(time, Arrays.stream(time).map(signal).toArray());
  }

  private static double[] times(double end, DoubleUnaryOperator step) {
    return DoubleStream.iterate(0, t -> t <= end, t -> t + step.applyAsDouble(t)).toArray();
  }

  private static double sine(double frequency, double t) {
    return Math.sin(2 * Math.PI * frequency * t + 1);
  }

  @Property(seed = "12", tries = 20)
  void theStrongerOfTwoSinesIsFoundOverAnyNumberOfCyclesOnUnevenSteps(
      @ForAll @DoubleRange(min = 20, max = 900) double cycles,
      @ForAll @DoubleRange(min = -9, max = 9) double decades) {
    double frequency = Math.pow(10, decades);
    Random random = new Random(3);
    double[] time = times(cycles / frequency, _ -> (0.02 + 0.06 * random.nextDouble()) / frequency);
    Spectrum spectrum =
        of(time, t -> 1e5 + 2 * sine(frequency, t) + 1.9 * sine(0.41 * frequency, t));
    assertThat(spectrum.peak() / frequency).isCloseTo(1, within(0.01 / cycles));
    assertThat(spectrum.amplitude(frequency)).isCloseTo(2, withinPercentage(1));
    assertThat(spectrum.amplitude(0.41 * frequency)).isCloseTo(1.9, withinPercentage(1));
  }

  @Test
  void aFewSamplesToACycleAreEnough() {
    Spectrum spectrum = of(times(500, _ -> 0.3), t -> sine(1, t) + 0.9 * sine(0.1, t));
    assertThat(spectrum.peak()).isCloseTo(1, within(1e-6));
    assertThat(spectrum.amplitude(1)).isCloseTo(1, withinPercentage(1));
  }

  @Test
  void tinyStepsAtTheStartRaiseNoAlias() {
    double[] time = times(300, t -> t < 10 ? 1e-4 : 0.2);
    assertThat(of(time, t -> sine(1, t)).peak()).isCloseTo(1, within(1e-5));
  }

  @Test
  void aLongSignalKeepsItsFastestOscillationInAShortList() {
    Spectrum spectrum = of(times(150_000, _ -> 0.25), t -> sine(1, t) + 0.5 * sine(0.001, t));
    assertThat(spectrum.peak()).isCloseTo(1, within(1e-6));
    assertThat(spectrum.frequencies()).isSorted().hasSizeLessThan(5000);
    assertThat(Arrays.stream(spectrum.frequencies()).map(spectrum::amplitude).max().orElseThrow())
        .isBetween(0.84, 1.02);
  }

  @Test
  void aFlatOrTooShortSignalHasNoPeak() {
    assertThat(of(times(10, _ -> 0.1), _ -> 0.3).peak()).isNaN();
    for (double[] time : new double[][] {{1}, {1, 2}, {1, 1, 1}}) {
      assertThat(of(time, t -> t).peak()).isNaN();
      assertThat(of(time, t -> t).frequencies()).isEmpty();
    }
  }
}
