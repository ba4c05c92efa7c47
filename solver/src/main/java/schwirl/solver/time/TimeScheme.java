package schwirl.solver.time;

/** A method for dU/dt = R(U), with the states that it needs. */
public sealed interface TimeScheme permits RungeKutta, Bdf2 {
  /** The number of states, the current one included. */
  int slots();

  /** Where a step leaves its result. */
  Slot result();

  /** Where the state before the last step is kept. */
  Slot previous();

  /** Makes a step's result the current state, and the current state the previous one. */
  default <S> void rotate(S[] slots) {
    S old = slots[0];
    slots[0] = slots[result().index()];
    slots[result().index()] = slots[previous().index()];
    slots[previous().index()] = old;
  }

  /**
   * How far the stability region runs along the negative real axis, relative to Heun's method's.
   */
  double stabilityRange();
}
