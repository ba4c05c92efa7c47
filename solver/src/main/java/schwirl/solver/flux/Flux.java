package schwirl.solver.flux;

import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Row;

/** The inviscid flux through a row of faces. It keeps no state, so that threads can share it. */
public interface Flux {
  /** The variables that a row of fluxes has beyond the state's, as room to work in. */
  int SPARES = 3;

  /**
   * Computes {@code count} fluxes from the primitive states on the two sides of each face.
   *
   * @param normal the variable that holds the velocity normal to the faces
   * @param out has {@link #SPARES} variables more than the states
   */
  void alongRow(Gas gas, Row left, Row right, int normal, Row out, int count);
}
