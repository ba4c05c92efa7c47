package schwirl.solver.reconstruction;

import jdk.incubator.vector.DoubleVector;
import schwirl.solver.simd.Lanes;

/** The gentler of the two slopes (Roe 1986). The most diffusive limiter, and the safest. */
final class Minmod implements Reconstruction {
  @Override
  public void alongRow(Stencil cells, int count) {
    for (int variable = 0; variable < cells.variables(); variable++) {
      for (int i = 0; i < count; i += Lanes.COUNT) {
        DoubleVector backward = cells.backward(variable, i);
        DoubleVector forward = cells.forward(variable, i);
        DoubleVector gentler = backward.blend(forward, forward.abs().lt(backward.abs()));
        cells.setLimited(variable, i, gentler.mul(0.5), backward.mul(forward));
      }
    }
  }
}
