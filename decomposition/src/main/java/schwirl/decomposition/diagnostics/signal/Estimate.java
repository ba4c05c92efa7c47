package schwirl.decomposition.diagnostics.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * A mean over time, with its uncertainty. Either is NaN where it is not known.
 *
 * @param ci95 the half-width of the 95% confidence interval
 */
public record Estimate(double value, double ci95) {
  public static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN);

  /**
   * A correlation that is measured on few batches is often too low, so it is raised by this many of
   * its standard errors.
   */
  private static final double CAUTION = 0.6;

  /**
   * A mean whose interval follows from the means over successive batches, by Student's t. Batches
   * that follow each other closely count as fewer, as in an autoregressive process of first order.
   * Those of a signal that drifts count as two.
   */
  static Estimate ofBatches(double value, double[] batches) {
    int count = batches.length;
    if (count < 2) {
      return new Estimate(value, Double.NaN);
    }
    double mean = Arrays.stream(batches).average().orElseThrow();
    double squares = Arrays.stream(batches).map(batch -> (batch - mean) * (batch - mean)).sum();
    if (!(squares > 0)) {
      return new Estimate(value, squares);
    }
    double jumps =
        IntStream.range(1, count)
            .mapToDouble(n -> (batches[n] - batches[n - 1]) * (batches[n] - batches[n - 1]))
            .sum();
    // By von Neumann's ratio, which is less biased than the usual product of neighbours.
    double correlation = Math.clamp(1 - jumps / (2 * squares) + CAUTION / Math.sqrt(count), 0, 1);
    double freedom = Math.max(1, count * (1 - correlation) / (1 + correlation) - 1);
    // The spread is known from all the batches, and so a little better than from so few.
    double quantile =
        new TDistribution(null, Math.min(count - 1, freedom + 1))
            .inverseCumulativeProbability(0.975);
    return new Estimate(value, quantile * Math.sqrt(squares / count / freedom));
  }

  /** In another unit. */
  public Estimate times(double factor) {
    return new Estimate(value * factor, ci95 * factor);
  }
}
