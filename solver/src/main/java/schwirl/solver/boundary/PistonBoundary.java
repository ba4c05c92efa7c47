package schwirl.solver.boundary;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.physics.Gas;
import schwirl.solver.simd.Row;

/**
 * An inlet that drives gas in as a piston would: its speed is given, and its pressure is whatever
 * the gas inside answers with. The flux is that of this state, so the flow is delivered exactly.
 */
abstract class PistonBoundary extends FluxBoundary {
  /**
   * A piston that outruns the gas leaves a vacuum, for which ghosts take this share of the
   * pressure.
   */
  private static final double VACUUM = 1e-12;

  private final double[] primitive = new double[variables];

  PistonBoundary(BoundaryFaces surface, Setting setting) {
    super(surface, setting);
  }

  /** Prepares for the calls of {@link #meet} at this time. */
  abstract void moveTo(double time);

  /** Turns the primitive state before a face into the one on it. */
  abstract void meet(int face, double[] state);

  /** The pressure on a piston that moves into some gas, behind its shock or its rarefaction. */
  final double pressureOn(double inwardSpeed, double[] inside) {
    double gamma = gas.gamma();
    double closing = inwardSpeed + surface.side().sign() * inside[normal];
    double sound = gas.soundSpeed(inside[DENSITY], inside[PRESSURE]);
    if (closing >= 0) {
      double half = 0.25 * (gamma + 1) * closing;
      return inside[PRESSURE]
          + inside[DENSITY] * closing * (half + Math.sqrt(sound * sound + half * half));
    }
    double cooling = Math.max(0, 1 + 0.5 * (gamma - 1) * closing / sound);
    return inside[PRESSURE] * Math.max(VACUUM, Gas.power(cooling, 2 * gamma / (gamma - 1)));
  }

  @Override
  final void fill(State state, double time, int layer) {
    if (layer > 1) {
      extend(state.cells(), layer);
      return;
    }
    moveTo(time);
    for (int face = 0; face < inner.length; face++) {
      readInside(state.cells(), face, primitive);
      meet(face, primitive);
      writeFace(primitive, state.cells(), face);
    }
  }

  @Override
  final void impose(
      int face, int cell, int count, Row primitives, Row faces, Row flux, double time) {
    moveTo(time);
    for (int n = 0; n < count; n++) {
      int at = faceOf(cell + n);
      for (int v = 0; v < variables; v++) {
        primitive[v] = faces.get(v, at);
      }
      meet(face + n, primitive);
      double mass = primitive[DENSITY] * primitive[normal];
      double energy = gas.gamma() / (gas.gamma() - 1) * primitive[PRESSURE] * primitive[normal];
      for (int v = VELOCITY; v < momentumEnd; v++) {
        flux.set(v, at, mass * primitive[v] + (v == normal ? primitive[PRESSURE] : 0));
        energy += 0.5 * mass * primitive[v] * primitive[v];
      }
      flux.set(DENSITY, at, mass);
      flux.set(ENERGY, at, energy);
    }
  }

  /** Makes the state inside that of gas which is drawn out at a speed, and keeps its entropy. */
  final void drawOut(double inwardSpeed, double[] state) {
    double pressure = pressureOn(inwardSpeed, state);
    state[DENSITY] *= Gas.power(pressure / state[PRESSURE], 1 / gas.gamma());
    state[PRESSURE] = pressure;
    state[normal] = -surface.side().sign() * inwardSpeed;
  }
}
