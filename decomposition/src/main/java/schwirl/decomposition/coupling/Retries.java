package schwirl.decomposition.coupling;

/** What to change for the next attempt at a window, and when to give up. */
final class Retries {
  /** How often an implicit step is halved to help the Schwarz iterations. */
  private static final int HELPFUL_HALVINGS = 3;

  private final boolean fixed;
  private final boolean implicit;
  private int longest;
  private int halvings;
  private boolean guarded;
  private boolean shortened;
  private boolean redone;

  /** A {@code fixed} step is shortened only if it is {@code implicit}. */
  Retries(int longest, boolean fixed, boolean implicit) {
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

  /** Whether spoilt cells are to fall back to first order. */
  boolean guarded() {
    return guarded;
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
  void after(Setback setback, Window window, boolean tooFast) throws DivergedException {
    boolean unsolved = setback.kind() == Setback.Cause.UNSOLVED;
    boolean spoilt = unsolved || setback.kind() == Setback.Cause.UNPHYSICAL;
    if (spoilt && !implicit && !guarded && (!tooFast || window.smallest() == 1)) {
      guarded = true;
      return;
    }
    if (window.smallest() > 1 && !unsolved) {
      longest = window.smallest() / 2;
    } else if (setback.kind() == Setback.Cause.UNCONVERGED
        && (!implicit || halvings >= HELPFUL_HALVINGS)) {
      throw new DivergedException(
          setback.getMessage() + " A window of one step did no better.",
          "Raise decomposition.max_iterations, decomposition.overlap or decomposition.tolerance.");
    } else if ((fixed && !implicit) || halvings++ == StepSize.MAX_HALVINGS) {
      String message = String.valueOf(setback.getMessage());
      throw unsolved ? DivergedException.unsolved(message) : new DivergedException(message);
    } else {
      longest = window.smallest();
    }
    shortened |= spoilt && !tooFast;
    redone |= !spoilt || tooFast;
  }
}
