package schwirl.solver.boundary;

import static schwirl.solver.gas.Variables.DENSITY;
import static schwirl.solver.gas.Variables.ENERGY;
import static schwirl.solver.gas.Variables.MOMENTUM;
import static schwirl.solver.gas.Variables.TEMPERATURE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.solver.gas.Field;
import schwirl.solver.gas.Gas;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.simd.Row;

/**
 * A slip or no-slip wall. The ghosts mirror the gas, with its density and pressure unchanged, so
 * that the flux at the wall gives its pressure; the wall's temperature acts through {@link #seal}.
 */
final class WallBoundary extends Boundary {
  private final @Nullable Samples velocity;
  private final @Nullable Samples temperature;
  private final @Nullable Samples heatFlux;
  private final boolean sticks;

  WallBoundary(Surface surface, Grid grid, Gas gas) {
    super(surface, grid, gas);
    Condition.Wall wall =
        surface.condition() instanceof Condition.Wall given && gas.viscous() ? given : null;
    sticks = wall != null;
    velocity = wall == null || wall.atRest() ? null : atFaces(wall.velocity());
    temperature = wall == null ? null : sampled(wall.temperature());
    heatFlux = wall == null ? null : sampled(wall.heatFlux());
  }

  private @Nullable Samples sampled(@Nullable Field field) {
    return field == null ? null : atFaces(List.of(field));
  }

  @Override
  void fill(State state, double time, int layer) {
    double[] cells = state.cells();
    for (int v = 0; v < variables; v++) {
      double sign = v == normal || (sticks && v >= MOMENTUM) ? -1 : 1;
      int from = v * grid.plane() - (layer - 1) * outward;
      int to = v * grid.plane() + layer * outward;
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
  private void drag(Samples wall, double[] cells, int layer) {
    int plane = grid.plane();
    for (int face = 0; face < inner.length; face++) {
      int ghost = inner[face] + layer * outward;
      double density = cells[ghost + DENSITY * plane];
      for (int v = MOMENTUM; v < variables; v++) {
        double added = v == normal ? 0 : 2 * wall.get(face, v - MOMENTUM);
        cells[ghost + ENERGY * plane] += added * (cells[ghost + v * plane] + 0.5 * density * added);
        cells[ghost + v * plane] += density * added;
      }
    }
  }

  /**
   * Leaves only the pressure in the inviscid flux through the wall faces of a row of cells, and
   * adds the heat that the wall conducts. Entry 0 of both rows is the window's first cell.
   */
  void seal(Box window, int j, int k, Row primitives, Row flux, double time) {
    Box cells = surface.cells();
    int first = Math.max(cells.x0(), window.x0());
    int end = Math.min(cells.x1(), window.x1());
    if (first >= end || !cells.contains(first, j, k)) {
      return;
    }
    int shift = (surface.side() == Side.X_MAX ? 1 : 0) - window.x0();
    for (int v = 0; v < variables; v++) {
      if (v != normal) {
        for (int i = first; i < end; i++) {
          flux.set(v, i + shift, 0);
        }
      }
    }
    if (temperature != null) {
      temperature.moveTo(time);
      int axis = surface.side().axis();
      double conductance =
          surface.side().sign() * 2 * gas.conduction() / grid.along(axis).width(cells.low(axis));
      for (int i = first; i < end; i++) {
        double wall = gas.gasConstant() * temperature.get(cells.offsetOf(i, j, k), 0);
        double own = primitives.get(TEMPERATURE, i - window.x0());
        flux.set(
            ENERGY, i + shift, conductance * gas.viscosityAt(0.5 * (own + wall)) * (own - wall));
      }
    } else if (heatFlux != null) {
      heatFlux.moveTo(time);
      for (int i = first; i < end; i++) {
        flux.set(
            ENERGY, i + shift, -surface.side().sign() * heatFlux.get(cells.offsetOf(i, j, k), 0));
      }
    }
  }
}
