package schwirl.solver.operator;

import java.util.Arrays;
import schwirl.solver.grid.Grid;
import schwirl.solver.simd.Row;

/** The last few rows of a sweep (in 3D, its last few planes), so that they stay in cache. */
final class RowRing {
  private final Row[] rows;
  private final int[] tags;
  private final int mask;
  private final int ghosts;
  private final int rowsInPlane;
  private final boolean planes;

  /** Holds at least {@code depth} consecutive rows or planes. */
  RowRing(Grid grid, int depth, int variables) {
    mask = Integer.highestOneBit(2 * depth - 1) - 1;
    ghosts = grid.along(1).ghosts();
    rowsInPlane = grid.extent(1);
    planes = grid.dimension() == 3;
    rows = new Row[grid.dimension() == 1 ? 1 : (mask + 1) * (planes ? rowsInPlane : 1)];
    Arrays.setAll(rows, _ -> new Row(variables, grid.owned().size(0)));
    tags = new int[rows.length];
  }

  void forget() {
    Arrays.fill(tags, Integer.MIN_VALUE);
  }

  int slot(int j, int k) {
    return planes ? (k & mask) * rowsInPlane + j + ghosts : j & mask;
  }

  /** Gives the slot to row {@code (j, k)}; true if the caller must now compute that row. */
  boolean claim(int place, int j, int k) {
    int tag = planes ? k : j;
    if (tags[place] == tag) {
      return false;
    }
    tags[place] = tag;
    return true;
  }

  Row row(int place) {
    return rows[place];
  }
}
