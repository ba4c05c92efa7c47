package schwirl.solver.flux;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;
import static schwirl.solver.simd.Lanes.larger;
import static schwirl.solver.simd.Lanes.smaller;

import jdk.incubator.vector.DoubleVector;
import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * Blends a flux into Rusanov's, which keeps density and pressure positive, at faces where one side
 * has a tiny share of the other's pressure. A contact has no jump in pressure, and so stays sharp.
 * Such faces are few, so they are worked one at a time.
 */
final class VacuumFaces {
  /** The ratios of pressure at which the blend begins, and at which it is complete. */
  private static final double ONSET = 64;

  private static final double COMPLETE = 128;

  private VacuumFaces() {}

  static void blend(Gas gas, Row left, Row right, int normal, Row out, int count) {
    if (!anyInRow(left, right, count)) {
      return;
    }
    for (int i = 0; i < count; i++) {
      double low = Math.min(left.get(PRESSURE, i), right.get(PRESSURE, i));
      double high = Math.max(left.get(PRESSURE, i), right.get(PRESSURE, i));
      if (ONSET * low < high) {
        double share = Math.min(1, (high / low - ONSET) / (COMPLETE - ONSET));
        double fastest = Math.max(speed(gas, left, normal, i), speed(gas, right, normal, i));
        for (int v = 0; v < left.variables(); v++) {
          double rusanov =
              part(gas, left, v, normal, i, fastest) + part(gas, right, v, normal, i, -fastest);
          out.set(v, i, (1 - share) * out.get(v, i) + share * rusanov);
        }
      }
    }
  }

  private static boolean anyInRow(Row left, Row right, int count) {
    boolean any = false;
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector pL = left.load(PRESSURE, i);
      DoubleVector pR = right.load(PRESSURE, i);
      any |=
          smaller(pL, pR).mul(ONSET).lt(larger(pL, pR)).andNot(Lanes.beyond(count - i)).anyTrue();
    }
    return any;
  }

  private static double speed(Gas gas, Row side, int normal, int i) {
    return Math.abs(side.get(normal, i))
        + gas.soundSpeed(side.get(DENSITY, i), side.get(PRESSURE, i));
  }

  /** Half of one side's flux of a variable, plus {@code wave} times half of the variable. */
  private static double part(Gas gas, Row side, int variable, int normal, int i, double wave) {
    double density = side.get(DENSITY, i);
    double pressure = side.get(PRESSURE, i);
    double u = side.get(normal, i);
    if (variable == ENERGY) {
      double energy = pressure / (gas.gamma() - 1);
      for (int v = VELOCITY; v < gas.layout().momentumEnd(); v++) {
        energy += 0.5 * density * side.get(v, i) * side.get(v, i);
      }
      return 0.5 * (energy * (u + wave) + pressure * u);
    }
    double amount = variable == DENSITY ? density : density * side.get(variable, i);
    return 0.5 * (amount * (u + wave) + (variable == normal ? pressure : 0));
  }
}
