package schwirl.solver.reconstruction;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import schwirl.solver.simd.Lanes;

/** The steeper slope, held to twice the gentler one (Roe 1985). Squares off smooth waves. */
final class Superbee implements Reconstruction {
  @Override
  public void alongRow(Stencil cells, int count) {
    for (int variable = 0; variable < cells.variables(); variable++) {
      for (int i = 0; i < count; i += Lanes.COUNT) {
        DoubleVector backward = cells.backward(variable, i);
        DoubleVector forward = cells.forward(variable, i);
        VectorMask<Double> forwardGentler = forward.abs().lt(backward.abs());
        DoubleVector gentler = backward.blend(forward, forwardGentler);
        DoubleVector steeper = forward.blend(backward, forwardGentler).mul(0.5);
        DoubleVector half = steeper.blend(gentler, gentler.abs().lt(steeper.abs()));
        cells.setLimited(variable, i, half, backward.mul(forward));
      }
    }
  }
}
