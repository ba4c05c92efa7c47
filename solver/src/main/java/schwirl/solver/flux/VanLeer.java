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
      clear(out, v, count);
    }
    addSide(gas.gamma(), left, 1, normal, out, count);
    addSide(gas.gamma(), right, -1, normal, out, count);
  }

  private static void clear(Row out, int variable, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      out.store(variable, i, zero());
    }
  }

  /** Adds what one side sends through the face; {@code sign} is the direction it sends in. */
  private static void addSide(double gamma, Row side, double sign, int normal, Row out, int count) {
    int sent = side.variables();
    addNormalPart(gamma, side, sign, normal, out, sent, count);
    for (int tangent = VELOCITY; tangent < side.variables(); tangent++) {
      if (tangent != normal) {
        carry(side, tangent, out, sent, count);
      }
    }
  }

  private static void addNormalPart(
      double gamma, Row side, double sign, int normal, Row out, int sent, int count) {
    double inverseGamma = 1 / gamma;
    double energyFactor = 0.5 / (gamma * gamma - 1);
    double enthalpyFactor = gamma / (gamma - 1);
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector rho = side.load(DENSITY, i);
      DoubleVector u = side.load(normal, i).mul(sign);
      DoubleVector temperature = side.load(PRESSURE, i).div(rho);
      DoubleVector sound = temperature.mul(gamma).sqrt();
      VectorMask<Double> supersonic = sound.lt(u);
      DoubleVector ahead = larger(u.add(sound), zero());
      DoubleVector mass = ahead.mul(ahead).mul(0.25).div(sound).blend(u, supersonic).mul(rho);
      DoubleVector split = u.mul(gamma - 1).add(sound.add(sound));
      DoubleVector momentum =
          mass.mul(split)
              .mul(inverseGamma)
              .blend(mass.mul(u).add(side.load(PRESSURE, i)), supersonic);
      DoubleVector enthalpy =
          split
              .mul(split)
              .mul(energyFactor)
              .blend(temperature.mul(enthalpyFactor).add(u.mul(u).mul(0.5)), supersonic);
      DoubleVector signed = mass.mul(sign);
      out.store(sent, i, signed);
      out.store(DENSITY, i, out.load(DENSITY, i).add(signed));
      out.store(normal, i, out.load(normal, i).add(momentum));
      out.store(ENERGY, i, out.load(ENERGY, i).add(signed.mul(enthalpy)));
    }
  }

  private static void carry(Row side, int tangent, Row out, int sent, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector v = side.load(tangent, i);
      DoubleVector carried = out.load(sent, i).mul(v);
      out.store(tangent, i, out.load(tangent, i).add(carried));
      out.store(ENERGY, i, out.load(ENERGY, i).add(carried.mul(v).mul(0.5)));
    }
  }
}
