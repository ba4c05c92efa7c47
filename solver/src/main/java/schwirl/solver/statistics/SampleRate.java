package schwirl.solver.statistics;

/**
 * How often a subdomain is sampled.
 *
 * @param stride the most steps from one sample to the next
 * @param ramp the stride starts from 1 and grows by one in so many steps, so that a short window
 *     has enough samples; 0 if it is whole from the start
 */
public record SampleRate(long stride, long ramp) {
  /** The cells that the fastest signal may cross between two samples. */
  private static final double CELLS = 6.5;

  /** Beyond this many steps between samples, little more time is saved. */
  private static final int LONGEST_STRIDE = 8;

  /** The ramp times the cells. Its extra samples then take hundredths of a second on any mesh. */
  private static final long RAMP_WORK = 1 << 20;

  private static final int SHORTEST_RAMP = 4;
  private static final int LONGEST_RAMP = 256;

  public static SampleRate every(long steps) {
    return new SampleRate(steps, 0);
  }

  /**
   * For explicit steps of at most this CFL number, on a mesh of so many cells. A wave of more than
   * twice {@link #CELLS} cells is sampled more than twice a period, so that neither it nor its
   * square is aliased onto the mean.
   */
  public static SampleRate explicit(double cfl, long cells) {
    return new SampleRate(
        Math.clamp((long) (CELLS / cfl), 1, LONGEST_STRIDE),
        Math.clamp(RAMP_WORK / cells, SHORTEST_RAMP, LONGEST_RAMP));
  }

  /** Once so many steps of the window have begun. */
  long strideAfter(long steps) {
    return ramp == 0 ? stride : Math.min(stride, 1 + steps / ramp);
  }
}
