package schwirl.solver.operator;

import schwirl.solver.grid.Box;

/**
 * A part of R(U) that is no flux. To add one, write such a class and list it in {@link
 * SourceTerms}.
 */
public interface SourceTerm {
  /**
   * Adds {@code dt} times its rate of change of a state to {@code out}, in a box's part of row
   * {@code (j, k)}. It may run a vector past the row's end.
   *
   * @param sweep holds the fluxes through that row's faces
   */
  void addRow(
      Sweep sweep, double[] state, double time, double dt, Box box, int j, int k, double[] out);
}
