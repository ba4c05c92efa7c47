package schwirl.solver.boundary;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;

/**
 * Gas of a given velocity, and a given temperature or density. A velocity that points out sucks.
 */
final class VelocityInflowBoundary extends PistonBoundary {
  /** The temperature or density, then the velocity. */
  private final CachedValues given;

  private final boolean byDensity;

  VelocityInflowBoundary(
      BoundaryFaces surface, Setting setting, BoundaryCondition.VelocityInflow inflow) {
    super(surface, setting);
    given = atFaces(inflow.fields());
    byDensity = inflow.byDensity();
  }

  @Override
  void moveTo(double time) {
    given.moveTo(time);
  }

  @Override
  void meet(int face, double[] state) {
    double speed = -surface.side().sign() * given.get(face, 1 + surface.side().axis());
    if (speed < 0) {
      drawOut(speed, state);
      return;
    }
    state[PRESSURE] = pressureOn(speed, state);
    state[DENSITY] =
        byDensity ? given.get(face, 0) : state[PRESSURE] / (gas.gasConstant() * given.get(face, 0));
    for (int v = VELOCITY; v < momentumEnd; v++) {
      state[v] = given.get(face, 1 + v - VELOCITY);
    }
  }
}
