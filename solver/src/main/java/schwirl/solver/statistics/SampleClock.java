package schwirl.solver.statistics;

/**
 * How far a subdomain's statistics have come. By the trapezoidal rule, each sample stands for the
 * time from half way after the one before it to half way before the next.
 *
 * @param start of the window
 * @param taken the time up to which samples have been taken into the moments
 * @param held the time of the sample that is held; NaN if there is none
 * @param steps those begun within the window
 * @param age the steps begun since that sample
 */
public record SampleClock(double start, double taken, double held, long steps, long age) {

  /** With nothing gathered. */
  public static SampleClock startingAt(double start) {
    return new SampleClock(start, start, Double.NaN, 0, 0);
  }

  /** Whether no sample has been taken. */
  public boolean isBlank() {
    return Double.isNaN(held) && taken == start;
  }

  /** Whether the step that begins at a time is sampled. */
  boolean due(double time, SampleRate rate) {
    return Double.isNaN(held)
        || time <= start
        || (time > held && age + 1 >= rate.strideAfter(steps));
  }

  SampleClock afterSkip() {
    return new SampleClock(start, taken, held, steps + 1, age + 1);
  }

  SampleClock afterSample(double time) {
    return new SampleClock(start, reach(time), time, time < start ? 0 : steps + 1, 0);
  }

  /** With the held sample taken in up to a time, and no other held. */
  public SampleClock settledAt(double time) {
    return new SampleClock(start, time, Double.NaN, steps, 0);
  }

  /** Up to where the held sample counts, if the next is of this time. */
  private double reach(double time) {
    return Double.isNaN(held) || time <= start ? taken : 0.5 * (Math.max(held, start) + time);
  }

  /**
   * For the held sample, given the time of the next. One before the window is moved to its start.
   */
  Moments.Weights weightsBefore(double time) {
    return weights(held < start && start < time ? (start - held) / (time - held) : 0, reach(time));
  }

  /** For the held sample, if it stands for all the time that is left up to {@code end}. */
  Moments.Weights weightsUpTo(double end) {
    return weights(0, end);
  }

  private Moments.Weights weights(double lead, double end) {
    if (end <= taken) {
      return new Moments.Weights(lead, 0, 0);
    }
    double share = (end - taken) / (end - start);
    return new Moments.Weights(lead, share, share * (taken - start));
  }
}
