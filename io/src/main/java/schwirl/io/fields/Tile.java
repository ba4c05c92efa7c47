package schwirl.io.fields;

import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.api.WritableGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.io.Cells;
import schwirl.solver.Subdomain;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/**
 * A box of one subdomain's cells: one group of an HDF5 file, and one grid of the index.
 *
 * @param cells in the subdomain's own indices
 */
record Tile(String name, Subdomain subdomain, Box cells) {
  /** Cuts a subdomain into tiles of at most {@code most} cells. */
  static List<Tile> of(Subdomain subdomain, int id, int most) {
    List<Box> boxes = new ArrayList<>();
    halve(subdomain.grid().owned(), most, boxes);
    return IntStream.range(0, boxes.size())
        .mapToObj(
            n ->
                new Tile(
                    "subdomain-" + id + (boxes.size() > 1 ? "-" + n : ""), subdomain, boxes.get(n)))
        .toList();
  }

  private static void halve(Box box, int most, List<Box> into) {
    if (box.cells() <= most) {
      into.add(box);
      return;
    }
    int axis = box.size(2) > 1 ? 2 : box.size(1) > 1 ? 1 : 0;
    int middle = box.low(axis) + box.size(axis) / 2;
    halve(box.with(axis, box.low(axis), middle), most, into);
    halve(box.with(axis, middle, box.high(axis)), most, into);
  }

  int dimension() {
    return subdomain.grid().dimension();
  }

  /** Viewers have no 1D grids, so a line of cells is stored as a strip that is one cell wide. */
  int storedAxes() {
    return Math.max(2, dimension());
  }

  /** The shape of a field with so many components. */
  int[] shape(int components) {
    return IntStream.concat(
            Cells.axes(storedAxes()).map(cells::size), IntStream.of(components).filter(n -> n > 1))
        .toArray();
  }

  /** Puts the grid lines and the fields in a file. */
  void putIn(WritableGroup file, double stripWidth) {
    WritableGroup group = file.putGroup(name);
    for (int axis = 0; axis < storedAxes(); axis++) {
      double[] lines =
          axis < dimension()
              ? IntStream.rangeClosed(cells.low(axis), cells.high(axis))
                  .mapToDouble(subdomain.grid().along(axis)::face)
                  .toArray()
              : new double[] {0, stripWidth};
      group.putDataset(Side.axisName(axis), lines);
    }
    Sampler sampler = new Sampler(subdomain);
    for (Quantity quantity : Quantity.values()) {
      int components = quantity.components(dimension());
      if (components == 1) {
        group.putDataset(
            quantity.key(),
            Cells.scalars(
                cells,
                storedAxes(),
                (j, k) -> {
                  double[] row = new double[cells.size(0)];
                  Arrays.setAll(row, i -> sampler.at(quantity, 0, cells.x0() + i, j, k));
                  return row;
                }));
      } else if (components > 1) {
        Object vectors =
            Cells.nest(
                cells,
                storedAxes(),
                double[][][]::new,
                double[][][][]::new,
                (j, k) -> {
                  double[][] row = new double[cells.size(0)][components];
                  for (int i = 0; i < row.length; i++) {
                    for (int c = 0; c < components; c++) {
                      row[i][c] = sampler.at(quantity, c, cells.x0() + i, j, k);
                    }
                  }
                  return row;
                });
        // As one chunk: otherwise jhdf makes a system call for each cell.
        group.putDataset(
            quantity.key(),
            vectors,
            DatasetCreationOptions.builder().chunkDimensions(shape(components)).build());
      }
    }
  }
}
