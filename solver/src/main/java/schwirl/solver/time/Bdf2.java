package schwirl.solver.time;

/**
 * Second-order backward differences with variable steps. Newton's method solves each {@link
 * ImplicitStage}.
 */
public record Bdf2() implements TimeScheme {
  /** Newton's iterate, which becomes the new state. */
  public static final Slot ITERATE = new Slot(1);

  /** A state near the iterate, for derivatives and line searches. */
  public static final Slot TRIAL = new Slot(2);

  private static final Slot PREVIOUS = new Slot(3);

  @Override
  public int slots() {
    return PREVIOUS.index() + 1;
  }

  @Override
  public Slot result() {
    return ITERATE;
  }

  @Override
  public Slot previous() {
    return PREVIOUS;
  }

  @Override
  public double stabilityRange() {
    return Double.POSITIVE_INFINITY;
  }
}
