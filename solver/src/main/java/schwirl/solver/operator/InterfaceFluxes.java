package schwirl.solver.operator;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.simd.Row;

/**
 * Keeps a copy of the fluxes through those sides of a subdomain at which a flux correction needs
 * them.
 */
public final class InterfaceFluxes {
  private final Box owned;
  private final int variables;
  private final Map<Side, double[]> carried = new EnumMap<>(Side.class);
  private SideFlux[] sides = new SideFlux[0];

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record SideFlux(Side side, Box layer, double[] fluxes) {}

  public InterfaceFluxes(Grid grid, VariableLayout layout) {
    owned = grid.owned();
    variables = layout.count();
  }

  /**
   * For the sides whose flux is integrated over time, what crossed each face in the last implicit
   * step. BDF2 carries a share of that into the next, so it is part of the state. The side's own
   * flux comes first, and then any others that its flux register integrates.
   */
  public Map<Side, double[]> carried() {
    return carried;
  }

  /**
   * An array that every sweep from now on fills with the flux through a side, per unit area and
   * towards higher indices, laid out as {@link schwirl.solver.grid.CellArray#pack} does.
   */
  public double[] keep(Side side) {
    for (SideFlux kept : sides) {
      if (kept.side == side) {
        return kept.fluxes;
      }
    }
    Box layer = owned.layers(side, 1);
    SideFlux kept =
        new SideFlux(side, layer, new double[Math.toIntExact(variables * layer.cells())]);
    sides = Arrays.copyOf(sides, sides.length + 1);
    sides[sides.length - 1] = kept;
    return kept.fluxes;
  }

  /** Takes what a sweep of a window holds for row {@code (j, k)}. */
  void capture(Sweep sweep, Box box, int j, int k) {
    for (SideFlux kept : sides) {
      int first = Math.max(kept.layer.x0(), box.x0());
      int count = Math.min(kept.layer.x1(), box.x1()) - first;
      if (count > 0 && kept.layer.contains(first, j, k)) {
        int axis = kept.side.axis();
        Row row = kept.side.sign() < 0 ? sweep.below(axis) : sweep.above(axis);
        int plane = kept.fluxes.length / variables;
        int at = kept.layer.offsetOf(first, j, k);
        for (int v = 0; v < variables; v++) {
          for (int i = 0; i < count; i++) {
            kept.fluxes[v * plane + at + i] = row.get(v, first - box.x0() + i);
          }
        }
      }
    }
  }
}
