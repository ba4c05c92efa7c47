package schwirl.solver.flux;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;
import static schwirl.solver.simd.Lanes.larger;
import static schwirl.solver.simd.Lanes.smaller;
import static schwirl.solver.simd.Lanes.splat;
import static schwirl.solver.simd.Lanes.zero;

import jdk.incubator.vector.DoubleVector;
import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * Roe (1981). The entropy fix is Einfeldt's (1988): the two acoustic waves are damped as HLL would,
 * with speeds that bound the cells' own too. That also carries it through strong expansions.
 */
final class Roe implements Flux {
  @Override
  public void alongRow(Gas gas, Row left, Row right, int normal, Row out, int count) {
    int shear = left.variables() + 2;
    clearRow(out, shear, count);
    for (int tangent = VELOCITY; tangent < gas.layout().momentumEnd(); tangent++) {
      if (tangent != normal) {
        addSquaredJumpOfRow(left, right, tangent, out, shear, count);
      }
    }
    averageRow(gas.gamma(), left, right, normal, out, count);
    dampRow(gas.gamma(), left, right, normal, out, count);
    addMeanOfRow(gas.gamma(), left, right, normal, out, count);
    TangentialFlux.split(gas, left, right, normal, out, count);
  }

  private static void clearRow(Row out, int variable, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      out.store(variable, i, zero());
    }
  }

  private static void addSquaredJumpOfRow(
      Row left, Row right, int tangent, Row out, int shear, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector jump = right.load(tangent, i).sub(left.load(tangent, i));
      out.store(shear, i, jump.mul(jump).add(out.load(shear, i)));
    }
  }

  /**
   * Leaves Roe's density, speed of sound and the left state's weight less a half in the places of
   * the mass, energy and normal momentum, and Einfeldt's speeds in the first two spares. Both sides
   * are treated alike, so that a mirror image has the same bits.
   */
  private static void averageRow(
      double gamma, Row left, Row right, int normal, Row out, int count) {
    int spare = left.variables();
    double[] values = out.array();
    int densityAt = out.at(DENSITY);
    int soundAt = out.at(ENERGY);
    int skewAt = out.at(normal);
    int slowestAt = out.at(spare);
    int fastestAt = out.at(spare + 1);
    for (int i = 0; i < Lanes.bounded(count); i += Lanes.COUNT) {
      DoubleVector rhoL = left.load(DENSITY, i);
      DoubleVector rhoR = right.load(DENSITY, i);
      DoubleVector uL = left.load(normal, i);
      DoubleVector uR = right.load(normal, i);
      DoubleVector shear = out.load(spare + 2, i);
      DoubleVector squareL = left.load(PRESSURE, i).mul(gamma).div(rhoL);
      DoubleVector squareR = right.load(PRESSURE, i).mul(gamma).div(rhoR);
      DoubleVector ownSlowest = smaller(uL.sub(squareL.sqrt()), zero());
      DoubleVector ownFastest = larger(uR.add(squareR.sqrt()), zero());
      DoubleVector rho = rhoL.mul(rhoR).sqrt();
      DoubleVector skew = rhoL.sub(rhoR).div(rhoL.add(rhoR).add(rho.add(rho))).mul(0.5);
      DoubleVector weightL = skew.add(0.5);
      DoubleVector weightR = splat(0.5).sub(skew);
      DoubleVector jump = uR.sub(uL);
      DoubleVector u = uL.add(uR).mul(0.5).sub(jump.mul(skew));
      DoubleVector sound =
          jump.mul(jump)
              .add(shear)
              .mul(weightL.mul(weightR))
              .mul(0.5 * (gamma - 1))
              .add(squareL.mul(weightL).add(squareR.mul(weightR)))
              .sqrt();
      DoubleVector slow = u.sub(sound);
      DoubleVector fast = u.add(sound);
      rho.intoArray(values, densityAt + i);
      sound.intoArray(values, soundAt + i);
      skew.intoArray(values, skewAt + i);
      ownSlowest.blend(slow, slow.lt(ownSlowest)).intoArray(values, slowestAt + i);
      ownFastest.blend(fast, ownFastest.lt(fast)).intoArray(values, fastestAt + i);
    }
  }

  /**
   * Replaces those by the sum of the waves times their speeds, and each side's part in its mass.
   */
  private static void dampRow(double gamma, Row left, Row right, int normal, Row out, int count) {
    int spare = left.variables();
    double[] values = out.array();
    int massAt = out.at(DENSITY);
    int energyAt = out.at(ENERGY);
    int momentumAt = out.at(normal);
    int sentLeftAt = out.at(spare);
    int sentRightAt = out.at(spare + 1);
    for (int i = 0; i < Lanes.bounded(count); i += Lanes.COUNT) {
      DoubleVector rho = out.load(DENSITY, i);
      DoubleVector sound = out.load(ENERGY, i);
      DoubleVector skew = out.load(normal, i);
      DoubleVector slowest = out.load(spare, i);
      DoubleVector fastest = out.load(spare + 1, i);
      DoubleVector shear = out.load(spare + 2, i);
      DoubleVector uR = right.load(normal, i);
      DoubleVector uL = left.load(normal, i);
      DoubleVector du = uR.sub(uL);
      DoubleVector dp = right.load(PRESSURE, i).sub(left.load(PRESSURE, i));
      DoubleVector dRho = right.load(DENSITY, i).sub(left.load(DENSITY, i));
      DoubleVector perWidth = splat(1).div(fastest.sub(slowest));
      DoubleVector perSound = splat(1).div(sound);
      DoubleVector u = uL.add(uR).mul(0.5).sub(du.mul(skew));
      // The two acoustic speeds are damped at mean -+ tilt * sound.
      DoubleVector tilt = fastest.add(slowest).mul(perWidth);
      DoubleVector mean = tilt.mul(u).sub(fastest.mul(slowest).mul(perWidth).mul(2));
      DoubleVector squeeze = dp.mul(perSound).mul(perSound);
      DoubleVector rush = rho.mul(du);
      DoubleVector acoustic = mean.mul(squeeze).add(tilt.mul(rush));
      DoubleVector push = mean.mul(rush).add(tilt.mul(dp));
      DoubleVector mass = dRho.sub(squeeze).mul(u.abs()).add(acoustic);
      DoubleVector slide = rho.mul(u.abs());
      DoubleVector uneven = mass.mul(skew).sub(slide);
      // What splitting the tangents' kinetic energy by side leaves out.
      DoubleVector rest =
          skew.mul(skew).sub(0.25).mul(mass).mul(0.5).sub(slide.mul(skew)).mul(shear);
      mass.intoArray(values, massAt + i);
      mass.mul(u).add(push).intoArray(values, momentumAt + i);
      mass.mul(u)
          .mul(0.5)
          .add(push)
          .mul(u)
          .add(acoustic.mul(sound).mul(sound).mul(1 / (gamma - 1)))
          .add(rest)
          .intoArray(values, energyAt + i);
      mass.mul(0.5).add(uneven).intoArray(values, sentLeftAt + i);
      mass.mul(0.5).sub(uneven).intoArray(values, sentRightAt + i);
    }
  }

  /** Takes half of that from the mean of the two sides' fluxes. */
  private static void addMeanOfRow(
      double gamma, Row left, Row right, int normal, Row out, int count) {
    int spare = left.variables();
    double[] fluxes = out.array();
    int massAt = out.at(DENSITY);
    int energyAt = out.at(ENERGY);
    int momentumAt = out.at(normal);
    int sentLeftAt = out.at(spare);
    int sentRightAt = out.at(spare + 1);
    for (int i = 0; i < Lanes.bounded(count); i += Lanes.COUNT) {
      DoubleVector uL = left.load(normal, i);
      DoubleVector uR = right.load(normal, i);
      DoubleVector pL = left.load(PRESSURE, i);
      DoubleVector pR = right.load(PRESSURE, i);
      DoubleVector massL = left.load(DENSITY, i).mul(uL);
      DoubleVector massR = right.load(DENSITY, i).mul(uR);
      DoubleVector dampedMomentum = out.load(normal, i);
      DoubleVector dampedEnergy = out.load(ENERGY, i);
      DoubleVector mass = massL.add(massR).sub(out.load(DENSITY, i)).mul(0.5);
      DoubleVector sentLeft = massL.sub(out.load(spare, i)).mul(0.5);
      DoubleVector sentRight = massR.sub(out.load(spare + 1, i)).mul(0.5);
      DoubleVector carriedL = massL.mul(uL);
      DoubleVector carriedR = massR.mul(uR);
      mass.intoArray(fluxes, massAt + i);
      sentLeft.intoArray(fluxes, sentLeftAt + i);
      sentRight.intoArray(fluxes, sentRightAt + i);
      carriedL
          .add(pL)
          .add(carriedR.add(pR))
          .sub(dampedMomentum)
          .mul(0.5)
          .intoArray(fluxes, momentumAt + i);
      pL.mul(uL)
          .add(pR.mul(uR))
          .mul(gamma / (gamma - 1))
          .add(carriedL.mul(uL).add(carriedR.mul(uR)).mul(0.5))
          .sub(dampedEnergy)
          .mul(0.5)
          .intoArray(fluxes, energyAt + i);
    }
  }
}
