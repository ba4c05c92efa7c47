package schwirl.solver.grid;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import jdk.incubator.vector.DoubleVector;
import schwirl.solver.simd.Lanes;

/**
 * A coefficient that varies along one axis, laid out so that a kernel loads it in the same way for
 * every axis: along x the lanes differ, and across the rows they repeat one value.
 */
public final class AxisCoefficients {
  private final double[] values;
  private final int origin;
  private final int pitch;
  private final int alongRow;

  /** Tabulates {@code coefficient} from index {@code first} to {@code last}, both included. */
  public AxisCoefficients(int axis, int first, int last, IntToDoubleFunction coefficient) {
    pitch = axis == 0 ? 1 : Lanes.PADDING;
    alongRow = axis == 0 ? -1 : 0;
    origin = Lanes.ALIGNED + Lanes.PADDING * pitch;
    values = new double[origin + (last + 1) * pitch + Lanes.PADDING];
    for (int index = first; index <= last; index++) {
      int at = origin + index * pitch;
      Arrays.fill(values, at, at + pitch, coefficient.applyAsDouble(index));
    }
  }

  /** The coefficients at entry {@code i} of a row whose first entry has {@code index}. */
  public DoubleVector load(int index, int i) {
    return Lanes.load(values, origin + index * pitch, i & alongRow);
  }

  /** For a metric along x: the same, but cheaper. */
  public DoubleVector along(int index, int i) {
    return Lanes.load(values, origin + index, i);
  }

  public double at(int index) {
    return values[origin + index * pitch];
  }
}
