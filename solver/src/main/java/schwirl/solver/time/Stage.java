package schwirl.solver.time;

import java.util.List;

/**
 * One stage of a Runge-Kutta step. A subdomain holds several states, its slots; {@code U[0]} is the
 * one at the start of the step, and no stage overwrites it. The stage sets
 *
 * <pre>U[into] = U[0] + sum of weight * (U[slot] - U[0]) + share * step * R(U[from])</pre>
 *
 * <p>Differences from {@code U[0]} keep the totals exact where weights such as 1/3 and 2/3 would
 * not add up to one.
 *
 * @param start the time of {@code U[from]}, as a fraction of the step
 * @param end the time of {@code U[into]}, likewise
 * @param last whether it ends the step
 */
public record Stage(
    Slot from, Slot into, double start, double end, double share, List<Term> terms, boolean last) {
  /** An earlier stage's part in this one. */
  public record Term(Slot slot, double weight) {}

  public Stage {
    terms = List.copyOf(terms);
  }
}
