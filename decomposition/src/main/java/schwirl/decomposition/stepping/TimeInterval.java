package schwirl.decomposition.stepping;

/**
 * A stretch of time. Its parts are counted in whole ticks, so that all who divide it meet at its
 * end.
 *
 * @param length not a difference of the two times, which would lose its last digits
 */
public record TimeInterval(double start, double length, double end) {
  /** One of {@code count} equal parts. */
  public TimeInterval part(int index, int count) {
    return new TimeInterval(tick(index, count), length / count, tick(index + 1, count));
  }

  private double tick(int index, int count) {
    return index == count ? end : start + length * index / count;
  }

  /** The fewest equal steps that are no longer than {@code step}. */
  public int steps(double step) {
    return Math.max(1, (int) Math.ceil(length / (step * (1 + 2 * StepSize.STRETCH))));
  }
}
