package schwirl.solver.flux;

import static schwirl.solver.gas.Variables.DENSITY;
import static schwirl.solver.gas.Variables.ENERGY;
import static schwirl.solver.gas.Variables.PRESSURE;
import static schwirl.solver.gas.Variables.VELOCITY;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The fluxes as the books print them, for one face. States are primitive; results conserved. */
final class Textbook {
  static final double GAMMA = 1.4;

  private Textbook() {}

  static double[] flux(FluxScheme scheme, double[] left, double[] right, int normal) {
    return switch (scheme) {
      case HLLC -> hllc(left, right, normal);
      case VAN_LEER -> plus(split(left, 1, normal), 1, split(right, -1, normal));
    };
  }

  static double[] euler(double[] state, int normal) {
    double[] flux = Arrays.stream(conserved(state)).map(value -> value * state[normal]).toArray();
    flux[normal] += state[PRESSURE];
    flux[ENERGY] += state[PRESSURE] * state[normal];
    return flux;
  }

  private static double[] conserved(double[] state) {
    double[] conserved = Arrays.stream(state).map(value -> value * state[DENSITY]).toArray();
    conserved[DENSITY] = state[DENSITY];
    conserved[ENERGY] = state[PRESSURE] / (GAMMA - 1) + state[DENSITY] * kinetic(state);
    return conserved;
  }

  private static double kinetic(double[] state) {
    return Arrays.stream(state, VELOCITY, state.length).map(u -> u * u / 2).sum();
  }

  private static double sound(double[] state) {
    return Math.sqrt(GAMMA * state[PRESSURE] / state[DENSITY]);
  }

  private static double[] plus(double[] a, double factor, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(v -> a[v] + factor * b[v]).toArray();
  }

  /** Toro, section 10.4. */
  private static double[] hllc(double[] l, double[] r, int n) {
    double slowest = Math.min(l[n] - sound(l), r[n] - sound(r));
    double fastest = Math.max(l[n] + sound(l), r[n] + sound(r));
    if (slowest >= 0 || fastest <= 0) {
      return euler(slowest >= 0 ? l : r, n);
    }
    double contact =
        (r[PRESSURE]
                - l[PRESSURE]
                + l[DENSITY] * l[n] * (slowest - l[n])
                - r[DENSITY] * r[n] * (fastest - r[n]))
            / (l[DENSITY] * (slowest - l[n]) - r[DENSITY] * (fastest - r[n]));
    double[] side = contact >= 0 ? l : r;
    double wave = contact >= 0 ? slowest : fastest;
    double density = side[DENSITY] * (wave - side[n]) / (wave - contact);
    double[] star = Arrays.stream(side).map(value -> value * density).toArray();
    star[DENSITY] = density;
    star[n] = density * contact;
    star[ENERGY] =
        density
            * (conserved(side)[ENERGY] / side[DENSITY]
                + (contact - side[n])
                    * (contact + side[PRESSURE] / (side[DENSITY] * (wave - side[n]))));
    return plus(euler(side, n), wave, plus(star, -1, conserved(side)));
  }

  /** Van Leer (1982). */
  private static double[] split(double[] state, int sign, int n) {
    double c = sound(state);
    double mach = state[n] / c;
    if (Math.abs(mach) >= 1) {
      return mach * sign > 0 ? euler(state, n) : new double[state.length];
    }
    double mass = sign * state[DENSITY] * c * (mach + sign) * (mach + sign) / 4;
    double factor = (GAMMA - 1) * state[n] + sign * 2 * c;
    double[] flux = Arrays.stream(state).map(value -> value * mass).toArray();
    flux[DENSITY] = mass;
    flux[n] = mass * factor / GAMMA;
    flux[ENERGY] =
        mass
            * (factor * factor / (2 * (GAMMA * GAMMA - 1))
                + kinetic(state)
                - state[n] * state[n] / 2);
    return flux;
  }
}
