package schwirl.decomposition.stepping.control;

import java.util.List;

/**
 * What a {@link StepController} carries from step to step, and what it has counted.
 *
 * @param next the length that it proposes for the next step; 0 before it has begun
 * @param last the length of the last step; 0 if none has been taken since a fresh start
 * @param slack the ideal length of the last step over the length that was proposed for it
 * @param ceiling a length that it keeps below since a solver failed; infinite if none has
 * @param sound the share of the recent errors that sound can account for; it may exceed 1
 * @param extremes for each variable in turn, the negative of its least value so far and its
 *     greatest; empty before the first step
 */
public record StepControl(
    double next,
    double last,
    double slack,
    double ceiling,
    double sound,
    List<Double> extremes,
    Counts counts) {
  public static final StepControl NONE =
      new StepControl(
          0, 0, 1, Double.POSITIVE_INFINITY, 0, List.of(), new Counts(0, 0, 0, 0, 0, 0));

  /**
   * The record of the steps that were controlled.
   *
   * @param steps those that were accepted
   * @param time the time that they covered
   * @param longest the length of the longest
   * @param cflSum the sum of their CFL numbers
   * @param rejected the steps, or windows, that were taken again for their error
   * @param exceeded those that were accepted above the tolerance, as they could not be shortened
   */
  public record Counts(
      long steps, double time, double longest, double cflSum, long rejected, long exceeded) {
    public double meanStep() {
      return time / (double) steps;
    }

    public double meanCfl() {
      return cflSum / (double) steps;
    }
  }
}
