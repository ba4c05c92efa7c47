package schwirl.decomposition.diagnostics.signal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The time that means are taken over, cut into the batches from which their uncertainty follows.
 *
 * @param edges of the batches, in rising order
 * @param periods the whole periods that it holds, as each batch does; 0 if the signal has none
 */
public record AveragingWindow(List<Double> edges, int periods) {
  /** For averages that have not begun. */
  static final AveragingWindow NONE = new AveragingWindow(List.of(Double.NaN), 0);

  /** More batches would be shorter, and so more alike, and Student's t would hardly fall. */
  private static final int MOST_BATCHES = 32;

  /** For a signal with no period. A batch needs a few samples. */
  static AveragingWindow over(double from, double to, int samples) {
    int batches = from < to ? Math.clamp(samples / 2, 1, MOST_BATCHES) : 1;
    return new AveragingWindow(Arrays.stream(divided(from, to, batches)).boxed().toList(), 0);
  }

  /** The ends of equal parts. */
  static double[] divided(double from, double to, int parts) {
    return IntStream.rangeClosed(0, parts)
        .mapToDouble(n -> n == parts ? to : from + (to - from) * n / parts)
        .toArray();
  }

  /** Takes the times at which at least one period begins and ends. */
  static AveragingWindow ofPeriods(double[] ends) {
    int periods = ends.length - 1;
    return new AveragingWindow(
        IntStream.rangeClosed(0, Math.min(periods, MOST_BATCHES))
            .mapToObj(batch -> ends[periodsBefore(batch, periods)])
            .toList(),
        periods);
  }

  private static int periodsBefore(int batch, int periods) {
    return (int) ((long) batch * periods / Math.min(periods, MOST_BATCHES));
  }

  public double from() {
    return edges.getFirst();
  }

  public double to() {
    return edges.getLast();
  }

  /** The mean of samples, which are joined by straight lines; unknown unless they cover it. */
  public Estimate mean(double[] time, double[] values) {
    if (!(time.length > 0 && time[0] <= from() && to() <= time[time.length - 1])) {
      return Estimate.UNKNOWN;
    }
    Signal signal = new Signal(time, values);
    return Estimate.ofBatches(
        signal.mean(from(), to()), byBatch(n -> signal.mean(edges.get(n), edges.get(n + 1))));
  }

  /** That of its periods, of which it must have some. */
  Estimate frequency() {
    return Estimate.ofBatches(
        periods / (to() - from()),
        byBatch(
            n ->
                (periodsBefore(n + 1, periods) - periodsBefore(n, periods))
                    / (edges.get(n + 1) - edges.get(n))));
  }

  private double[] byBatch(IntToDoubleFunction statistic) {
    return IntStream.range(0, edges.size() - 1).mapToDouble(statistic).toArray();
  }
}
