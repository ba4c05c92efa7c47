package schwirl.io.file;

import java.util.stream.IntStream;

/** How a box of cells lies in an HDF5 dataset: as (z, y, x), with the axes that the case has. */
public final class Hdf5Layout {
  private Hdf5Layout() {}

  /** The axes in a dataset's order, slowest first. */
  public static IntStream axes(int dimension) {
    return IntStream.range(0, dimension).map(n -> dimension - 1 - n);
  }
}
