package schwirl.decomposition.stepping;

/**
 * The search for the length of window that costs least. It uses counts and no clock, so that
 * results repeat.
 *
 * @param steps the most of the smallest steps that the next window may have; 0 before the first
 * @param trend whether the length is growing (1) or shrinking (-1)
 * @param cost of the last window, for each of its steps; 0 if unknown
 */
public record WindowSearch(int steps, int trend, double cost) {
  public static final WindowSearch UNKNOWN = new WindowSearch(0, 1, 0);

  /** After a window: goes on the same way if that helped, and turns round if not. */
  public WindowSearch after(double newCost, int most) {
    int way = cost > 0 && newCost > cost ? -trend : trend;
    return new WindowSearch(
        Math.clamp(steps + (long) way * Math.max(1, steps / 4), 2, most), way, newCost);
  }
}
