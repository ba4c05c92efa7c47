package schwirl.decomposition.coupling;

/** What to change for the next attempt at a window, and when to give up. */
final class Retries {
  private final boolean fixed;
  private int longest;
  private int halvings;
  private boolean guarded;
  private boolean shortened;
  private boolean redone;

  /** With a {@code fixed} step, only the window can be shortened. */
  Retries(int longest, boolean fixed) {
    this.longest = longest;
    this.fixed = fixed;
  }

  /** The most of the smallest steps that the window may hold. */
  int longest() {
    return longest;
  }

  StepSize allow(StepSize size) {
    return size instanceof StepSize.Cfl(double number)
        ? new StepSize.Cfl(Math.scalb(number, -halvings))
        : size;
  }

  /** Whether the window has not had to be shortened. */
  boolean first() {
    return !shortened && !redone;
  }

  /** Whether spoilt cells are to fall back to first order. */
  boolean guarded() {
    return guarded;
  }

  /** Whether it was shortened to keep the gas positive. */
  boolean shortened() {
    return shortened;
  }

  /** Whether it was shortened for a CFL limit, or to converge. */
  boolean redone() {
    return redone;
  }

  /** Takes a failed attempt. With {@code tooFast}, a broken CFL limit is its likely cause. */
  void after(Setback setback, Window window, boolean tooFast) throws DivergedException {
    boolean spoilt = setback.kind() == Setback.Cause.UNPHYSICAL;
    if (spoilt && !guarded && (!tooFast || window.smallest() == 1)) {
      guarded = true;
      return;
    }
    if (window.smallest() > 1) {
      longest = window.smallest() / 2;
    } else if (setback.kind() == Setback.Cause.UNCONVERGED) {
      throw new DivergedException(
          setback.getMessage() + " A window of one step did no better.",
          "Raise decomposition.max_iterations, decomposition.overlap or decomposition.tolerance.");
    } else if (fixed || halvings++ == StepSize.MAX_HALVINGS) {
      throw new DivergedException(String.valueOf(setback.getMessage()));
    } else {
      longest = 1;
    }
    shortened |= spoilt && !tooFast;
    redone |= !spoilt || tooFast;
  }
}
