package schwirl.decomposition.subcycling;

import schwirl.decomposition.stepping.DivergedException;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.StepSize;

/** What to change for the next attempt at a window, and when to give up. */
final class WindowRetryPolicy {
  /** How often an implicit step is halved to help the Schwarz iterations. */
  private static final int HELPFUL_HALVINGS = 3;

  private final boolean fixed;
  private final boolean implicit;
  private int longest;
  private int halvings;
  private boolean firstOrderFallback;
  private boolean shortened;
  private boolean redone;

  /** A {@code fixed} step is shortened only if it is {@code implicit}. */
  WindowRetryPolicy(int longest, boolean fixed, boolean implicit) {
    this.implicit = implicit;
    this.longest = longest;
    this.fixed = fixed;
  }

  /** The most of the smallest steps that the window may hold. */
  int longest() {
    return longest;
  }

  StepSize allow(StepSize size) {
    return switch (size) {
      case StepSize.Cfl(double number) -> new StepSize.Cfl(Math.scalb(number, -halvings));
      case StepSize.Fixed(double step) -> new StepSize.Fixed(Math.scalb(step, -halvings));
    };
  }

  /** Whether the window has not had to be shortened. */
  boolean first() {
    return !shortened && !redone;
  }

  /** Whether unphysical cells are to fall back to first order. */
  boolean firstOrderFallback() {
    return firstOrderFallback;
  }

  /** Whether it was shortened to keep the gas positive, or for Newton's method. */
  boolean shortened() {
    return shortened;
  }

  /** Whether it was shortened for a CFL limit, or to converge. */
  boolean redone() {
    return redone;
  }

  /** Takes a failed attempt. With {@code tooFast}, a broken CFL limit is its likely cause. */
  void after(StepRejected rejection, Window window, boolean tooFast) throws DivergedException {
    boolean unsolved = rejection.kind() == StepRejected.Cause.UNSOLVED;
    boolean unphysical = unsolved || rejection.kind() == StepRejected.Cause.UNPHYSICAL;
    if (unphysical && !implicit && !firstOrderFallback && (!tooFast || window.smallest() == 1)) {
      firstOrderFallback = true;
      return;
    }
    if (window.smallest() > 1 && !unsolved) {
      longest = window.smallest() / 2;
    } else if (rejection.kind() == StepRejected.Cause.UNCONVERGED
        && (!implicit || halvings >= HELPFUL_HALVINGS)) {
      throw new DivergedException(
          rejection.getMessage() + " A window of one step did no better.",
          "Raise decomposition.max_iterations, decomposition.overlap or decomposition.tolerance.");
    } else if ((fixed && !implicit) || halvings++ == StepSize.MAX_HALVINGS) {
      String message = String.valueOf(rejection.getMessage());
      throw unsolved ? DivergedException.unsolved(message) : new DivergedException(message);
    } else {
      longest = window.smallest();
    }
    shortened |= unphysical && !tooFast;
    redone |= !unphysical || tooFast;
  }
}
