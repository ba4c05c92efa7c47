package schwirl.decomposition.diagnostics.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
  private static final int TRIALS = 400;
  private static final int SAMPLES_IN_A_PERIOD = 20;

  /** Noise of unit variance that forgets its past over so many samples. */
  private static double[] noise(Random random, int count, double memory) {
    double kept = Math.exp(-1 / memory);
    double[] values = new double[count];
    values[0] = random.nextGaussian();
    for (int n = 1; n < count; n++) {
      values[n] = kept * values[n - 1] + Math.sqrt(1 - kept * kept) * random.nextGaussian();
    }
    return values;
  }

  private static double[] sampled(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  private static double coverage(List<Estimate> estimates, double truth) {
    return estimates.stream()
            .filter(found -> Math.abs(found.value() - truth) <= found.ci95())
            .count()
        / (double) estimates.size();
  }

  /** The median half-width, over the one that the scatter of the trials calls for. */
  private static double excess(List<Estimate> estimates, double truth) {
    double squares =
        estimates.stream()
            .mapToDouble(found -> Math.pow(found.value() - truth, 2))
            .average()
            .orElseThrow();
    return estimates.stream().mapToDouble(Estimate::ci95).sorted().toArray()[estimates.size() / 2]
        / (1.96 * Math.sqrt(squares));
  }

  /** The drag and the frequency wander, with a memory of some periods. */
  @ParameterizedTest
  @CsvSource({"5, 0.2", "10, 0.2", "10, 1", "30, 1", "30, 3", "100, 3"})
  void intervalsCoverTheMeansOfNoisyShedding(int periods, double memory) {
    Random random = new Random(periods);
    int count = (periods + 1) * SAMPLES_IN_A_PERIOD;
    double[] time = sampled(count, n -> n / (double) SAMPLES_IN_A_PERIOD);
    List<Estimate> drags = new ArrayList<>();
    List<Estimate> frequencies = new ArrayList<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      double[] wander = noise(random, count, memory * SAMPLES_IN_A_PERIOD);
      double[] phase =
          sampled(count, n -> 2 * Math.PI * (1 + 0.02 * wander[n]) / SAMPLES_IN_A_PERIOD);
      phase[0] = random.nextDouble(2 * Math.PI);
      Arrays.parallelPrefix(phase, Double::sum);
      ForceStatistics found =
          ForceStatistics.of(
              time,
              sampled(count, n -> 1.5 + 0.2 * Math.cos(2 * phase[n]) + 0.05 * wander[n]),
              sampled(count, n -> Math.sin(phase[n])));
      drags.add(found.drag());
      frequencies.add(found.frequency());
    }
    assertThat(coverage(drags, 1.5)).isGreaterThan(0.94);
    assertThat(coverage(frequencies, 1)).isGreaterThan(0.94);
    assertThat(excess(drags, 1.5)).isBetween(1.0, 3.5);
  }

  @ParameterizedTest
  @CsvSource({"1", "10", "50"})
  void intervalsCoverTheMeanOfNoiseWithNoPeriod(double memory) {
    Random random = new Random(3);
    double[] time = sampled(1000, n -> n);
    List<Estimate> drags =
        Stream.generate(
                () ->
                    ForceStatistics.of(time, noise(random, 1000, memory), new double[1000]).drag())
            .limit(TRIALS)
            .toList();
    assertThat(coverage(drags, 0)).isGreaterThan(0.94);
    assertThat(excess(drags, 0)).isBetween(1.0, 2.0);
  }

  @ParameterizedTest
  @CsvSource({"1", "3", "10", "20"})
  void theIntervalOfADyingDriftReachesItsLimit(double decay) {
    double[] time = sampled(2001, n -> n / 100.0);
    ForceStatistics found =
        ForceStatistics.of(
            time,
            sampled(2001, n -> 1 + 0.01 * Math.exp(-time[n] / decay)),
            sampled(2001, n -> Math.sin(2 * Math.PI * time[n])));
    assertThat(found.drag().ci95()).isGreaterThan(found.drag().value() - 1);
  }

  @Test
  void aPeriodicForceHasNextToNoUncertaintyHoweverMuchItSwings() {
    double[] time = sampled(2000, n -> n / 97.3);
    double[] drag = sampled(2000, n -> 1 + 0.5 * Math.sin(4 * Math.PI * time[n]));
    double[] lift = sampled(2000, n -> 0.2 + Math.sin(2 * Math.PI * time[n]));
    ForceStatistics found = ForceStatistics.ofPeriodic(time, drag, lift, 0, time[1999] - 10);
    assertThat(found.window().periods()).isEqualTo(10);
    assertThat(found.lift().value()).isCloseTo(0.2, within(1e-5));
    assertThat(found.dragRms()).isCloseTo(0.5 / Math.sqrt(2), within(1e-4));
    assertThat(List.of(found.drag(), found.lift(), found.frequency()))
        .allMatch(estimate -> estimate.ci95() < 1e-5);
  }
}
