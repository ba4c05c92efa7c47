package schwirl.io;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import schwirl.solver.grid.Box;

/** Lays out a box of cells as the nested arrays of an HDF5 dataset. */
public final class Cells {
  /** Gives a row of cells. */
  @FunctionalInterface
  public interface Rows<T> {
    T row(int j, int k);
  }

  private Cells() {}

  /** The rows nested as (z, y, x), with one level for each axis that the case has. */
  public static <T> Object nest(
      Box box, int dimension, IntFunction<T[]> rows, IntFunction<T[][]> planes, Rows<T> source) {
    T[][] all =
        IntStream.range(box.z0(), box.z1())
            .mapToObj(
                k ->
                    IntStream.range(box.y0(), box.y1())
                        .mapToObj(j -> source.row(j, k))
                        .toArray(rows))
            .toArray(planes);
    return dimension == 3 ? all : dimension == 2 ? all[0] : all[0][0];
  }

  /** One number for each cell. */
  public static Object scalars(Box box, int dimension, Rows<double[]> source) {
    return nest(box, dimension, double[][]::new, double[][][]::new, source);
  }

  /** The axes in a dataset's order, slowest first. */
  public static IntStream axes(int dimension) {
    return IntStream.range(0, dimension).map(n -> dimension - 1 - n);
  }
}
