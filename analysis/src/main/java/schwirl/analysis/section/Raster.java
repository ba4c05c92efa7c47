package schwirl.analysis.section;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.grid.Point;

/**
 * A quantity at the centres of a picture's pixels, from the bottom row up; NaN where there is no
 * gas.
 *
 * @param view a rectangle in x and y, at one z
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Raster(Bounds view, int width, int height, double[] values) {
  /** The places of its columns. */
  public double[] centres() {
    return centres(view, 0, width);
  }

  static double[] centres(Bounds view, int axis, int pixels) {
    return IntStream.range(0, pixels)
        .mapToDouble(pixel -> view.from(axis) + view.length(axis) * (pixel + 0.5) / pixels)
        .toArray();
  }

  /** That of a pixel, with no z. */
  public Point centre(int pixel) {
    int row = pixel / width;
    return new Point(
        view.from(0) + view.length(0) * (pixel % width + 0.5) / width,
        view.from(1) + view.length(1) * (row + 0.5) / height,
        0);
  }

  /** The longer side of a pixel. */
  public double pixelSize() {
    return Math.max(view.length(0) / width, view.length(1) / height);
  }

  /** Linear between the four nearest pixels. NaN out of view, and if one of them has no gas. */
  public double at(Point point) {
    double across = (point.x() - view.from(0)) / view.length(0) * width - 0.5;
    double up = (point.y() - view.from(1)) / view.length(1) * height - 0.5;
    if (!(across >= 0 && across < width - 1 && up >= 0 && up < height - 1)) {
      return Double.NaN;
    }
    int first = ((int) up) * width + (int) across;
    double right = across % 1;
    double below = values[first] + right * (values[first + 1] - values[first]);
    double above =
        values[first + width] + right * (values[first + width + 1] - values[first + width]);
    return below + (up % 1) * (above - below);
  }

  /** With the mean of each square of pixels, whose side must divide the width and the height. */
  public Raster coarser(int side) {
    int columns = width / side;
    double[] means = new double[columns * (height / side)];
    for (int pixel = 0; pixel < values.length; pixel++) {
      means[pixel / width / side * columns + pixel % width / side] += values[pixel] / (side * side);
    }
    return new Raster(view, columns, height / side, means);
  }

  /** Enough of its values to choose a scale by. */
  public DoubleStream sample() {
    return IntStream.iterate(
            0, pixel -> pixel < values.length, pixel -> pixel + (height > 1 ? 7 : 1))
        .mapToDouble(pixel -> values[pixel]);
  }

  /**
   * With the gas's values one pixel further into the solids. A browser that enlarges the picture
   * then blends no foreign colour into the gas beside a wall.
   */
  public Raster spread() {
    double[] spread = values.clone();
    for (int row = 0; row < height; row++) {
      for (int column = 0; column < width; column++) {
        if (Double.isNaN(values[row * width + column])) {
          spread[row * width + column] = meanAround(column, row);
        }
      }
    }
    return new Raster(view, width, height, spread);
  }

  private double meanAround(int column, int row) {
    double sum = 0;
    double count = 0;
    for (int j = Math.max(0, row - 1); j < Math.min(height, row + 2); j++) {
      for (int i = Math.max(0, column - 1); i < Math.min(width, column + 2); i++) {
        if (!Double.isNaN(values[j * width + i])) {
          sum += values[j * width + i];
          count++;
        }
      }
    }
    return sum / count;
  }
}
