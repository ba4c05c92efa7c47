package schwirl.decomposition.mesh;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import schwirl.solver.boundary.Surface;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/** A box of gas within one block. Each side is wholly joined to one zone, or wholly a boundary. */
final class Zone {
  final int block;
  final Box cells;

  /** The {@link Planes} that its sides lie on. */
  final Box planes;

  private final @Nullable Zone[] neighbours = new Zone[6];
  private final int[] solids = new int[6];

  Zone(int block, Box cells, Box planes) {
    this.block = block;
    this.cells = cells;
    this.planes = planes;
    Arrays.fill(solids, Surface.NO_SOLID);
  }

  /** The zone across a side, whose face there is as large as this one's; null at a boundary. */
  @Nullable Zone neighbour(Side side) {
    return neighbours[side.index()];
  }

  int solid(Side side) {
    return solids[side.index()];
  }

  void join(Side side, Zone neighbour) {
    neighbours[side.index()] = neighbour;
  }

  void close(Side side, int solid) {
    solids[side.index()] = solid;
  }
}
