package schwirl.solver.reconstruction;

import jdk.incubator.vector.DoubleVector;
import schwirl.solver.simd.Lanes;

/** Van Albada, van Leer and Roberts (1982). Smooth in the slopes, and flat at an extremum. */
final class VanAlbada implements Reconstruction {
  @Override
  public void alongRow(Stencil cells, int count) {
    for (int variable = 0; variable < cells.variables(); variable++) {
      for (int i = 0; i < count; i += Lanes.COUNT) {
        DoubleVector backward = cells.backward(variable, i);
        DoubleVector forward = cells.forward(variable, i);
        DoubleVector product = backward.mul(forward);
        DoubleVector squares = backward.mul(backward).add(forward.mul(forward));
        cells.setLimited(
            variable, i, product.div(squares).mul(backward.add(forward)).mul(0.5), product);
      }
    }
  }
}
