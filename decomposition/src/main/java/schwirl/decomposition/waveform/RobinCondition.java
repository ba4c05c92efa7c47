package schwirl.decomposition.waveform;

import java.util.stream.IntStream;
import schwirl.decomposition.halo.PackedBox;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.Unphysical;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * Turns the neighbour's values in some ghosts into Robin's condition: that {@code du/dn + lambda u}
 * is the neighbour's. It changes nothing once the two agree on the last cell before the ghosts.
 */
public final class RobinCondition {
  private final Subdomain subdomain;
  private final PackedBox edge;
  private final int outwards;
  private final double[] responses;
  private final double[] ghost;

  /** For some cells on a side, in the subdomain's own indices. */
  public RobinCondition(Subdomain subdomain, Side side, Box cells, Transmission transmission) {
    this.subdomain = subdomain;
    Grid grid = subdomain.grid();
    edge = new PackedBox(cells, subdomain.variables());
    outwards = side.sign() * grid.stride(side.axis());
    double width = grid.along(side.axis()).width(cells.low(side.axis()));
    responses =
        IntStream.rangeClosed(1, grid.ghosts())
            .mapToDouble(layer -> transmission.response(layer, width))
            .toArray();
    ghost = new double[subdomain.variables()];
  }

  /** Where the owner's values of those cells are to be put. */
  public PackedBox edge() {
    return edge;
  }

  /** A ghost that would be no gas keeps the neighbour's value. */
  public void apply(Slot slot) {
    Grid grid = subdomain.grid();
    double[] state = subdomain.cells(slot).raw();
    edge.box()
        .forEach(
            (i, j, k) -> {
              int cell = grid.index(i, j, k);
              int theirs = edge.box().offsetOf(i, j, k);
              for (int layer = 1; layer <= responses.length; layer++) {
                for (int v = 0, at = cell; v < ghost.length; v++, at += grid.variableStride()) {
                  ghost[v] =
                      state[at + layer * outwards]
                          + responses[layer - 1]
                              * (state[at] - edge.values()[v * edge.variableStride() + theirs]);
                }
                for (int v = 0;
                    v < ghost.length && Unphysical.isGas(ghost, 0, 1, ghost.length);
                    v++) {
                  state[v * grid.variableStride() + cell + layer * outwards] = ghost[v];
                }
              }
            });
  }
}
