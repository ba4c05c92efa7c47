package schwirl.io.checkpoint;

/**
 * The wall time of a run, over all its restarts.
 *
 * @param stepping the time loop less its output
 * @param waiting the part of stepping that a worker spent waiting for others, on average
 * @param output for which stepping was held up by outputs
 * @param writing for which the root's writer worked, whether stepping went on or not
 */
public record Timings(
    double total, double stepping, double waiting, double output, double writing) {
  public static final Timings NONE = new Timings(0, 0, 0, 0, 0);
}
