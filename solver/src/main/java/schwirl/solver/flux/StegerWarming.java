package schwirl.solver.flux;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.simd.Lanes.larger;
import static schwirl.solver.simd.Lanes.zero;

import jdk.incubator.vector.DoubleVector;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/** Steger and Warming's splitting by the signs of the wave speeds (1981). Robust, and diffusive. */
final class StegerWarming extends Splitting {
  @Override
  void addSideOfRow(double gamma, Row side, double sign, int normal, Row out, int sent, int count) {
    double[] fluxes = out.array();
    int sentAt = out.at(sent);
    int massAt = out.at(DENSITY);
    int momentumAt = out.at(normal);
    int energyAt = out.at(ENERGY);
    for (int i = 0; i < Lanes.bounded(count); i += Lanes.COUNT) {
      DoubleVector massSoFar = out.load(DENSITY, i);
      DoubleVector momentumSoFar = out.load(normal, i);
      DoubleVector energySoFar = out.load(ENERGY, i);
      DoubleVector rho = side.load(DENSITY, i);
      DoubleVector p = side.load(PRESSURE, i);
      DoubleVector u = side.load(normal, i).mul(sign);
      DoubleVector sound = p.mul(gamma).div(rho).sqrt();
      DoubleVector slow = larger(u.sub(sound), zero());
      DoubleVector middle = larger(u, zero());
      DoubleVector fast = larger(u.add(sound), zero());

      DoubleVector share = rho.mul(0.5 / gamma);
      DoubleVector acoustic = slow.add(fast);
      DoubleVector mass = middle.mul(2 * (gamma - 1)).add(acoustic).mul(share);
      DoubleVector push = fast.sub(slow).mul(sound).mul(share);
      DoubleVector energy =
          mass.mul(u).mul(0.5).add(push).mul(u).add(acoustic.mul(p).mul(0.5 / (gamma - 1)));
      DoubleVector signed = mass.mul(sign);
      signed.intoArray(fluxes, sentAt + i);
      massSoFar.add(signed).intoArray(fluxes, massAt + i);
      momentumSoFar.add(mass.mul(u).add(push)).intoArray(fluxes, momentumAt + i);
      energySoFar.add(energy.mul(sign)).intoArray(fluxes, energyAt + i);
    }
  }
}
