package schwirl.analysis.section;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;

/**
 * The cells of one block that a picture is drawn from: a column for each node along x, and a row
 * for each along y. Their values lie in one array, with x running fastest.
 */
final class CellLattice {
  private final BlockSection block;
  private final PixelAxis x;
  private final PixelAxis y;
  private final CellKind[] kinds;
  private final Map<Integer, CutSection> cutCells = new HashMap<>();

  /** For each axis, the cells with a wall of a box between them and the next. */
  private final BitSet[] closed = {new BitSet(), new BitSet()};

  /** A cell of the lattice. */
  @FunctionalInterface
  interface Visitor {
    /** Takes its indices in the block, and its place in the lattice. */
    void visit(int i, int j, int place);
  }

  /** Takes the centres of the picture's columns and rows. */
  CellLattice(BlockSection block, double[] columns, double[] rows) {
    this.block = block;
    x = new PixelAxis(block.lines(0), columns);
    y = new PixelAxis(block.lines(1), rows);
    kinds = new CellKind[x.size() * y.size()];
    Arrays.fill(kinds, CellKind.ABSENT);
    for (Box region : block.regions()) {
      forEach(region, (_, _, at) -> kinds[at] = CellKind.WHOLE);
      block
          .covered(region)
          .forEach(run -> forEach(run, (_, _, at) -> kinds[at] = CellKind.COVERED));
    }
    for (CutSection cut : block.cutCells()) {
      int at = place(cut.i(), cut.j());
      if (at >= 0) {
        kinds[at] = cut.cell().pieces().size() == 1 ? CellKind.CUT : CellKind.SPLIT;
        cutCells.put(at, cut);
      }
    }
    for (BoundaryFaces faces : block.faces()) {
      if (faces.side().sign() > 0) {
        forEach(faces.cells(), (_, _, at) -> closed[faces.side().axis()].set(at));
      }
    }
  }

  BlockSection block() {
    return block;
  }

  PixelAxis along(int axis) {
    return axis == 0 ? x : y;
  }

  int size() {
    return kinds.length;
  }

  /** Of a cell of the block; negative if it is left out. */
  int place(int i, int j) {
    return x.node(i) < 0 || y.node(j) < 0 ? -1 : y.node(j) * x.size() + x.node(i);
  }

  CellKind kind(int place) {
    return kinds[place];
  }

  boolean holdsGas(int place) {
    return kinds[place] == CellKind.WHOLE || kinds[place].isCut();
  }

  @Nullable CutSection cutCell(int place) {
    return kinds[place].isCut() ? cutCells.get(place) : null;
  }

  /** Whether a box's wall stands between a cell and the next along an axis. */
  boolean isClosed(int place, int axis) {
    return closed[axis].get(place);
  }

  /** Visits those of its cells that lie in a box of the block, whatever its layers. */
  void forEach(Box cells, Visitor visitor) {
    int first = x.nodeFrom(cells.x0());
    for (int row = y.nodeFrom(cells.y0()); row < y.size() && y.cell(row) < cells.y1(); row++) {
      for (int column = first; column < x.size() && x.cell(column) < cells.x1(); column++) {
        visitor.visit(x.cell(column), y.cell(row), row * x.size() + column);
      }
    }
  }

  /** The pixels whose centres lie in a cell. */
  Box pixels(int place) {
    int column = place % x.size();
    int row = place / x.size();
    return new Box(
        x.firstPixel(column),
        x.firstPixel(column + 1),
        y.firstPixel(row),
        y.firstPixel(row + 1),
        0,
        1);
  }

  Point centreOfPixel(int across, int up) {
    return new Point(x.pixel(across), y.pixel(up), 0);
  }

  /** Sets the pixels of the whole cells, along x and then along y. */
  void interpolate(double[] values, Raster into) {
    double[][] rows = new double[y.size()][into.width()];
    double[] line = new double[x.size()];
    for (int row = 0; row < y.size(); row++) {
      int start = row * x.size();
      Arrays.setAll(line, n -> kinds[start + n] == CellKind.WHOLE ? values[start + n] : Double.NaN);
      x.interpolate(line, n -> !isClosed(start + n, 0), rows[row]);
    }
    double[] upright = new double[y.size()];
    double[] pixels = new double[into.height()];
    for (int column = 0; column < x.size(); column++) {
      int start = column;
      for (int across = x.firstPixel(column); across < x.firstPixel(column + 1); across++) {
        for (int row = 0; row < y.size(); row++) {
          upright[row] = rows[row][across];
        }
        y.interpolate(upright, n -> !isClosed(start + n * x.size(), 1), pixels);
        for (int up = y.firstPixel(0); up < y.firstPixel(y.size()); up++) {
          if (!Double.isNaN(pixels[up])) {
            into.values()[up * into.width() + across] = pixels[up];
          }
        }
      }
    }
  }
}
