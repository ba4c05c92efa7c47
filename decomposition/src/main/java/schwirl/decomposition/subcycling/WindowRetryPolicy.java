package schwirl.decomposition.subcycling;

import java.util.Optional;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.stepping.StepDriver;
import schwirl.decomposition.stepping.StepRejected;
import schwirl.decomposition.stepping.StepSize;
import schwirl.decomposition.stepping.control.StepController;

/**
 * Plans each attempt at a window. One that is rejected is taken again: with the first-order
 * fallback, then with fewer steps, and at last with shorter steps.
 */
final class WindowRetryPolicy implements StepDriver.RetryPolicy<Window> {
  /** How often an implicit step is halved to help the Schwarz iterations. */
  private static final int HELPFUL_HALVINGS = 3;

  private final WindowPlanner planner;
  private final CflLimits cflLimits;
  private final StepSize size;
  private final boolean implicit;
  private final IntSupplier mostSteps;
  private final boolean mayBeShorter;
  private final @Nullable StepController controller;

  /** Of the window in hand. */
  private double start;

  private double until;
  private StepSize allowed;
  private int longest;
  private int halvings;
  private boolean firstOrderFallback;
  private boolean shortened;
  private boolean redone;

  /**
   * A fixed step is shortened only if it is {@code implicit}.
   *
   * @param mostSteps gives the most of the smallest steps that the next window may hold
   * @param mayBeShorter whether it may hold fewer, where that suits the levels better
   * @param controller chooses the steps, up to {@code size}; null if that does
   */
  WindowRetryPolicy(
      WindowPlanner planner,
      CflLimits cflLimits,
      StepSize size,
      boolean implicit,
      IntSupplier mostSteps,
      boolean mayBeShorter,
      @Nullable StepController controller) {
    this.controller = controller;
    allowed = size;
    this.planner = planner;
    this.cflLimits = cflLimits;
    this.size = size;
    this.implicit = implicit;
    this.mostSteps = mostSteps;
    this.mayBeShorter = mayBeShorter;
  }

  @Override
  public Window first(RunProgress now, double until, long lastStep) {
    start = now.time();
    this.until = until;
    longest = (int) Math.min(mostSteps.getAsInt(), lastStep - now.steps());
    if (controller != null && controller.growsTowards(cflLimits.longest(size))) {
      // The step can double only from one window to the next.
      longest = 1;
    }
    halvings = 0;
    firstOrderFallback = false;
    shortened = false;
    redone = false;
    return plan();
  }

  private Window plan() {
    allowed =
        controller == null
            ? size.halved(halvings)
            : new StepSize.Capped(
                size, controller.stepTowards(until - start, longest, cflLimits.longest(size)));
    return planner.plan(
        start, until, cflLimits.levelLimits(allowed()), longest, mayBeShorter && atFullLength());
  }

  /** The most of the smallest steps that the window may hold. */
  int longest() {
    return longest;
  }

  /** The step of the attempt in hand. */
  StepSize allowed() {
    return allowed;
  }

  /** Whether the window has not had to be shortened. */
  boolean atFullLength() {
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

  @Override
  public Optional<Window> after(Window window, StepRejected why) {
    if (why.kind() == StepRejected.Cause.INACCURATE) {
      cflLimits.measure();
      return Optional.of(plan());
    }
    // If the attempt broke a CFL limit, that is the likely cause of whatever went wrong.
    boolean tooFast = cflLimits.raiseAfterRejection();
    boolean unsolved = why.kind() == StepRejected.Cause.UNSOLVED;
    boolean unphysical = unsolved || why.kind() == StepRejected.Cause.UNPHYSICAL;
    if (unphysical && !implicit && !firstOrderFallback && (!tooFast || window.smallest() == 1)) {
      firstOrderFallback = true;
      return Optional.of(plan());
    }
    if (window.smallest() > 1 && !unsolved) {
      longest = window.smallest() / 2;
    } else if (mayHalve(why)
        && (controller == null || controller.retreatsFrom(cflLimits.longest(allowed)))) {
      halvings++;
      longest = window.smallest();
    } else {
      return Optional.empty();
    }
    shortened |= unphysical && !tooFast;
    redone |= !unphysical || tooFast;
    return Optional.of(plan());
  }

  private boolean mayHalve(StepRejected why) {
    if (why.kind() == StepRejected.Cause.UNCONVERGED) {
      return implicit && halvings < HELPFUL_HALVINGS;
    }
    return (implicit || size instanceof StepSize.Cfl) && halvings < StepSize.MAX_HALVINGS;
  }
}
