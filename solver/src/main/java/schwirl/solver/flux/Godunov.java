package schwirl.solver.flux;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;

import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Row;

/**
 * Godunov (1959): the exact solution of each face's Riemann problem, vacuum included, after Toro's
 * chapter 4. It is scalar and slow, and serves as the reference for the others.
 */
final class Godunov implements Flux {
  private static final int MOST_ITERATIONS = 40;

  /** Newton's method squares the error, so a change this small leaves only rounding. */
  private static final double TOLERANCE = 1e-8;

  @Override
  public void alongRow(Gas gas, Row left, Row right, int normal, Row out, int count) {
    for (int i = 0; i < count; i++) {
      solve(gas, left, right, normal, out, i);
    }
    TangentialFlux.upwind(gas, left, right, normal, out, count);
  }

  private static void solve(Gas gas, Row left, Row right, int normal, Row out, int i) {
    double gamma = gas.gamma();
    double rhoL = left.get(DENSITY, i);
    double rhoR = right.get(DENSITY, i);
    double pL = left.get(PRESSURE, i);
    double pR = right.get(PRESSURE, i);
    double uL = left.get(normal, i);
    double uR = right.get(normal, i);
    // In an order that a mirror does not change, nor then the rounding.
    double star =
        pL < pR || (pL == pR && rhoL < rhoR)
            ? starPressure(gas, rhoL, pL, rhoR, pR, uR - uL)
            : starPressure(gas, rhoR, pR, rhoL, pL, uR - uL);
    // These two differ only across a vacuum.
    double behindL = uL - jump(gas, rhoL, pL, star);
    double behindR = uR + jump(gas, rhoR, pR, star);
    double sign = behindL + behindR >= 0 ? 1 : -1;

    // From here on the upwind side is mirrored to the left.
    double rho = sign > 0 ? rhoL : rhoR;
    double p = sign > 0 ? pL : pR;
    double u = sign > 0 ? uL : -uR;
    double behind = sign * (star > 0 ? 0.5 * (behindL + behindR) : sign > 0 ? behindL : behindR);
    double sound = gas.soundSpeed(rho, p);
    if (star > p) {
      if (u < Math.sqrt(((gamma + 1) * star + (gamma - 1) * p) / (2 * rho))) {
        rho *= ((gamma + 1) * star + (gamma - 1) * p) / ((gamma - 1) * star + (gamma + 1) * p);
        p = star;
        u = behind;
      }
    } else if (u < sound) {
      double sonic = (2 * sound + (gamma - 1) * u) / (gamma + 1);
      u = Math.min(behind, sonic);
      double ratio = Math.max(0, 1 - (gamma - 1) / 2 * (u - (sign > 0 ? uL : -uR)) / sound);
      double thinning = Gas.power(ratio, 2 / (gamma - 1));
      rho *= thinning;
      p *= thinning * ratio * ratio;
    }
    out.set(DENSITY, i, sign * rho * u);
    out.set(normal, i, rho * u * u + p);
    out.set(ENERGY, i, sign * u * (gamma / (gamma - 1) * p + 0.5 * rho * u * u));
  }

  /** The pressure between the waves, for sides that part at a speed; 0 if they open a vacuum. */
  private static double starPressure(
      Gas gas, double rhoL, double pL, double rhoR, double pR, double parting) {
    if (parting == 0 && pL == pR) {
      return pL;
    }
    double gamma = gas.gamma();
    double soundL = gas.soundSpeed(rhoL, pL);
    double soundR = gas.soundSpeed(rhoR, pR);
    double lower = Math.min(pL, pR);
    double star =
        (pL * rhoR * soundR + pR * rhoL * soundL - parting * rhoL * soundL * rhoR * soundR)
            / (rhoL * soundL + rhoR * soundR);
    if (star < lower) {
      // Two rarefactions have a closed form.
      double power = (gamma - 1) / (2 * gamma);
      double slack = Math.max(0, soundL + soundR - (gamma - 1) / 2 * parting);
      star = pL * Gas.power(slack / (soundL + soundR * Gas.power(pL / pR, power)), 1 / power);
      if (star <= lower) {
        return star;
      }
      star = lower;
    }
    for (int n = 0; n < MOST_ITERATIONS; n++) {
      double jumpL = jump(gas, rhoL, pL, star);
      double jumpR = jump(gas, rhoR, pR, star);
      double change =
          (jumpL + jumpR + parting)
              / (slope(gas, rhoL, pL, star, jumpL) + slope(gas, rhoR, pR, star, jumpR));
      // The function is concave, so from below the root the iterates rise to it.
      star = Math.max(star - change, 0.01 * star);
      if (!(Math.abs(change) > TOLERANCE * star)) {
        break;
      }
    }
    return star;
  }

  /** The velocity lost across the wave that takes a state to the pressure {@code star}. */
  private static double jump(Gas gas, double rho, double p, double star) {
    double gamma = gas.gamma();
    return star >= p
        ? (star - p) * Math.sqrt(2 / (rho * ((gamma + 1) * star + (gamma - 1) * p)))
        : 2
            * gas.soundSpeed(rho, p)
            / (gamma - 1)
            * (Gas.power(star / p, (gamma - 1) / (2 * gamma)) - 1);
  }

  /** The derivative of that jump by the pressure. */
  private static double slope(Gas gas, double rho, double p, double star, double jump) {
    double gamma = gas.gamma();
    double weighted = (gamma + 1) * star + (gamma - 1) * p;
    return star >= p
        ? Math.sqrt(2 / (rho * weighted)) - 0.5 * (gamma + 1) * jump / weighted
        : (gas.soundSpeed(rho, p) + (gamma - 1) / 2 * jump) / (gamma * star);
  }
}
