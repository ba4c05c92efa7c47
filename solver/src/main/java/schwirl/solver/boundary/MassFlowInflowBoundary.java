package schwirl.solver.boundary;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.physics.Gas;

/**
 * Gas of a given mass flux and total temperature. It enters at most at the speed of sound; there
 * the inlet chokes, and its pressure rises to carry the flux. A negative flux draws gas out.
 */
final class MassFlowInflowBoundary extends PistonBoundary {
  private static final int MOST_ITERATIONS = 100;

  /** The mass flux and the total temperature, then the direction if one is given. */
  private final CachedValues given;

  private final boolean aimed;

  /** Of the face in hand: the velocity for a unit inward speed, and its square. */
  private final double[] direction = new double[variables];

  private double squares;
  private double totalTemperature;

  MassFlowInflowBoundary(
      BoundaryFaces surface, Setting setting, BoundaryCondition.MassFlowInflow inflow) {
    super(surface, setting);
    given = atFaces(inflow.fields());
    aimed = !inflow.direction().isEmpty();
    direction[normal] = -surface.side().sign();
  }

  @Override
  void moveTo(double time) {
    given.moveTo(time);
  }

  @Override
  void meet(int face, double[] state) {
    double wanted = given.get(face, 0);
    totalTemperature = gas.gasConstant() * given.get(face, 1);
    if (aimed) {
      given.read(face, direction);
    }
    double inward = Math.abs(direction[normal]);
    squares = 0;
    for (int v = VELOCITY; v < momentumEnd; v++) {
      direction[v] /= inward;
      squares += direction[v] * direction[v];
    }
    if (wanted < 0) {
      double sound = gas.soundSpeed(state[DENSITY], state[PRESSURE]);
      double sonic =
          (2 * sound + (gas.gamma() - 1) * surface.side().sign() * state[normal])
              / (gas.gamma() + 1);
      drawOut(speedFor(wanted, -Math.max(0, sonic), state), state);
      return;
    }
    double speed =
        speedFor(
            wanted,
            Math.sqrt(2 * gas.gamma() / (gas.gamma() + 1) * totalTemperature / squares),
            state);
    double temperature = temperatureAt(speed);
    state[DENSITY] = speed > 0 ? wanted / speed : pressureOn(0, state) / temperature;
    state[PRESSURE] = state[DENSITY] * temperature;
    for (int v = VELOCITY; v < momentumEnd; v++) {
      state[v] = speed * direction[v];
    }
  }

  private double temperatureAt(double speed) {
    return totalTemperature - 0.5 * (gas.gamma() - 1) / gas.gamma() * speed * speed * squares;
  }

  private double fluxAt(double speed, double[] inside) {
    double pressure = pressureOn(speed, inside);
    return speed
        * (speed > 0
            ? pressure / temperatureAt(speed)
            : inside[DENSITY] * Gas.power(pressure / inside[PRESSURE], 1 / gas.gamma()));
  }

  /** The inward speed, between 0 and {@code sonic}, that carries a flux: by the Illinois method. */
  private double speedFor(double wanted, double sonic, double[] inside) {
    if (wanted == 0) {
      return 0;
    }
    double latest = sonic;
    double latestError = fluxAt(sonic, inside) / wanted - 1;
    if (latestError <= 0) {
      return sonic;
    }
    double other = 0;
    double otherError = -1;
    for (int n = 0; n < MOST_ITERATIONS && Math.abs(latestError) > 1e-15; n++) {
      double next = (other * latestError - latest * otherError) / (latestError - otherError);
      if (next == latest) {
        break;
      }
      double error = fluxAt(next, inside) / wanted - 1;
      if (error * latestError < 0) {
        other = latest;
        otherError = latestError;
      } else {
        otherError /= 2;
      }
      latest = next;
      latestError = error;
    }
    return latest;
  }
}
