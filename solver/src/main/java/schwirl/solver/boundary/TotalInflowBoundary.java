package schwirl.solver.boundary;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.physics.Gas;

/**
 * Gas from a reservoir, expanded without loss to the speed at which it meets the wave that leaves,
 * and at most to the speed of sound. Gas that flows out meets the reservoir's pressure.
 */
final class TotalInflowBoundary extends GhostFiller {
  private static final int MOST_ITERATIONS = 30;

  /** The total pressure and temperature, then the direction if one is given. */
  private final CachedValues given;

  private final boolean aimed;
  private final double[] primitive = new double[variables];
  private final double[] direction = new double[variables];

  TotalInflowBoundary(
      BoundaryFaces surface, Setting setting, BoundaryCondition.TotalInflow inflow) {
    super(surface, setting);
    given = atFaces(inflow.fields());
    aimed = !inflow.direction().isEmpty();
    direction[normal] = -surface.side().sign();
  }

  @Override
  void fill(State state, double time, int layer) {
    if (layer > 1) {
      extend(state.cells(), layer);
      return;
    }
    given.moveTo(time);
    for (int face = 0; face < inner.length; face++) {
      readInside(state.cells(), face, primitive);
      if (aimed) {
        given.read(face, direction);
      }
      meet(given.get(face, 0), gas.gasConstant() * given.get(face, 1));
      writeFace(primitive, state.cells(), face);
    }
  }

  /** Turns the state inside into the one at the face. */
  private void meet(double totalPressure, double totalTemperature) {
    int sign = surface.side().sign();
    double impedance = primitive[DENSITY] * gas.soundSpeed(primitive[DENSITY], primitive[PRESSURE]);
    double leaving = primitive[PRESSURE] + impedance * sign * primitive[normal];
    if (leaving >= totalPressure) {
      primitive[DENSITY] *= Gas.power(totalPressure / primitive[PRESSURE], 1 / gas.gamma());
      primitive[PRESSURE] = totalPressure;
      primitive[normal] = sign * (leaving - totalPressure) / impedance;
      return;
    }
    double squares = 0;
    for (int v = VELOCITY; v < momentumEnd; v++) {
      squares += direction[v] * direction[v];
    }
    double length = Math.sqrt(squares);
    double resistance = impedance * Math.abs(direction[normal]) / length;
    double power = gas.gamma() / (gas.gamma() - 1);
    double sonic = Math.sqrt(2 * gas.gamma() / (gas.gamma() + 1) * totalTemperature);
    // The balance is concave up to the speed of sound, so from above Newton's iterates only fall.
    double speed = Math.min(sonic, (totalPressure - leaving) / resistance);
    for (int n = 0; n < MOST_ITERATIONS; n++) {
      double temperature = totalTemperature - 0.5 * speed * speed / power;
      primitive[PRESSURE] = totalPressure * Gas.power(temperature / totalTemperature, power);
      primitive[DENSITY] = primitive[PRESSURE] / temperature;
      double fall =
          (leaving + resistance * speed - primitive[PRESSURE])
              / (resistance + primitive[DENSITY] * speed);
      if (!(fall > 1e-15 * sonic)) {
        break;
      }
      speed -= fall;
    }
    for (int v = VELOCITY; v < momentumEnd; v++) {
      primitive[v] = speed * direction[v] / length;
    }
  }
}
