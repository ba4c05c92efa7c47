package schwirl.analysis.section;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;

/**
 * The pixels of a lattice's cut cells and of their neighbours, which a {@link WallFit} sets. Across
 * the neighbours it gives way to the interpolation between whole cells, so that no seam shows.
 */
final class WallBand {
  /** The pixels of one piece of gas, and the share that the fit has in each. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Patch(int i, int j, WallFit fit, int[] pixels, double[] shares) {}

  private final CellLattice lattice;
  private final int width;
  private final List<Patch> patches = new ArrayList<>();

  /** Takes the width of the picture. */
  WallBand(CellLattice lattice, int width) {
    this.lattice = lattice;
    this.width = width;
    BitSet done = new BitSet();
    for (CutSection cut : lattice.block().cutCells()) {
      lattice.forEach(
          around(cut.i(), cut.j()),
          (i, j, place) -> {
            if (!done.get(place) && lattice.holdsGas(place)) {
              done.set(place);
              add(i, j, place);
            }
          });
    }
  }

  private static Box around(int i, int j) {
    return new Box(i - 1, i + 2, j - 1, j + 2, 0, 1);
  }

  private void add(int i, int j, int place) {
    CutSection cut = lattice.cutCell(place);
    Box box = lattice.pixels(place);
    int[] pieces = new int[(int) box.cells()];
    int[] pixels = new int[pieces.length];
    box.forEach(
        (across, up, _) -> {
          int n = box.offsetOf(across, up, 0);
          pixels[n] = up * width + across;
          pieces[n] = cut == null ? 0 : cut.pieceAt(lattice.centreOfPixel(across, up));
        });
    for (int piece :
        Arrays.stream(pieces).filter(p -> p != CutSection.SOLID).distinct().toArray()) {
      int[] own =
          IntStream.range(0, pixels.length)
              .filter(n -> pieces[n] == piece)
              .map(n -> pixels[n])
              .toArray();
      patches.add(new Patch(i, j, new WallFit(lattice, i, j, piece), own, shares(i, j, own)));
    }
  }

  private double[] shares(int i, int j, int[] pixels) {
    List<Point> cutCentres = new ArrayList<>();
    lattice.forEach(
        around(i, j),
        (column, row, place) -> {
          if (lattice.kind(place).isCut()) {
            cutCentres.add(new Point(column + 0.5, row + 0.5, 0));
          }
        });
    double[] shares = new double[pixels.length];
    for (int n = 0; n < pixels.length; n++) {
      double gap = 1;
      for (Point centre : cutCentres) {
        double across = Math.max(0, Math.abs(x(i, pixels[n]) - centre.x()) - 0.5);
        double up = Math.max(0, Math.abs(y(j, pixels[n]) - centre.y()) - 0.5);
        gap = Math.min(gap, Math.sqrt(across * across + up * up));
      }
      shares[n] = 1 - gap * gap * (3 - 2 * gap);
    }
    return shares;
  }

  private double x(int i, int pixel) {
    return lattice.along(0).inCells(i, lattice.along(0).pixel(pixel % width));
  }

  private double y(int j, int pixel) {
    return lattice.along(1).inCells(j, lattice.along(1).pixel(pixel / width));
  }

  /** Takes the lattice's values, and a picture in which those of the whole cells are set. */
  void blend(double[] values, double[] picture) {
    for (Patch patch : patches) {
      for (int n = 0; n < patch.pixels.length; n++) {
        int pixel = patch.pixels[n];
        double fitted = patch.fit.at(x(patch.i, pixel), y(patch.j, pixel), values);
        double wall = Double.isNaN(fitted) ? values[lattice.place(patch.i, patch.j)] : fitted;
        double whole = Double.isNaN(picture[pixel]) ? wall : picture[pixel];
        picture[pixel] = whole + patch.shares[n] * (wall - whole);
      }
    }
  }
}
