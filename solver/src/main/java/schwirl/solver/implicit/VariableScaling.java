package schwirl.solver.implicit;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;
import static schwirl.solver.simd.Lanes.splat;
import static schwirl.solver.simd.Lanes.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.simd.Lanes;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * What makes a subdomain's equations comparable in any units: each variable's size in each cell
 * (for momentum, density times the speed of sound), and the span of time that its rate of change
 * acts for. All are 0 outside the owned cells.
 */
final class VariableScaling {
  private final Subdomain subdomain;
  private final Grid grid;
  private final double[] sizes;
  private final double[] weights;
  private final double[] spans;

  VariableScaling(Subdomain subdomain) {
    this.subdomain = subdomain;
    grid = subdomain.grid();
    sizes = grid.newArray(subdomain.variables());
    weights = sizes.clone();
    spans = sizes.clone();
  }

  double[] sizes() {
    return sizes;
  }

  /** One over the sizes. */
  double[] weights() {
    return weights;
  }

  /** The spans times the weights. */
  double[] spans() {
    return spans;
  }

  /** Takes the sizes of a slot, and one span for all cells. */
  void set(Slot slot, double span) {
    Box owned = grid.owned();
    owned
        .with(0, 0, 1)
        .forEach(
            (_, j, k) -> weighRow(subdomain.cells(slot).raw(), grid.index(0, j, k), owned.x1()));
    VectorOps.scaleRow(span, weights, spans);
  }

  /** Takes the sizes of a slot, and for each cell the span at which it has a CFL number of 1. */
  void setLocal(Slot slot) {
    set(slot, 1);
    grid.owned()
        .with(0, 0, 1)
        .forEach(
            (_, j, k) ->
                divideRow(
                    subdomain.inverseDtAlong(slot, j, k), grid.index(0, j, k), grid.owned().x1()));
  }

  void stretch(double factor) {
    VectorOps.scaleRow(factor, spans, spans);
  }

  private void weighRow(double[] state, int first, int count) {
    int plane = grid.variableStride();
    int variables = subdomain.variables();
    double gamma = subdomain.gas().gamma();
    for (int i = 0; i < count; i += Lanes.COUNT) {
      int at = first + i;
      VectorMask<Double> beyond = Lanes.beyond(count - i);
      DoubleVector density = Lanes.load(state, at + DENSITY * plane);
      DoubleVector energy = Lanes.load(state, at + ENERGY * plane);
      // With the kinetic energy left in, this cannot vanish in a cold stream.
      DoubleVector momentum = density.mul(energy).mul(gamma * (gamma - 1)).sqrt();
      DoubleVector perMomentum = splat(1).div(momentum).blend(zero(), beyond);
      density.blend(zero(), beyond).intoArray(sizes, at + DENSITY * plane);
      energy.blend(zero(), beyond).intoArray(sizes, at + ENERGY * plane);
      splat(1).div(density).blend(zero(), beyond).intoArray(weights, at + DENSITY * plane);
      splat(1).div(energy).blend(zero(), beyond).intoArray(weights, at + ENERGY * plane);
      for (int v = MOMENTUM; v < variables; v++) {
        momentum.blend(zero(), beyond).intoArray(sizes, at + v * plane);
        perMomentum.intoArray(weights, at + v * plane);
      }
    }
  }

  private void divideRow(double[] rates, int first, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector span = splat(1).div(Lanes.load(rates, i)).blend(zero(), Lanes.beyond(count - i));
      for (int at = first + i; at < spans.length; at += grid.variableStride()) {
        Lanes.load(spans, at).mul(span).intoArray(spans, at);
      }
    }
  }
}
