package schwirl.solver.flux;

import static schwirl.solver.gas.Variables.DENSITY;
import static schwirl.solver.gas.Variables.ENERGY;
import static schwirl.solver.gas.Variables.PRESSURE;
import static schwirl.solver.gas.Variables.VELOCITY;
import static schwirl.solver.simd.Lanes.larger;
import static schwirl.solver.simd.Lanes.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import schwirl.solver.gas.Gas;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/** Van Leer's flux-vector splitting (1982). Robust at shocks; smears contacts and shear layers. */
final class VanLeer implements Flux {
  @Override
  public void alongRow(Gas gas, Row left, Row right, int normal, Row out, int count) {
    for (int v = 0; v < left.variables(); v++) {
      clearRow(out, v, count);
    }
    addSide(gas.gamma(), left, 1, normal, out, count);
    addSide(gas.gamma(), right, -1, normal, out, count);
  }

  private static void clearRow(Row out, int variable, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      out.store(variable, i, zero());
    }
  }

  /** Adds what one side sends through the face; {@code sign} is the direction it sends in. */
  private static void addSide(double gamma, Row side, double sign, int normal, Row out, int count) {
    int sent = side.variables();
    addNormalPartOfRow(gamma, side, sign, normal, out, sent, count);
    for (int tangent = VELOCITY; tangent < side.variables(); tangent++) {
      if (tangent != normal) {
        carryAlongRow(side, tangent, out, sent, count);
      }
    }
  }

  private static void addNormalPartOfRow(
      double gamma, Row side, double sign, int normal, Row out, int sent, int count) {
    double inverseGamma = 1 / gamma;
    double energyFactor = 0.5 / (gamma * gamma - 1);
    double enthalpyFactor = gamma / (gamma - 1);
    double[] fluxes = out.array();
    int sentAt = out.at(sent);
    int massAt = out.at(DENSITY);
    int momentumAt = out.at(normal);
    int energyAt = out.at(ENERGY);
    for (int i = 0; i < count; i += Lanes.COUNT) {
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

  private static void carryAlongRow(Row side, int tangent, Row out, int sent, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector v = side.load(tangent, i);
      DoubleVector carried = out.load(sent, i).mul(v);
      out.store(tangent, i, out.load(tangent, i).add(carried));
      out.store(ENERGY, i, out.load(ENERGY, i).add(carried.mul(v).mul(0.5)));
    }
  }
}
