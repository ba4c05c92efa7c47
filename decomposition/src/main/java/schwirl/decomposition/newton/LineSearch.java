package schwirl.decomposition.newton;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * Damps a Newton step by backtracking. It halves the step until the residual's norm is lower than
 * before, by any amount.
 */
final class LineSearch {
  private static final int MAX_HALVINGS = 6;

  private LineSearch() {}

  /**
   * The longest step that lowers the norm, which is also the last one tried; empty if none does.
   *
   * @param normAfter gives the norm after a fraction of the step. It is infinite or NaN for a state
   *     that is not physical.
   */
  static Optional<JfnkSolver.Progress> backtrack(double norm, DoubleUnaryOperator normAfter) {
    for (int halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
      double fraction = Math.scalb(1.0, -halvings);
      double newNorm = normAfter.applyAsDouble(fraction);
      if (newNorm < norm) {
        return Optional.of(new JfnkSolver.Progress(fraction, newNorm));
      }
    }
    return Optional.empty();
  }
}
