package schwirl.analysis.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.decomposition.diagnostics.field.FieldSampler;
import schwirl.decomposition.diagnostics.field.FieldSamplers;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.geometry.Bounds;
import schwirl.io.snapshot.StoredSnapshot;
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
  static Raster of(FlowView flow, Quantity quantity, Bounds view, int width, int height) {
    Domain domain = flow.domain();
    double[] values = blank(view, width, height).values;
    FieldSamplers samplers = new FieldSamplers(flow, List.of(quantity));
    FieldComponent shown = FieldComponent.of(quantity);
    domain.forEach(
        s -> {
          Grid grid = domain.subdomains().get(s).grid();
          FieldSampler sampler = samplers.in(s);
          int[] columns = cells(grid.along(0), view, 0, width);
          int[] rows = cells(grid.along(1), view, 1, height);
          int k = cells(grid.along(2), view, 2, 1)[0];

          for (int row = 0; row < height && k >= 0; row++) {
            for (int column = 0; column < width && rows[row] >= 0; column++) {
              int pixel = row * width + column;
              if (columns[column] < 0) {
                continue;
              }
              // Neighbouring pixels often lie in one cell.
              if (row > 0 && rows[row - 1] == rows[row]) {
                values[pixel] = values[pixel - width];
              } else if (column > 0 && columns[column - 1] == columns[column]) {
                values[pixel] = values[pixel - 1];
              } else {
                sampler.moveTo(columns[column], rows[row], k);
                values[pixel] = sampler.value(shown);
              }
            }
          }
        });
    domain.communicator().mergeAtRoot(values);
    return new Raster(view, width, height, values);
  }

  static Raster blank(Bounds view, int width, int height) {
    double[] values = new double[width * height];
    Arrays.fill(values, Double.NaN);
    return new Raster(view, width, height, values);
  }

  /** Sets the pixels that lie in a stored slice. */
  void fill(StoredSnapshot.Slice slice) {
    int[] columns = cells(new Spacing(slice.x(), new double[slice.x().length - 1]), view, 0, width);
    int[] rows = cells(new Spacing(slice.y(), new double[slice.y().length - 1]), view, 1, height);
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width && rows[row] >= 0; column++) {
        if (columns[column] >= 0) {
          values[row * width + column] =
              slice.values()[rows[row] * (slice.x().length - 1) + columns[column]];
        }
      }
    }
  }

  /** The places of its columns. */
  double[] centres() {
    return IntStream.range(0, width)
        .mapToDouble(column -> centre(view, 0, column, width))
        .toArray();
  }

  /** Enough of its values to choose a scale by. */
  DoubleStream sample() {
    return IntStream.iterate(
            0, pixel -> pixel < values.length, pixel -> pixel + (height > 1 ? 7 : 1))
        .mapToDouble(pixel -> values[pixel]);
  }

  /** The position of a pixel's centre along an axis. */
  static double centre(Bounds view, int axis, int pixel, int pixels) {
    return view.from(axis) + view.length(axis) * (pixel + 0.5) / pixels;
  }

  /** The cell that holds each pixel along an axis, or -1. */
  private static int[] cells(Spacing spacing, Bounds view, int axis, int pixels) {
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
