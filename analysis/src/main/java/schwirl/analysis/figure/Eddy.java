package schwirl.analysis.figure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.analysis.section.Raster;
import schwirl.solver.grid.Point;

/**
 * A region of closed streamlines: a pit or a peak of the stream function.
 *
 * @param core the stream function at its centre
 * @param rim that on its outermost closed streamline
 */
record Eddy(Point centre, double core, double rim) {
  /** The share of a picture's pixels that an eddy must have to be seen. */
  private static final double SMALLEST = 5e-4;

  /** A share of the picture's range, below which an eddy is rounding. */
  private static final double WEAKEST = 1e-7;

  /** The bits of a sorting key that hold a pixel's number. The rest hold its value. */
  private static final int PIXEL_BITS = 24;

  static List<Eddy> in(Raster stream) {
    List<Eddy> eddies = new ArrayList<>(new Basins(stream, 1).flood());
    eddies.addAll(new Basins(stream, -1).flood());
    return eddies;
  }

  double strength() {
    return Math.abs(rim - core);
  }

  /** Whether a value of the stream function is that of one of its closed streamlines. */
  boolean holds(double level) {
    return Math.min(core, rim) < level && level < Math.max(core, rim);
  }

  /**
   * Fills the pits of a raster from the lowest pixel up, as disjoint sets. A pit ends where it
   * reaches a wall, the frame, or a deeper pit.
   */
  private static final class Basins {
    private static final int DRY = -1;

    private final Raster raster;
    private final int sign;
    private final DoubleSummaryStatistics range;

    /** Leads to the lowest pixel of a basin, or to {@link #outside}. */
    private final int[] parents;

    private final int[] sizes;
    private final int outside;
    private final List<Eddy> found = new ArrayList<>();

    /** With a sign of -1 it fills the peaks. */
    Basins(Raster raster, int sign) {
      this.raster = raster;
      this.sign = sign;
      outside = raster.values().length;
      range =
          IntStream.range(0, outside)
              .mapToDouble(this::height)
              .filter(Double::isFinite)
              .summaryStatistics();
      parents = new int[outside + 1];
      sizes = new int[outside + 1];
      Arrays.fill(parents, DRY);
      parents[outside] = outside;
    }

    private double height(int pixel) {
      return sign * raster.values()[pixel];
    }

    List<Eddy> flood() {
      double scale = (double) (1L << (62 - PIXEL_BITS)) / (range.getMax() - range.getMin());
      IntStream.range(0, outside)
          .filter(pixel -> Double.isFinite(height(pixel)))
          .mapToLong(
              pixel -> ((long) ((height(pixel) - range.getMin()) * scale) << PIXEL_BITS) | pixel)
          .sorted()
          .forEachOrdered(key -> wet((int) (key & ((1 << PIXEL_BITS) - 1))));
      return found;
    }

    private void wet(int pixel) {
      parents[pixel] = pixel;
      sizes[pixel] = 1;
      int width = raster.width();
      int column = pixel % width;
      join(pixel, column > 0 ? pixel - 1 : outside);
      join(pixel, column + 1 < width ? pixel + 1 : outside);
      join(pixel, pixel >= width ? pixel - width : outside);
      join(pixel, Math.min(pixel + width, outside));
    }

    private void join(int pixel, int neighbour) {
      int other = neighbour == outside || Double.isNaN(height(neighbour)) ? outside : neighbour;
      if (parents[other] == DRY) {
        return;
      }
      int first = root(pixel);
      int second = root(other);
      if (first == second) {
        return;
      }
      boolean firstLasts =
          first == outside || (second != outside && height(first) < height(second));
      int lasting = firstLasts ? first : second;
      int ending = firstLasts ? second : first;
      if (sizes[ending] > SMALLEST * outside
          && height(pixel) - height(ending) > WEAKEST * (range.getMax() - range.getMin())) {
        found.add(new Eddy(raster.centre(ending), raster.values()[ending], raster.values()[pixel]));
      }
      parents[ending] = lasting;
      sizes[lasting] += sizes[ending];
    }

    private int root(int pixel) {
      int at = pixel;
      while (parents[at] != at) {
        parents[at] = parents[parents[at]];
        at = parents[at];
      }
      return at;
    }
  }
}
