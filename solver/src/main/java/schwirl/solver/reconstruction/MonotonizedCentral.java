package schwirl.solver.reconstruction;

import jdk.incubator.vector.DoubleVector;
import schwirl.solver.simd.Lanes;

/** The central slope, held to twice the gentler one (van Leer 1977). */
final class MonotonizedCentral implements Reconstruction {
  @Override
  public void alongRow(Stencil cells, int count) {
    for (int variable = 0; variable < cells.variables(); variable++) {
      for (int i = 0; i < count; i += Lanes.COUNT) {
        DoubleVector backward = cells.backward(variable, i);
        DoubleVector forward = cells.forward(variable, i);
        DoubleVector central = backward.add(forward).mul(0.25);
        DoubleVector gentler = backward.blend(forward, forward.abs().lt(backward.abs()));
        DoubleVector half = central.blend(gentler, gentler.abs().lt(central.abs()));
        cells.setLimited(variable, i, half, backward.mul(forward));
      }
    }
  }
}
