package schwirl.decomposition.exchange;

import java.util.stream.IntStream;
import schwirl.solver.Subdomain;
import schwirl.solver.gas.Unphysical;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Side;

/**
 * Turns the neighbour's values in some ghosts into Robin's condition: that {@code du/dn + lambda u}
 * is the neighbour's. It changes nothing once the two agree on the last cell before the ghosts.
 */
final class Robin {
  private final Subdomain subdomain;
  private final Slab edge;
  private final int outwards;
  private final double[] responses;
  private final double[] ghost;

  /** For some cells on a side, in the subdomain's own indices. */
  Robin(Subdomain subdomain, Side side, Box cells, Transmission transmission) {
    this.subdomain = subdomain;
    Grid grid = subdomain.grid();
    edge = new Slab(cells, subdomain.variables());
    outwards = side.sign() * grid.stride(side.axis());
    double width = grid.along(side.axis()).width(cells.low(side.axis()));
    responses =
        IntStream.rangeClosed(1, grid.ghosts())
            .mapToDouble(layer -> transmission.response(layer, width))
            .toArray();
    ghost = new double[subdomain.variables()];
  }

  /** Where the owner's values of those cells are to be put. */
  Slab edge() {
    return edge;
  }

  /** A ghost that would be no gas keeps the neighbour's value. */
  void apply(int register) {
    Grid grid = subdomain.grid();
    double[] state = subdomain.cells(register);
    edge.box()
        .forEach(
            (i, j, k) -> {
              int cell = grid.index(i, j, k);
              int theirs = edge.box().offsetOf(i, j, k);
              for (int layer = 1; layer <= responses.length; layer++) {
                for (int v = 0, at = cell; v < ghost.length; v++, at += grid.plane()) {
                  ghost[v] =
                      state[at + layer * outwards]
                          + responses[layer - 1]
                              * (state[at] - edge.values()[v * edge.plane() + theirs]);
                }
                for (int v = 0;
                    v < ghost.length && Unphysical.isGas(ghost, 0, 1, ghost.length);
                    v++) {
                  state[v * grid.plane() + cell + layer * outwards] = ghost[v];
                }
              }
            });
  }
}
