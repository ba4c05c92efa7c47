package schwirl.solver.reconstruction;

import jdk.incubator.vector.DoubleVector;
import schwirl.solver.simd.Lanes;

/** The parabola through three cell averages (kappa = 1/3). For smooth flows: it rings at shocks. */
final class Unlimited implements Reconstruction {
  @Override
  public void alongRow(Stencil cells, int count) {
    for (int variable = 0; variable < cells.variables(); variable++) {
      for (int i = 0; i < count; i += Lanes.COUNT) {
        DoubleVector backward = cells.backward(variable, i);
        DoubleVector forward = cells.forward(variable, i);
        DoubleVector both = backward.add(forward);
        cells.setFaces(
            variable, i, both.add(backward).mul(1.0 / 6), both.add(forward).mul(1.0 / 6));
      }
    }
  }
}
