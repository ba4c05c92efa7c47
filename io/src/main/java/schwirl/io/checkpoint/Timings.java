package schwirl.io.checkpoint;

/**
 * The wall time of a run, over all its restarts.
 *
 * @param stepping the time loop less its output
 * @param waiting the part of stepping that a worker spent waiting for others, on average
 */
public record Timings(double total, double stepping, double waiting, double output) {
  public static final Timings NONE = new Timings(0, 0, 0, 0);
}
