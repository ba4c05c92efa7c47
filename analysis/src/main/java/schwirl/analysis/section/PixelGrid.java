package schwirl.analysis.section;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.FieldSampler;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.geometry.Bounds;
import schwirl.io.casefile.output.SlicePlane;
import schwirl.io.snapshot.StoredSnapshot;
import schwirl.solver.grid.Box;

/**
 * The pixels of a view of a section. It collects the values of the cells under them, from a flow or
 * a snapshot, and interpolates those, so a picture does not depend on the partition.
 */
public final class PixelGrid {
  private static final int NARROWEST = 160;

  /** A quantity in the cells of each block that a grid needs; NaN where there is no gas. */
  public record CellValues(List<double[]> blocks) {}

  private final Section section;
  private final Bounds view;
  private final int width;
  private final int height;
  private final List<CellLattice> lattices;

  /** Made by the first drawing, as only the root draws. */
  private @Nullable List<WallBand> bands;

  public PixelGrid(Section section, Bounds view, int width, int height) {
    this.section = section;
    this.view = view;
    this.width = width;
    this.height = height;
    double[] columns = Raster.centres(view, 0, width);
    double[] rows = Raster.centres(view, 1, height);
    lattices =
        section.blocks().stream()
            .map(block -> new CellLattice(block, columns, rows))
            .filter(lattice -> lattice.size() > 0)
            .toList();
  }

  /** The largest of a view that fits a width and a height. A 1D mesh is one row. */
  public static PixelGrid fitting(Section section, Bounds view, int width, int height) {
    if (view.length(1) == 0) {
      return new PixelGrid(section, view, width, 1);
    }
    double scale = Math.min(width / view.length(0), height / view.length(1));
    IntUnaryOperator pixels =
        axis -> (int) Math.max(NARROWEST, Math.round(scale * view.length(axis)));
    return new PixelGrid(section, view, pixels.applyAsInt(0), pixels.applyAsInt(1));
  }

  /** With each pixel cut into so many along each side. */
  public PixelGrid finer(int factor) {
    return new PixelGrid(section, view, factor * width, factor * height);
  }

  public Section section() {
    return section;
  }

  public Bounds view() {
    return view;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  /** The count of pixels from the view's left or bottom edge to a position, to the nearest. */
  public int pixel(int axis, double position) {
    return (int)
        Math.rint((position - view.from(axis)) / view.length(axis) * (axis == 0 ? width : height));
  }

  /** No values yet. */
  public CellValues blank() {
    return new CellValues(lattices.stream().map(lattice -> nans(lattice.size())).toList());
  }

  private static double[] nans(int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  /** Each rank gives its own cells. Collective; whole on the root alone. */
  public CellValues sample(FlowView flow, FieldComponent field) {
    Domain domain = flow.domain();
    CellValues cells = blank();
    FieldSamplers samplers = FieldSamplers.of(flow, List.of(field));
    SlicePlane slice = section.slice();
    domain.forEach(
        s -> {
          Box box = slice.local(domain.box(s).cells());
          FieldSampler sampler = samplers.in(s);
          for (int n = 0; n < lattices.size(); n++) {
            CellLattice lattice = lattices.get(n);
            double[] values = cells.blocks.get(n);
            int k = lattice.block().layer() - box.z0();
            if (lattice.block().number() == domain.box(s).block() && k >= 0 && k < box.size(2)) {
              lattice.forEach(
                  box,
                  (i, j, place) -> {
                    if (lattice.holdsGas(place)) {
                      Box cell = slice.spatial(Box.cell(i - box.x0(), j - box.y0(), k));
                      sampler.moveTo(cell.x0(), cell.y0(), cell.z0());
                      values[place] = sampler.value(field);
                    }
                  });
            }
          }
        });
    cells.blocks.forEach(domain.communicator()::mergeAtRoot);
    return cells;
  }

  /** Sets the cells that lie in a stored slice. */
  public void fill(StoredSnapshot.Slice slice, CellValues cells) {
    double x = 0.5 * (slice.x()[0] + slice.x()[1]);
    double y = section.mesh().dimension() == 1 ? 0 : 0.5 * (slice.y()[0] + slice.y()[1]);
    int columns = slice.x().length - 1;
    for (int n = 0; n < lattices.size(); n++) {
      CellLattice lattice = lattices.get(n);
      double[] values = cells.blocks.get(n);
      int i0 = lattice.along(0).cellAt(x);
      int j0 = lattice.along(1).cellAt(y);
      if (lattice.block().holds(i0, j0)) {
        lattice.forEach(
            new Box(i0, i0 + columns, j0, j0 + slice.y().length - 1, 0, 1),
            (i, j, place) -> {
              if (lattice.holdsGas(place)) {
                values[place] = slice.values()[(j - j0) * columns + i - i0];
              }
            });
      }
    }
  }

  /**
   * A smooth picture that stays within the range of the cells' values. In 1D each cell keeps its
   * own value, since a curve should show what the scheme resolves. Any thread may call it.
   */
  public Raster raster(CellValues cells) {
    double[] pixels = nans(width * height);
    Raster raster = new Raster(view, width, height, pixels);
    for (int n = 0; n < lattices.size(); n++) {
      CellLattice lattice = lattices.get(n);
      double[] values = cells.blocks.get(n);
      if (section.mesh().dimension() == 1) {
        forEachPixel(lattice, (across, _, place) -> pixels[across] = values[place]);
      } else {
        lattice.interpolate(values, raster);
        bands().get(n).blend(values, pixels);
      }
    }
    DoubleSummaryStatistics range =
        cells.blocks.stream()
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      pixels[pixel] = Math.min(Math.max(pixels[pixel], range.getMin()), range.getMax());
    }
    return raster;
  }

  private synchronized List<WallBand> bands() {
    if (bands == null) {
      bands = lattices.stream().map(lattice -> new WallBand(lattice, width)).toList();
    }
    return bands;
  }

  /** That of the cell at each pixel's centre, from the bottom row up. */
  public CellKind[] kinds() {
    CellKind[] kinds = new CellKind[width * height];
    Arrays.fill(kinds, CellKind.ABSENT);
    for (CellLattice lattice : lattices) {
      forEachPixel(
          lattice, (across, up, place) -> kinds[up * width + across] = lattice.kind(place));
    }
    return kinds;
  }

  /** The pixels whose centres lie in the gas, from the bottom row up. */
  public BitSet gas() {
    BitSet gas = new BitSet(width * height);
    for (CellLattice lattice : lattices) {
      forEachPixel(
          lattice,
          (across, up, place) -> {
            CutSection cut = lattice.cutCell(place);
            if (lattice.holdsGas(place)
                && (cut == null
                    || cut.pieceAt(lattice.centreOfPixel(across, up)) != CutSection.SOLID)) {
              gas.set(up * width + across);
            }
          });
    }
    return gas;
  }

  /** Visits the column, the row and the cell's place of each pixel that a lattice's block has. */
  private static void forEachPixel(CellLattice lattice, CellLattice.Visitor visitor) {
    for (int place = 0; place < lattice.size(); place++) {
      int cell = place;
      if (lattice.kind(place) != CellKind.ABSENT) {
        lattice.pixels(place).forEach((across, up, _) -> visitor.visit(across, up, cell));
      }
    }
  }
}
