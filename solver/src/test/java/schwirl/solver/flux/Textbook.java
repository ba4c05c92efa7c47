package schwirl.solver.flux;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** The fluxes as the books print them, for one face. States are primitive; results conserved. */
final class Textbook {
  static final double GAMMA = 1.4;

  private Textbook() {}

  static double[] flux(FluxScheme scheme, double[] left, double[] right, int normal) {
    return switch (scheme) {
      case HLLC -> hllc(left, right, normal);
      case VAN_LEER -> plus(split(left, 1, normal), 1, split(right, -1, normal));
      case ROE -> roe(left, right, normal);
      case AUSM_UP -> ausm(left, right, normal);
      case RUSANOV ->
          mean(
              left,
              right,
              normal,
              plus(
                  new double[left.length],
                  Math.max(
                      Math.abs(left[normal]) + sound(left), Math.abs(right[normal]) + sound(right)),
                  plus(conserved(right), -1, conserved(left))));
      case STEGER_WARMING ->
          plus(stegerWarming(left, 1, normal), 1, stegerWarming(right, -1, normal));
      case GODUNOV -> euler(exact(left, right, normal), normal);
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

  private static double enthalpy(double[] state) {
    return (conserved(state)[ENERGY] + state[PRESSURE]) / state[DENSITY];
  }

  /** Half of the two sides' fluxes less a damping. */
  private static double[] mean(double[] l, double[] r, int n, double[] damping) {
    return plus(new double[l.length], 0.5, plus(plus(euler(l, n), 1, euler(r, n)), -1, damping));
  }

  /** The eigenvector of the wave at speed u + sign * c. */
  private static double[] wave(double[] state, double c, int sign, int n) {
    double[] vector = state.clone();
    vector[DENSITY] = 1;
    vector[n] += sign * c;
    vector[ENERGY] = kinetic(state) + (sign == 0 ? 0 : c * c / (GAMMA - 1) + sign * state[n] * c);
    return vector;
  }

  /** Toro, section 11.2, with Einfeldt's speeds for the acoustic waves. */
  private static double[] roe(double[] l, double[] r, int n) {
    double share = Math.sqrt(l[DENSITY]) / (Math.sqrt(l[DENSITY]) + Math.sqrt(r[DENSITY]));
    double[] mean = plus(r, share, plus(l, -1, r));
    double c =
        Math.sqrt((GAMMA - 1) * (share * enthalpy(l) + (1 - share) * enthalpy(r) - kinetic(mean)));
    double rho = Math.sqrt(l[DENSITY] * r[DENSITY]);
    double low = Math.min(0, Math.min(l[n] - sound(l), mean[n] - c));
    double high = Math.max(0, Math.max(r[n] + sound(r), mean[n] + c));
    double[] jump = plus(r, -1, l);
    double[] damping =
        plus(
            new double[l.length],
            Math.abs(mean[n]) * (jump[DENSITY] - jump[PRESSURE] / (c * c)),
            wave(mean, c, 0, n));
    for (int sign : new int[] {-1, 1}) {
      double speed = ((high + low) * (mean[n] + sign * c) - 2 * high * low) / (high - low);
      damping =
          plus(
              damping,
              speed * (jump[PRESSURE] + sign * rho * c * jump[n]) / (2 * c * c),
              wave(mean, c, sign, n));
    }
    for (int t = VELOCITY; t < l.length; t++) {
      double strength = t == n ? 0 : Math.abs(mean[n]) * rho * jump[t];
      damping[t] += strength;
      damping[ENERGY] += strength * mean[t];
    }
    return mean(l, r, n, damping);
  }

  /** Toro, section 8.4. */
  private static double[] stegerWarming(double[] state, int direction, int n) {
    double[] flux = new double[state.length];
    for (int sign = -1; sign <= 1; sign++) {
      double speed = state[n] + sign * sound(state);
      flux =
          plus(
              flux,
              state[DENSITY]
                  / (2 * GAMMA)
                  * (sign == 0 ? 2 * (GAMMA - 1) : 1)
                  * (speed + direction * Math.abs(speed))
                  / 2,
              wave(state, sound(state), sign, n));
    }
    return flux;
  }

  /** Liou (2006), with a scaling factor of 1. */
  private static double[] ausm(double[] l, double[] r, int n) {
    double c = (sound(l) + sound(r)) / 2;
    DoubleBinaryOperator first = (m, s) -> (m + s * Math.abs(m)) / 2;
    DoubleBinaryOperator second = (m, s) -> s * (m + s) * (m + s) / 4;
    DoubleBinaryOperator fourth =
        (m, s) ->
            Math.abs(m) >= 1
                ? first.applyAsDouble(m, s)
                : second.applyAsDouble(m, s) * (1 - s * 2 * second.applyAsDouble(m, -s));
    DoubleBinaryOperator fifth =
        (m, s) ->
            Math.abs(m) >= 1
                ? first.applyAsDouble(m, s) / m
                : second.applyAsDouble(m, s)
                    * (2 * s - m - s * 3 * m * second.applyAsDouble(m, -s));
    double mach =
        fourth.applyAsDouble(l[n] / c, 1)
            + fourth.applyAsDouble(r[n] / c, -1)
            - 0.25
                * Math.max(1 - (l[n] * l[n] + r[n] * r[n]) / (2 * c * c), 0)
                * (r[PRESSURE] - l[PRESSURE])
                / ((l[DENSITY] + r[DENSITY]) / 2 * c * c);
    double[] upwind = conserved(mach > 0 ? l : r);
    upwind[ENERGY] += (mach > 0 ? l : r)[PRESSURE];
    double[] flux = plus(new double[l.length], c * mach, upwind);
    double fromLeft = fifth.applyAsDouble(l[n] / c, 1);
    double fromRight = fifth.applyAsDouble(r[n] / c, -1);
    flux[n] +=
        fromLeft * l[PRESSURE]
            + fromRight * r[PRESSURE]
            - 0.75
                * fromLeft
                * fromRight
                * Math.min(l[DENSITY] + r[DENSITY], 16 * Math.min(l[DENSITY], r[DENSITY]))
                * c
                * (r[n] - l[n]);
    return flux;
  }

  private static double loss(double[] state, double star) {
    double p = state[PRESSURE];
    return star > p
        ? (star - p) / Math.sqrt(1.2 * state[DENSITY] * (star + p / 6))
        : 5 * sound(state) * (Math.pow(star / p, 1.0 / 7) - 1);
  }

  /** The state on the face (Toro, chapter 4), with the star pressure found by bisection. */
  private static double[] exact(double[] l, double[] r, int n) {
    double star = 0;
    for (double step = 1024; step > 1e-60; step /= 2) {
      star += loss(l, star + step) + loss(r, star + step) + r[n] - l[n] < 0 ? step : 0;
    }
    int sign = l[n] - loss(l, star) + r[n] + loss(r, star) >= 0 ? 1 : -1;
    double[] side = sign > 0 ? l : r;
    double[] face = side.clone();
    double c = sound(side);
    double ratio = star / side[PRESSURE];
    if (ratio <= 1) {
      double local = Math.clamp((5 * c + sign * side[n]) / 6, c * Math.pow(ratio, 1.0 / 7), c);
      face[DENSITY] *= Math.pow(local / c, 5);
      face[PRESSURE] *= Math.pow(local / c, 7);
      face[n] += sign * 5 * (c - local);
    } else if (sign * side[n] < c * Math.sqrt((6 * ratio + 1) / 7)) {
      face[DENSITY] *= (6 * ratio + 1) / (ratio + 6);
      face[PRESSURE] = star;
      face[n] -= sign * loss(side, star);
    }
    return face;
  }
}
