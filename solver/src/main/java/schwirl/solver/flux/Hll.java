package schwirl.solver.flux;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.simd.Lanes.larger;
import static schwirl.solver.simd.Lanes.splat;
import static schwirl.solver.simd.Lanes.zero;

import jdk.incubator.vector.DoubleVector;
import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/** Harten, Lax and van Leer (1983), with Davis's wave speeds: one state between the outer waves. */
public sealed class Hll implements Flux permits Rusanov {
  @Override
  public final void alongRow(Gas gas, Row left, Row right, int normal, Row out, int count) {
    wavesOfRow(gas.gamma(), left, right, normal, out, count);
    adjustWavesOfRow(out, left.variables(), count);
    normalPartOfRow(gas.gamma(), left, right, normal, out, count);
    TangentialFlux.split(gas, left, right, normal, out, count);
  }

  /**
   * May widen the fan. Variable {@code spare} holds its speed leftwards and the next its speed
   * rightwards, neither below zero.
   */
  void adjustWavesOfRow(Row waves, int spare, int count) {}

  private static void wavesOfRow(
      double gamma, Row left, Row right, int normal, Row out, int count) {
    int spare = left.variables();
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector uL = left.load(normal, i);
      DoubleVector uR = right.load(normal, i);
      DoubleVector soundL = left.load(PRESSURE, i).mul(gamma).div(left.load(DENSITY, i)).sqrt();
      DoubleVector soundR = right.load(PRESSURE, i).mul(gamma).div(right.load(DENSITY, i)).sqrt();
      out.store(spare, i, larger(larger(soundL.sub(uL), soundR.sub(uR)), zero()));
      out.store(spare + 1, i, larger(larger(soundL.add(uL), soundR.add(uR)), zero()));
    }
  }

  private static void normalPartOfRow(
      double gamma, Row left, Row right, int normal, Row out, int count) {
    int spare = left.variables();
    double[] fluxes = out.array();
    int sentLeftAt = out.at(spare);
    int sentRightAt = out.at(spare + 1);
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
      DoubleVector leftwards = out.load(spare, i);
      DoubleVector rightwards = out.load(spare + 1, i);
      DoubleVector perWidth = splat(1).div(leftwards.add(rightwards));
      DoubleVector shareL = rightwards.mul(perWidth);
      DoubleVector shareR = leftwards.mul(perWidth);
      DoubleVector speedL = uL.add(leftwards).mul(shareL);
      DoubleVector speedR = uR.sub(rightwards).mul(shareR);
      DoubleVector massL = rhoL.mul(speedL);
      DoubleVector massR = rhoR.mul(speedR);
      DoubleVector carriedL = massL.mul(uL);
      DoubleVector carriedR = massR.mul(uR);
      DoubleVector pushL = pL.mul(shareL);
      DoubleVector pushR = pR.mul(shareR);
      massL.intoArray(fluxes, sentLeftAt + i);
      massR.intoArray(fluxes, sentRightAt + i);
      massL.add(massR).intoArray(fluxes, massAt + i);
      carriedL.add(pushL).add(carriedR.add(pushR)).intoArray(fluxes, momentumAt + i);
      pL.mul(speedL)
          .add(pR.mul(speedR))
          .mul(1 / (gamma - 1))
          .add(carriedL.mul(0.5).add(pushL).mul(uL).add(carriedR.mul(0.5).add(pushR).mul(uR)))
          .intoArray(fluxes, energyAt + i);
    }
  }
}
