package schwirl.solver.operator;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.VariableLayout;
import schwirl.solver.simd.Row;

/** Keeps the fluxes through the sides of a subdomain that somebody has asked for. */
public final class InterfaceFluxes {
  private final Box owned;
  private final int variables;
  private final Map<Side, double[]> carried = new EnumMap<>(Side.class);
  private Tap[] taps = new Tap[0];

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Tap(Side side, Box layer, double[] fluxes) {}

  public InterfaceFluxes(Grid grid, VariableLayout layout) {
    owned = grid.owned();
    variables = layout.count();
  }

  /**
   * For the sides whose flux is booked over time, what crossed each face in the last implicit step.
   * BDF2 carries a share of that into the next, so it is part of the state.
   */
  public Map<Side, double[]> carried() {
    return carried;
  }

  /**
   * An array that every sweep from now on fills with the flux through a side, per unit area and
   * towards higher indices, laid out as {@link schwirl.solver.grid.CellArray#pack} does.
   */
  public double[] tap(Side side) {
    for (Tap tap : taps) {
      if (tap.side == side) {
        return tap.fluxes;
      }
    }
    Box layer = owned.layers(side, 1);
    Tap tap = new Tap(side, layer, new double[Math.toIntExact(variables * layer.cells())]);
    taps = Arrays.copyOf(taps, taps.length + 1);
    taps[taps.length - 1] = tap;
    return tap.fluxes;
  }

  /** Takes what a sweep of a window holds for row {@code (j, k)}. */
  void capture(Sweep sweep, Box box, int j, int k) {
    for (Tap tap : taps) {
      int first = Math.max(tap.layer.x0(), box.x0());
      int count = Math.min(tap.layer.x1(), box.x1()) - first;
      if (count > 0 && tap.layer.contains(first, j, k)) {
        int axis = tap.side.axis();
        Row row = tap.side.sign() < 0 ? sweep.below(axis) : sweep.above(axis);
        int plane = tap.fluxes.length / variables;
        int at = tap.layer.offsetOf(first, j, k);
        for (int v = 0; v < variables; v++) {
          for (int i = 0; i < count; i++) {
            tap.fluxes[v * plane + at + i] = row.get(v, first - box.x0() + i);
          }
        }
      }
    }
  }
}
