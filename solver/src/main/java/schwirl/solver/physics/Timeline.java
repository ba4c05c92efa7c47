package schwirl.solver.physics;

/**
 * How a field changes over time anywhere in a box, which tells a run what steps it needs. It keeps
 * working space, so only one thread may use it. Times are not negative.
 */
public interface Timeline {
  /**
   * The first time after {@code from}, up to {@code to}, at which the field jumps or has a kink
   * everywhere at once; infinite if there is none. The field has its new form at that time itself.
   */
  double firstSwitch(double from, double to);

  /** The last such time; infinitely early if there is none. */
  double lastSwitch(double from, double to);

  /** Whether one step between two times, with no switch between them, would miss no feature. */
  boolean isResolved(double from, double to);
}
