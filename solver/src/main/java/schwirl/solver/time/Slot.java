package schwirl.solver.time;

/** One of the states that a subdomain keeps for a time step. */
public record Slot(int index) {
  /** The state at the start of the step, which nothing overwrites until the step is accepted. */
  public static final Slot CURRENT = new Slot(0);
}
