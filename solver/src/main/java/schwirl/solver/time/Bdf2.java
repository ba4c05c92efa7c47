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

  /** The state before the previous one, from which a step is predicted. */
  public static final Slot EARLIER = new Slot(4);

  @Override
  public int slots() {
    return EARLIER.index() + 1;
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
  public <S> void rotate(S[] slots) {
    TimeScheme.super.rotate(slots);
    // The iterate's slot now holds what was the previous state.
    S oldest = slots[EARLIER.index()];
    slots[EARLIER.index()] = slots[ITERATE.index()];
    slots[ITERATE.index()] = oldest;
  }

  @Override
  public double stabilityRange() {
    return Double.POSITIVE_INFINITY;
  }
}
