package schwirl.io.file;

import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;

/**
 * A dataset for a box of cells, whose rows are made one at a time while its file is written. So it
 * takes no memory of its own, and leaves no garbage.
 *
 * @param axes of the dataset, which are nested as (z, y, x)
 * @param components the numbers for each cell, which lie side by side in a row
 */
public record Hdf5Rows(Box box, int axes, int components, Source source) {
  /** Gives the numbers of a row of cells. */
  @FunctionalInterface
  public interface Source {
    void fill(int j, int k, double[] row);
  }

  /** One variable of the owned cells, from an array that {@link Grid#newArray} made. */
  public static Hdf5Rows of(Grid grid, double[] values, int variable) {
    int offset = variable * grid.variableStride();
    return new Hdf5Rows(
        grid.owned(),
        grid.dimension(),
        1,
        (j, k, row) -> System.arraycopy(values, offset + grid.index(0, j, k), row, 0, row.length));
  }

  long[] shape() {
    return Hdf5Layout.axes(axes)
        .mapToLong(axis -> (long) box.size(axis) * (axis == 0 ? components : 1))
        .toArray();
  }
}
