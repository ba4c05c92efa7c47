package schwirl.decomposition.mesh;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/** Cells of one zone, from which a walk can go on across blocks and periodic sides. */
record Spot(Zone zone, Box cells) {
  /** The layer of cells next to these on a side, or null if a boundary or a seam lies between. */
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

  /** Whether the cells lie against a seam on a side. */
  boolean atSeam(Side side) {
    return cells.face(side) == zone.cells.face(side) && !zone.seam(side).isEmpty();
  }

  Piece piece() {
    return new Piece(zone.block, cells);
  }

  /** The joint of this layer with the matching one beyond a side. */
  Joint jointWith(Side side, Spot beyond) {
    Joint.Layer own = zone.layer(cells);
    List<Lines> lines =
        IntStream.range(0, own.lines().size())
            .mapToObj(axis -> own.lines().get(axis).moved(beyond.cells.low(axis) - cells.low(axis)))
            .toList();
    return Joint.of(own, side, new Joint.Layer(beyond.zone.source, beyond.piece(), lines), true)
        .orElseThrow();
  }
}
