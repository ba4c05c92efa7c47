package schwirl.decomposition.mesh;

import org.jspecify.annotations.Nullable;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/** Cells of one zone, from which a walk can go on across blocks and periodic sides. */
record Spot(Zone zone, Box cells) {
  /** The layer of cells next to these on a side, or null if a boundary lies between. */
  @Nullable Spot next(Side side) {
    if (cells.face(side) != zone.cells.face(side)) {
      return new Spot(zone, cells.beyond(side, 1));
    }
    Zone neighbour = zone.neighbour(side);
    if (neighbour == null) {
      return null;
    }
    Box entry = neighbour.cells.layers(side.opposite(), 1);
    int axis = side.axis();
    return new Spot(
        neighbour,
        cells
            .relativeTo(zone.cells)
            .placedAt(neighbour.cells)
            .with(axis, entry.low(axis), entry.high(axis)));
  }

  Spot layer(Side side) {
    return new Spot(zone, cells.layers(side, 1));
  }
}
