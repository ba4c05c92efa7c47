package schwirl.io.file;

import java.util.stream.IntStream;
import schwirl.solver.grid.Box;

/** Lays out a box of cells as the nested arrays of an HDF5 dataset. */
public final class Hdf5Layout {
  /** Gives the numbers of a row of cells. */
  @FunctionalInterface
  public interface Rows {
    double[] row(int j, int k);
  }

  private Hdf5Layout() {}

  /** The rows nested as (z, y, x), with one level for each axis that the case has. */
  public static Object nest(Box box, int dimension, Rows source) {
    double[][][] all = new double[box.size(2)][box.size(1)][];
    box.with(0, 0, 1).forEach((_, j, k) -> all[k - box.z0()][j - box.y0()] = source.row(j, k));
    return dimension == 3 ? all : dimension == 2 ? all[0] : all[0][0];
  }

  /** The axes in a dataset's order, slowest first. */
  public static IntStream axes(int dimension) {
    return IntStream.range(0, dimension).map(n -> dimension - 1 - n);
  }
}
