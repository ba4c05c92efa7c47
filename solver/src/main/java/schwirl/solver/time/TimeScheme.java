package schwirl.solver.time;

/** A method for dU/dt = R(U), with the states that it needs. */
public sealed interface TimeScheme permits RungeKutta, Bdf2 {
  /** The number of states, the current one included. */
  int slots();

  /** Where a step leaves its result. */
  Slot result();

  /** Where the state before the last step is kept. */
  Slot previous();

  /**
   * How far the stability region runs along the negative real axis, relative to Heun's method's.
   */
  double stabilityRange();
}
