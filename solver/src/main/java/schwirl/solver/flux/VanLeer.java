package schwirl.solver.flux;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.simd.Lanes.larger;
import static schwirl.solver.simd.Lanes.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/** Van Leer's flux-vector splitting (1982). Robust at shocks; smears contacts and shear layers. */
final class VanLeer extends Splitting {
  @Override
  void addSideOfRow(double gamma, Row side, double sign, int normal, Row out, int sent, int count) {
    double inverseGamma = 1 / gamma;
    double energyFactor = 0.5 / (gamma * gamma - 1);
    double enthalpyFactor = gamma / (gamma - 1);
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
      DoubleVector temperature = p.div(rho);
      DoubleVector sound = temperature.mul(gamma).sqrt();
      VectorMask<Double> supersonic = sound.lt(u);
      DoubleVector ahead = larger(u.add(sound), zero());
      DoubleVector mass = ahead.mul(ahead).mul(0.25).div(sound).blend(u, supersonic).mul(rho);
      DoubleVector split = u.mul(gamma - 1).add(sound.add(sound));
      DoubleVector momentum =
          mass.mul(split).mul(inverseGamma).blend(mass.mul(u).add(p), supersonic);
      DoubleVector enthalpy =
          split
              .mul(split)
              .mul(energyFactor)
              .blend(temperature.mul(enthalpyFactor).add(u.mul(u).mul(0.5)), supersonic);
      DoubleVector signed = mass.mul(sign);
      signed.intoArray(fluxes, sentAt + i);
      massSoFar.add(signed).intoArray(fluxes, massAt + i);
      momentumSoFar.add(momentum).intoArray(fluxes, momentumAt + i);
      energySoFar.add(signed.mul(enthalpy)).intoArray(fluxes, energyAt + i);
    }
  }
}
