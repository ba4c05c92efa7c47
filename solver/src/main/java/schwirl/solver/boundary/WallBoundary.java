package schwirl.solver.boundary;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.physics.Forcing;
import schwirl.solver.physics.SpaceTimeFunction;
import schwirl.solver.simd.Row;

/**
 * A slip or no-slip wall. The ghosts mirror the gas, with its density and pressure unchanged, so
 * that the flux at the wall gives its pressure; the wall's temperature acts through {@link
 * #impose}.
 */
final class WallBoundary extends FluxBoundary {
  private final @Nullable CachedValues velocity;
  private final @Nullable CachedValues temperature;
  private final @Nullable CachedValues heatFlux;
  private final boolean sticks;
  private final double[] primitive = new double[variables];

  WallBoundary(BoundaryFaces surface, Setting setting) {
    super(surface, setting);
    BoundaryCondition.Wall wall =
        surface.condition() instanceof BoundaryCondition.Wall given && gas.viscous() ? given : null;
    sticks = wall != null;
    velocity = wall == null || wall.atRest() ? null : atFaces(wall.velocity());
    temperature = wall == null ? null : sampled(wall.temperature());
    heatFlux = wall == null ? null : sampled(wall.heatFlux());
  }

  private @Nullable CachedValues sampled(@Nullable SpaceTimeFunction field) {
    return field == null ? null : atFaces(List.of(field));
  }

  @Override
  void fill(State state, double time, int layer) {
    double[] cells = state.cells();
    for (int v = 0; v < variables; v++) {
      double sign = v == normal || (sticks && v >= MOMENTUM && v < momentumEnd) ? -1 : 1;
      int from = v * grid.variableStride() - (layer - 1) * outward;
      int to = v * grid.variableStride() + layer * outward;
      for (int cell : inner) {
        cells[cell + to] = sign * cells[cell + from];
      }
    }
    if (velocity != null) {
      velocity.moveTo(time);
      drag(velocity, cells, layer);
    }
  }

  /** Adds twice the wall's velocity to the mirrored ghosts, at constant pressure. */
  private void drag(CachedValues wall, double[] cells, int layer) {
    int plane = grid.variableStride();
    for (int face = 0; face < inner.length; face++) {
      int ghost = inner[face] + layer * outward;
      double density = cells[ghost + DENSITY * plane];
      for (int v = MOMENTUM; v < momentumEnd; v++) {
        double added = v == normal ? 0 : 2 * wall.get(face, v - MOMENTUM);
        cells[ghost + ENERGY * plane] += added * (cells[ghost + v * plane] + 0.5 * density * added);
        cells[ghost + v * plane] += density * added;
      }
    }
  }

  /** Leaves only the pressure in the inviscid flux, and adds the heat that the wall conducts. */
  @Override
  void impose(int face, int cell, int count, Row primitives, Row faces, Row flux, double time) {
    int first = faceOf(cell);
    for (int v = 0; v < variables; v++) {
      if (v != normal) {
        for (int n = 0; n < count; n++) {
          flux.set(v, first + n, 0);
        }
      }
    }
    if (temperature != null) {
      temperature.moveTo(time);
      double conductance = surface.side().sign() * 2 * gas.conduction() / width();
      for (int n = 0; n < count; n++) {
        double wall = gas.gasConstant() * temperature.get(face + n, 0);
        double own = primitives.get(gas.layout().temperature(), cell + n);
        flux.set(
            ENERGY, first + n, conductance * gas.viscosityAt(0.5 * (own + wall)) * (own - wall));
      }
    } else if (heatFlux != null) {
      heatFlux.moveTo(time);
      for (int n = 0; n < count; n++) {
        flux.set(ENERGY, first + n, -surface.side().sign() * heatFlux.get(face + n, 0));
      }
    }
  }

  private double width() {
    int axis = surface.side().axis();
    return grid.along(axis).width(surface.cells().low(axis));
  }

  /** That of the gas once it has the wall's velocity and temperature, or that of its heating. */
  @Override
  double inverseDt(State state) {
    if (velocity == null && temperature == null && heatFlux == null) {
      return 0;
    }
    double largest = 0;
    for (int face = 0; face < inner.length; face++) {
      gas.toPrimitive(state.cells(), inner[face], grid.variableStride(), primitive);
      if (heatFlux != null) {
        heatFlux.moveTo(state.time());
        double heating =
            (gas.gamma() - 1)
                * heatFlux.get(face, 0)
                / (width() * primitive[PRESSURE] * Forcing.SOURCE_STEP);
        largest = heating > largest ? heating : largest;
      }
      if (temperature != null) {
        temperature.moveTo(state.time());
        primitive[PRESSURE] = primitive[DENSITY] * gas.gasConstant() * temperature.get(face, 0);
      }
      for (int v = VELOCITY; v < momentumEnd && velocity != null; v++) {
        velocity.moveTo(state.time());
        primitive[v] = v == normal ? 0 : velocity.get(face, v - VELOCITY);
      }
      double rate = inverseDt(face, primitive);
      largest = rate > largest ? rate : largest;
    }
    return largest;
  }
}
