package schwirl.solver.time;

import java.util.List;

/**
 * One system that an implicit step solves:
 *
 * <pre>U = U[0] + carry * (U[other] - U[0]) + share * step * R(U)</pre>
 *
 * @param fromPrevious whether the other state is the one before the last step, or the last stage's
 * @param guess the weight of that state in Newton's first guess
 * @param end the time of the solution, as a fraction of the step
 */
public record ImplicitStage(
    boolean fromPrevious, double carry, double guess, double gamma, double end) {
  /** The most that a step may grow over the last; BDF2 is stable up to 1 + sqrt(2). */
  public static final double MOST_GROWTH = 2;

  private static final double GAMMA = 1 - Math.sqrt(0.5);

  /** Alexander's (1977) two stages: second order and L-stable, with no need of a past. */
  private static final List<ImplicitStage> START =
      List.of(
          new ImplicitStage(false, 0, 0, GAMMA, GAMMA),
          new ImplicitStage(false, (1 - GAMMA) / GAMMA, 1, GAMMA, 1));

  /** The stages of a step: BDF2's one, unless the last step is missing (0) or too short. */
  public static List<ImplicitStage> of(double step, double lastStep) {
    if (step > (MOST_GROWTH + 0.01) * lastStep) {
      return START;
    }
    double ratio = step / lastStep;
    return List.of(
        new ImplicitStage(
            true, -ratio * ratio / (1 + 2 * ratio), -ratio, (1 + ratio) / (1 + 2 * ratio), 1));
  }
}
