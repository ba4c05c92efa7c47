package schwirl.solver.flux;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.simd.Lanes.larger;
import static schwirl.solver.simd.Lanes.smaller;
import static schwirl.solver.simd.Lanes.splat;
import static schwirl.solver.simd.Lanes.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * Liou (2006), with the mean speed of sound and no reference Mach number. Keeps contacts sharp.
 *
 * <p>Its pressure at a face pushes on a cell whether or not any mass or energy comes with it, which
 * a nearly empty cell cannot take. So the density in the damping of velocity is capped by the
 * lighter side's, and the largest jumps in pressure go to {@link VacuumFaces}.
 */
final class AusmPlusUp implements Flux {
  private static final double ALPHA = 3.0 / 16;
  private static final double BETA = 1.0 / 8;
  private static final double PRESSURE_DIFFUSION = 0.25;
  private static final double VELOCITY_DIFFUSION = 0.75;

  /** The most that the two densities together count for in that damping, in the lighter one. */
  private static final double MOST_DENSITY = 16;

  @Override
  public void alongRow(Gas gas, Row left, Row right, int normal, Row out, int count) {
    int spare = left.variables();
    soundOfRow(gas.gamma(), left, right, out, count);
    splitRow(left, 1, normal, out, spare, DENSITY, count);
    splitRow(right, -1, normal, out, spare + 1, ENERGY, count);
    joinRow(left, right, normal, out, count);
    carryRow(gas.gamma(), left, right, normal, out, count);
    TangentialFlux.upwind(gas, left, right, normal, out, count);
    VacuumFaces.blend(gas, left, right, normal, out, count);
  }

  private static void soundOfRow(double gamma, Row left, Row right, Row out, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector soundL = left.load(PRESSURE, i).mul(gamma).div(left.load(DENSITY, i)).sqrt();
      DoubleVector soundR = right.load(PRESSURE, i).mul(gamma).div(right.load(DENSITY, i)).sqrt();
      out.store(left.variables() + 2, i, soundL.add(soundR).mul(0.5));
    }
  }

  /**
   * One side's part in the Mach number, in the direction {@code sign}, and its share of the
   * pressure.
   */
  private static void splitRow(
      Row side, double sign, int normal, Row out, int machPart, int pressureShare, int count) {
    double[] values = out.array();
    int machAt = out.at(machPart);
    int shareAt = out.at(pressureShare);
    for (int i = 0; i < Lanes.bounded(count); i += Lanes.COUNT) {
      DoubleVector mach = side.load(normal, i).mul(sign).div(out.load(side.variables() + 2, i));
      DoubleVector excess = larger(mach.sub(1), zero());
      DoubleVector m = larger(smaller(mach, splat(1)), splat(-1));
      DoubleVector rising = m.add(1).mul(m.add(1)).mul(0.25);
      DoubleVector bump = m.mul(m).sub(1);
      DoubleVector squared = bump.mul(bump);
      rising.add(squared.mul(BETA)).add(excess).intoArray(values, machAt + i);
      squared.mul(m).mul(ALPHA).sub(rising.mul(m.sub(2))).intoArray(values, shareAt + i);
    }
  }

  /** Leaves the speed at the face in the first spare, and its pressure in the second. */
  private static void joinRow(Row left, Row right, int normal, Row out, int count) {
    int spare = left.variables();
    double[] values = out.array();
    int speedAt = out.at(spare);
    int pressureAt = out.at(spare + 1);
    for (int i = 0; i < Lanes.bounded(count); i += Lanes.COUNT) {
      DoubleVector uL = left.load(normal, i);
      DoubleVector uR = right.load(normal, i);
      DoubleVector pL = left.load(PRESSURE, i);
      DoubleVector pR = right.load(PRESSURE, i);
      DoubleVector shareL = out.load(DENSITY, i);
      DoubleVector shareR = out.load(ENERGY, i);
      DoubleVector sound = out.load(spare + 2, i);
      DoubleVector mach = out.load(spare, i).sub(out.load(spare + 1, i));
      DoubleVector rhoL = left.load(DENSITY, i);
      DoubleVector rhoR = right.load(DENSITY, i);
      DoubleVector impedance = rhoL.add(rhoR).mul(sound);
      DoubleVector capped = smaller(impedance, smaller(rhoL, rhoR).mul(MOST_DENSITY).mul(sound));
      DoubleVector square = sound.mul(sound);
      DoubleVector subsonic = larger(square.sub(uL.mul(uL).add(uR.mul(uR)).mul(0.5)), zero());
      mach.mul(sound)
          .sub(pR.sub(pL).mul(subsonic).mul(2 * PRESSURE_DIFFUSION).div(impedance.mul(square)))
          .intoArray(values, speedAt + i);
      shareL
          .mul(pL)
          .add(shareR.mul(pR))
          .sub(shareL.mul(shareR).mul(capped).mul(uR.sub(uL)).mul(VELOCITY_DIFFUSION))
          .intoArray(values, pressureAt + i);
    }
  }

  private static void carryRow(double gamma, Row left, Row right, int normal, Row out, int count) {
    int spare = left.variables();
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector speed = out.load(spare, i);
      VectorMask<Double> fromRight = speed.lt(zero());
      DoubleVector mass = left.load(DENSITY, i).blend(right.load(DENSITY, i), fromRight).mul(speed);
      DoubleVector u = left.load(normal, i).blend(right.load(normal, i), fromRight);
      DoubleVector p = left.load(PRESSURE, i).blend(right.load(PRESSURE, i), fromRight);
      DoubleVector carried = mass.mul(u);
      out.store(DENSITY, i, mass);
      out.store(normal, i, carried.add(out.load(spare + 1, i)));
      out.store(ENERGY, i, p.mul(gamma / (gamma - 1)).mul(speed).add(carried.mul(u).mul(0.5)));
    }
  }
}
