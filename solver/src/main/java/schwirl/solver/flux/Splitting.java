package schwirl.solver.flux;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.simd.Lanes.zero;

import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/** A flux that is the sum of what each side sends, whatever the other holds. */
abstract class Splitting implements Flux {
  @Override
  public final void alongRow(Gas gas, Row left, Row right, int normal, Row out, int count) {
    clearRow(out, normal, count);
    addSideOfRow(gas.gamma(), left, 1, normal, out, left.variables(), count);
    addSideOfRow(gas.gamma(), right, -1, normal, out, left.variables() + 1, count);
    TangentialFlux.split(gas, left, right, normal, out, count);
  }

  /**
   * Adds the mass, normal momentum and energy that one side sends, as if it had no velocity along
   * the face.
   *
   * @param sign the direction that it sends in
   * @param sent the variable that takes its mass alone
   */
  abstract void addSideOfRow(
      double gamma, Row side, double sign, int normal, Row out, int sent, int count);

  private static void clearRow(Row out, int normal, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      out.store(DENSITY, i, zero());
      out.store(ENERGY, i, zero());
      out.store(normal, i, zero());
    }
  }
}
