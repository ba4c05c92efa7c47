package schwirl.decomposition.geometry;

import schwirl.solver.grid.Box;

/** A box of cells in a block, counted from the block's first cell. */
public record BlockBox(int block, Box cells) {
  /** What the interfaces add to each row, and to each column, in cells' worth of work. */
  private static final int ROW_COST = 12;

  private static final int COLUMN_COST = 3;

  /** The work of one step, ghosts included, in cells' worth. */
  public long effort(int dimension) {
    long work = (long) cells.size(0) + ROW_COST;
    for (int axis = 1; axis < dimension; axis++) {
      work *= (long) cells.size(axis) + COLUMN_COST;
    }
    return work;
  }
}
