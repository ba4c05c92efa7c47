package schwirl.io.picture;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.decomposition.Domain;
import schwirl.decomposition.mesh.Bounds;
import schwirl.io.fields.Quantity;
import schwirl.io.fields.Sampler;
import schwirl.io.fields.Samplers;
import schwirl.io.fields.Scalar;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Spacing;

/**
 * A quantity at the centres of a picture's pixels, from the bottom row up; NaN where there is no
 * gas.
 *
 * @param view a rectangle in x and y, at one z
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Raster(Bounds view, int width, int height, double[] values) {
  /** Each rank gives the pixels in its own cells. Collective; whole on the root alone. */
  static Raster of(Domain domain, Quantity quantity, Bounds view, int width, int height) {
    int pixels = width * height;
    double[] values = new double[pixels];
    double[] covered = new double[pixels];
    Samplers samplers = new Samplers(domain, List.of(quantity));
    Scalar shown = Scalar.of(quantity);
    domain.forEach(
        s -> {
          Grid grid = domain.subdomains().get(s).grid();
          Sampler sampler = samplers.in(s);
          int[] columns = cells(grid, view, 0, width);
          int[] rows = cells(grid, view, 1, height);
          int k = cells(grid, view, 2, 1)[0];

          for (int row = 0; row < height && k >= 0; row++) {
            for (int column = 0; column < width && rows[row] >= 0; column++) {
              if (columns[column] >= 0) {
                sampler.moveTo(columns[column], rows[row], k);
                values[row * width + column] = sampler.value(shown);
                covered[row * width + column] = 1;
              }
            }
          }
        });
    domain.ranks().addAtRoot(values);
    domain.ranks().addAtRoot(covered);
    Arrays.setAll(values, pixel -> values[pixel] / covered[pixel]);
    return new Raster(view, width, height, values);
  }

  /** The position of a pixel's centre along an axis. */
  static double centre(Bounds view, int axis, int pixel, int pixels) {
    return view.from(axis) + view.length(axis) * (pixel + 0.5) / pixels;
  }

  /** The cell that holds each pixel along an axis, or -1. */
  private static int[] cells(Grid grid, Bounds view, int axis, int pixels) {
    Spacing spacing = grid.along(axis);
    return IntStream.range(0, pixels)
        .mapToDouble(pixel -> centre(view, axis, pixel, pixels))
        .mapToInt(
            at ->
                at >= spacing.face(0) && at < spacing.face(spacing.cells())
                    ? spacing.cellAt(at)
                    : -1)
        .toArray();
  }
}
