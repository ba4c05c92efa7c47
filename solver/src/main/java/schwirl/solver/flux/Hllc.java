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

/** Toro, Spruce and Speares (1994), with Davis's wave speeds. Keeps contacts sharp. */
final class Hllc implements Flux {
  @Override
  public void alongRow(Gas gas, Row left, Row right, int normal, Row out, int count) {

    normalPartOfRow(gas.gamma(), left, right, normal, out, count);
    TangentialFlux.upwind(gas, left, right, normal, out, count);
  }

  /** The upwind side of the contact is blended in first, so only one star state is computed. */
  private static void normalPartOfRow(
      double gamma, Row left, Row right, int normal, Row out, int count) {
    double enthalpyFactor = gamma / (gamma - 1);
    double[] fluxes = out.array();
    int massAt = out.at(DENSITY);
    int momentumAt = out.at(normal);
    int energyAt = out.at(ENERGY);
    for (int i = 0; i < Lanes.bounded(count); i += Lanes.COUNT) {
      DoubleVector rhoL = left.load(DENSITY, i);
      DoubleVector rhoR = right.load(DENSITY, i);
      DoubleVector uL = left.load(normal, i);
      DoubleVector uR = right.load(normal, i);
      DoubleVector pL = left.load(PRESSURE, i);
      DoubleVector pR = right.load(PRESSURE, i);
      // Divisions bound this loop, so each serves two quotients.
      DoubleVector perProduct = splat(gamma).div(rhoL.mul(rhoR));
      DoubleVector soundL = pL.mul(rhoR).mul(perProduct).sqrt();
      DoubleVector soundR = pR.mul(rhoL).mul(perProduct).sqrt();
      DoubleVector waveL = smaller(uL.sub(soundL), uR.sub(soundR));
      DoubleVector waveR = larger(uL.add(soundL), uR.add(soundR));
      DoubleVector zero = zero();
      DoubleVector one = splat(1);
      DoubleVector sweptL = rhoL.mul(waveL.sub(uL));
      DoubleVector sweptR = rhoR.mul(waveR.sub(uR));
      // The contact moves at drive / swept.
      DoubleVector drive = pL.sub(pR).add(sweptR.mul(uR).sub(sweptL.mul(uL)));
      DoubleVector swept = sweptR.sub(sweptL);

      VectorMask<Double> fromRight = drive.lt(zero);
      DoubleVector u = uL.blend(uR, fromRight);
      DoubleVector p = pL.blend(pR, fromRight);
      DoubleVector wave = waveL.blend(waveR, fromRight);
      DoubleVector lead = wave.mul(swept).sub(drive);
      DoubleVector perBoth = one.div(lead.mul(swept));
      DoubleVector contact = drive.mul(lead).mul(perBoth);
      // The mass flux over the upwind density: exactly zero on a plane of symmetry, and the plain
      // upwind speed where the flow is supersonic.
      DoubleVector speed =
          u.blend(wave.sub(u).mul(drive).mul(swept).mul(perBoth), zero.lt(wave.mul(lead)));
      DoubleVector shift = speed.sub(u);
      DoubleVector mass = rhoL.blend(rhoR, fromRight).mul(speed);
      DoubleVector push = shift.mul(sweptL.blend(sweptR, fromRight));
      DoubleVector carried = mass.mul(u);
      mass.intoArray(fluxes, massAt + i);
      carried.add(p).add(push).intoArray(fluxes, momentumAt + i);
      p.mul(enthalpyFactor)
          .fma(speed, carried.mul(0.5).fma(u, push.mul(contact)))
          .intoArray(fluxes, energyAt + i);
    }
  }
}
