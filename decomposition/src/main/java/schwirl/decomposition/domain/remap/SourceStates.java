package schwirl.decomposition.domain.remap;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.solver.cut.stencil.CellPlace;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;

/**
 * The states of the stored cells, with their slopes. They are read a tile at a time, and the latest
 * tiles are kept. Only one thread may use it.
 */
final class SourceStates {
  /** The cells of a tile along each axis, in one, two and three dimensions. */
  private static final int[][] TILE = {{1024, 1, 1}, {32, 32, 1}, {16, 8, 8}};

  private static final int MOST_TILES = 256;

  private static final class Tile {
    final Box cells;
    final double[][] states;
    final double[] @Nullable [] slopes;

    Tile(Box cells, double[] packed) {
      this.cells = cells;
      int count = (int) cells.cells();
      states = new double[count][packed.length / count];
      for (int n = 0; n < packed.length; n++) {
        states[n % count][n / count] = packed[n];
      }
      slopes = new double[count][];
    }
  }

  private final MeshSearch source;
  private final StoredCells stored;

  /** By their regions and their places there, with the one that was used last at the end. */
  private final SequencedMap<MeshSearch.Cell, Tile> tiles = new LinkedHashMap<>(16, 0.75f, true);

  SourceStates(MeshSearch source, StoredCells stored) {
    this.source = source;
    this.stored = stored;
  }

  /** Boxes of a tile's size that tile a box, with x running fastest. */
  static List<Box> tiles(Box box, int dimension) {
    int[] size = TILE[dimension - 1];
    List<Box> found = new ArrayList<>();
    Box.sized(
            Math.ceilDiv(box.size(0), size[0]),
            Math.ceilDiv(box.size(1), size[1]),
            Math.ceilDiv(box.size(2), size[2]))
        .forEach((i, j, k) -> found.add(tile(box, size, i, j, k)));
    return found;
  }

  private static Box tile(Box box, int[] size, int i, int j, int k) {
    return Box.sized(size[0], size[1], size[2])
        .moved(0, i * size[0])
        .moved(1, j * size[1])
        .moved(2, k * size[2])
        .placedAt(box)
        .intersection(box);
  }

  private Tile tileOf(MeshSearch.Cell cell) {
    BlockBox region = source.regions().get(cell.region());
    Box all = region.cells();
    int[] size = TILE[source.dimension() - 1];
    MeshSearch.Cell key =
        new MeshSearch.Cell(
            cell.region(),
            (cell.i() - all.x0()) / size[0],
            (cell.j() - all.y0()) / size[1],
            (cell.k() - all.z0()) / size[2]);
    Tile tile = tiles.get(key);
    if (tile == null) {
      Box cells = tile(all, size, key.i(), key.j(), key.k());
      tile = new Tile(cells, stored.conserved(new BlockBox(region.block(), cells)));
      tiles.put(key, tile);
      if (tiles.size() > MOST_TILES) {
        tiles.pollFirstEntry();
      }
    }
    return tile;
  }

  /** The conserved variables of a whole cell or a piece, which the caller must not change. */
  double[] state(MeshSearch.Cell cell, int piece) {
    if (piece > 0) {
      return stored.conserved(
          new CellPlace(source.block(cell), cell.i(), cell.j(), cell.k(), piece));
    }
    Tile tile = tileOf(cell);
    return tile.states[tile.cells.offsetOf(cell.i(), cell.j(), cell.k())];
  }

  /** The mean state in the part that a donor gives. */
  double[] state(Donors.Donor donor) {
    MeshSearch.Cell cell = donor.cell();
    double[] state = state(cell, donor.piece());
    if (donor.offset().equals(Point.ZERO)) {
      return state;
    }
    Tile tile = tileOf(cell);
    int at = tile.cells.offsetOf(cell.i(), cell.j(), cell.k());
    double[] slopes = tile.slopes[at];
    if (slopes == null) {
      slopes = LimitedSlopes.of(source, cell, other -> state(other, 0));
      tile.slopes[at] = slopes;
    }
    return LimitedSlopes.extend(state, slopes, donor.offset());
  }
}
