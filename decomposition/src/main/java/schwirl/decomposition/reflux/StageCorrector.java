package schwirl.decomposition.reflux;

import schwirl.solver.grid.Box;

/** Changes some cells' rate of change after the sweep, once the neighbours' data have arrived. */
public interface StageCorrector {
  /**
   * Adds {@code dt} times its part of R(U) to a state, or with a {@code dt} of 1 to R(U) itself.
   */
  void correct(double[] state, double dt);

  /** The cells that it changes, in the subdomain's own indices. */
  Box cells();
}
