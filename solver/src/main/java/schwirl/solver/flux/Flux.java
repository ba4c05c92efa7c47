package schwirl.solver.flux;

import schwirl.solver.gas.Gas;
import schwirl.solver.simd.Row;

/** The inviscid flux through a row of faces. It keeps no state, so that threads can share it. */
public interface Flux {
  /**
   * Computes {@code count} fluxes from the primitive states on the two sides of each face.
   *
   * @param normal the variable that holds the velocity normal to the faces
   * @param out has one variable more than the states, which the flux may use as it likes
   */
  void alongRow(Gas gas, Row left, Row right, int normal, Row out, int count);
}
