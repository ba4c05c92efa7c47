package schwirl.io.snapshot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.field.FieldSampler;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.mesh.Mesh;
import schwirl.io.file.Hdf5Group;
import schwirl.io.file.Hdf5Layout;
import schwirl.io.file.Hdf5Rows;
import schwirl.solver.cut.CutCells;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;
import schwirl.solver.subdomain.Subdomain;

/**
 * A box of one subdomain's cells: one group of an HDF5 file, and one grid of the index.
 *
 * @param number of the subdomain on this rank
 * @param cells in the subdomain's own indices
 * @param withFractions whether the mesh has bodies
 */
record Tile(String name, int number, Subdomain subdomain, Box cells, boolean withFractions) {
  /** The share of each cell that holds gas. */
  static final String FRACTION = "volume_fraction";

  /** VTK draws no cell that has {@link #HIDE} in the field of this name. */
  static final String HIDDEN = "vtkGhostType";

  private static final byte HIDE = 32;

  /** Cuts a subdomain into tiles of at most {@code most} cells. */
  static List<Tile> of(Domain domain, int number, int most) {
    Subdomain subdomain = domain.subdomains().get(number);
    List<Box> boxes = new ArrayList<>();
    halve(subdomain.grid().owned(), most, boxes);
    return IntStream.range(0, boxes.size())
        .mapToObj(
            n ->
                new Tile(
                    "subdomain-" + domain.id(number) + (boxes.size() > 1 ? "-" + n : ""),
                    number,
                    subdomain,
                    boxes.get(n),
                    !domain.mesh().cuts().isEmpty()))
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

  /** The width of that strip. */
  static double stripWidth(Mesh mesh) {
    return mesh.geometry().bounds().length(0) / 20;
  }

  /** That of a field with one component. */
  int[] shape() {
    return Hdf5Layout.axes(storedAxes()).map(cells::size).toArray();
  }

  /** Puts the grid lines and the fields in a file. */
  void putIn(Hdf5Group file, List<Quantity> quantities, FieldSamplers samplers, double stripWidth) {
    Hdf5Group group = file.putGroup(name);
    for (int axis = 0; axis < storedAxes(); axis++) {
      double[] lines =
          axis < dimension()
              ? IntStream.rangeClosed(cells.low(axis), cells.high(axis))
                  .mapToDouble(subdomain.grid().along(axis)::face)
                  .toArray()
              : new double[] {0, stripWidth};
      group.putDataset(Side.axisName(axis), lines);
    }
    FieldSampler sampler = samplers.in(number);
    for (Quantity quantity : quantities) {
      int components = quantity.components(dimension());
      group.putRows(
          quantity.key(),
          new Hdf5Rows(
              cells,
              storedAxes(),
              components,
              (j, k, row) -> {
                for (int i = 0; i < cells.size(0); i++) {
                  sampler.moveTo(cells.x0() + i, j, k);
                  for (int c = 0; c < components; c++) {
                    row[components * i + c] = sampler.value(quantity, c);
                  }
                }
              }));
    }
    if (withFractions) {
      putFractions(group);
    }
  }

  /** The geometry filter of ParaView 5.11 crashes on a 3D grid that has hidden cells. */
  boolean hidesCovered() {
    return withFractions && dimension() == 2;
  }

  private void putFractions(Hdf5Group group) {
    CutCells cuts = subdomain.cutCells();
    if (hidesCovered()) {
      byte[][] hidden = new byte[cells.size(1)][cells.size(0)];
      cells.forEach(
          (i, j, k) ->
              hidden[j - cells.y0()][i - cells.x0()] =
                  cuts != null && cuts.cells().isCovered(i, j, k) ? HIDE : 0);
      group.putDataset(HIDDEN, hidden);
    }
    group.putRows(
        FRACTION,
        new Hdf5Rows(
            cells,
            storedAxes(),
            1,
            (j, k, row) ->
                Arrays.setAll(
                    row, i -> cuts == null ? 1 : cuts.cells().fraction(cells.x0() + i, j, k))));
  }
}
