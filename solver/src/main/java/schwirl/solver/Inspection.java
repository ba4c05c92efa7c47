package schwirl.solver;

import static schwirl.solver.gas.Variables.DENSITY;
import static schwirl.solver.gas.Variables.TEMPERATURE;
import static schwirl.solver.gas.Variables.VELOCITY;
import static schwirl.solver.simd.Lanes.larger;
import static schwirl.solver.simd.Lanes.smaller;
import static schwirl.solver.simd.Lanes.splat;
import static schwirl.solver.simd.Lanes.zero;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import schwirl.solver.gas.Gas;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Metric;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/**
 * Finds the fastest signal in rows of cells, as the rate that divides the CFL number to give the
 * step. A cell that is not a physical state has an infinite rate, so one maximum tells both.
 */
final class Inspection {
  private final Grid grid;
  private final Gas gas;
  private final Primitives primitives;
  private final Row row;
  private final Metric perWidthX;
  private final Metric perWidthY;
  private final Metric perWidthZ;

  /** The largest rate so far at each place in a row. */
  private final double[] peaks;

  Inspection(Grid grid, Gas gas, Primitives primitives) {
    this.grid = grid;
    this.gas = gas;
    this.primitives = primitives;
    row = new Row(Primitives.VARIABLES, grid.owned().size(0));
    perWidthX = grid.inverseWidths(0);
    perWidthY = grid.inverseWidths(1);
    perWidthZ = grid.inverseWidths(2);
    peaks = new double[Lanes.padded(grid.owned().size(0))];
  }

  void reset() {
    Arrays.fill(peaks, 0);
  }

  /** The largest rate at entry {@code i} of the rows seen since the last reset. */
  double peak(int i) {
    return peaks[i];
  }

  double peak() {
    double peak = 0;
    for (double rate : peaks) {
      peak = rate > peak ? rate : peak;
    }
    return peak;
  }

  void inspect(double[] state, int first, int j, int k, int count) {
    primitives.convert(state, grid.index(first, j, k), row, count);
    raisePeaks(first, j, k, count);
  }

  private void raisePeaks(int first, int j, int k, int count) {
    double gamma = gas.gamma();
    double diffusion = 2 * gas.diffusion();
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector x = perWidthX.load(first, i);
      DoubleVector y = perWidthY.load(j, i);
      DoubleVector z = perWidthZ.load(k, i);
      DoubleVector density = row.load(DENSITY, i);
      DoubleVector rate =
          row.load(TEMPERATURE, i)
              .mul(gamma)
              .sqrt()
              .mul(x.add(y).add(z))
              .add(row.load(VELOCITY, i).abs().mul(x))
              .add(row.load(VELOCITY + 1, i).abs().mul(y))
              .add(row.load(VELOCITY + 2, i).abs().mul(z))
              .add(x.mul(x).add(y.mul(y)).add(z.mul(z)).mul(diffusion).div(density));
      DoubleVector endless = splat(Double.POSITIVE_INFINITY);
      // A comparison with NaN is false, and an infinite density leaves no temperature.
      VectorMask<Double> physical =
          zero().lt(smaller(density, row.load(TEMPERATURE, i))).and(rate.lt(endless));
      DoubleVector counted = endless.blend(rate, physical).blend(zero(), Lanes.beyond(count - i));
      larger(Lanes.load(peaks, i), counted).intoArray(peaks, i);
    }
  }
}
