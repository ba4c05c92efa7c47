package schwirl.solver.flux;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.VELOCITY;
import static schwirl.solver.simd.Lanes.zero;

import jdk.incubator.vector.DoubleVector;
import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * Adds the velocities along a row of faces, and their kinetic energy, to a flux whose normal part
 * is known.
 */
final class TangentialFlux {
  private TangentialFlux() {}

  /** They go with the mass. */
  static void upwind(Gas gas, Row left, Row right, int normal, Row out, int count) {
    for (int tangent = VELOCITY; tangent < gas.layout().momentumEnd(); tangent++) {
      if (tangent != normal) {
        carryAlongRow(left, right, tangent, out, count);
      }
    }
  }

  /** Each side's go with the mass that it sends, which the first two spare variables hold. */
  static void split(Gas gas, Row left, Row right, int normal, Row out, int count) {
    for (int tangent = VELOCITY; tangent < gas.layout().momentumEnd(); tangent++) {
      if (tangent != normal) {
        carryBothAlongRow(left, right, tangent, out, count);
      }
    }
  }

  private static void carryAlongRow(Row left, Row right, int tangent, Row out, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector mass = out.load(DENSITY, i);
      DoubleVector v = left.load(tangent, i).blend(right.load(tangent, i), mass.lt(zero()));
      DoubleVector carried = mass.mul(v);
      out.store(tangent, i, carried);
      out.store(ENERGY, i, carried.mul(0.5).fma(v, out.load(ENERGY, i)));
    }
  }

  private static void carryBothAlongRow(Row left, Row right, int tangent, Row out, int count) {
    int spare = left.variables();
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector vL = left.load(tangent, i);
      DoubleVector vR = right.load(tangent, i);
      DoubleVector fromLeft = out.load(spare, i).mul(vL);
      DoubleVector fromRight = out.load(spare + 1, i).mul(vR);
      out.store(tangent, i, fromLeft.add(fromRight));
      out.store(
          ENERGY, i, out.load(ENERGY, i).add(fromLeft.mul(vL).add(fromRight.mul(vR)).mul(0.5)));
    }
  }
}
