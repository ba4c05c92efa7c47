package schwirl.decomposition.stepping;

import java.util.List;

/**
 * How near a run is to a steady flow. A residual is the root mean square of the relative change
 * that a step at a CFL number of 1 in every cell would make.
 *
 * @param first the initial state's residual
 * @param cfl of the next step; 0 in a run that seeks no steady flow
 * @param totals that a closed domain must keep; empty for an open one
 */
public record SteadyProgress(double first, double now, double cfl, List<Double> totals) {
  public static final SteadyProgress NONE = new SteadyProgress(0, 0, 0, List.of());

  /** A residual that rounding alone can make. */
  private static final double ROUNDING = 3e-16;

  /** The residual over the first. */
  public double fall() {
    return first == 0 ? 0 : now / first;
  }

  public boolean reached(double goal) {
    return now <= Math.max(ROUNDING, goal * first);
  }
}
