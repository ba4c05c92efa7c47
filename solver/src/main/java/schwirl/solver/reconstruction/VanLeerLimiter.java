package schwirl.solver.reconstruction;

import jdk.incubator.vector.DoubleVector;
import schwirl.solver.simd.Lanes;

/** Van Leer's limiter (1974): the harmonic mean of the two slopes. */
final class VanLeerLimiter implements Reconstruction {
  @Override
  public void alongRow(Stencil cells, int count) {
    for (int variable = 0; variable < cells.variables(); variable++) {
      for (int i = 0; i < count; i += Lanes.COUNT) {
        DoubleVector backward = cells.backward(variable, i);
        DoubleVector forward = cells.forward(variable, i);
        DoubleVector product = backward.mul(forward);
        cells.setLimited(variable, i, product.div(backward.add(forward)), product);
      }
    }
  }
}
