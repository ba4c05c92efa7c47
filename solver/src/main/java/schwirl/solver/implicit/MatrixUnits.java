package schwirl.solver.implicit;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.util.Arrays;
import schwirl.solver.grid.Grid;

/**
 * The units in which flux derivatives are stored, as single precision may lack the range for a
 * case's own units. They come from the first cell. They are powers of two, so that changing to them
 * rounds nothing.
 */
final class MatrixUnits {
  private final Grid grid;
  private final double length;
  private final double[] fluxes;
  private double rate;

  MatrixUnits(Grid grid, int variables) {
    this.grid = grid;
    length = powerOfTwoBelow(grid.along(0).width(0));
    fluxes = new double[variables];
  }

  private static double powerOfTwoBelow(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }

  /** Chooses the units from the {@link VariableScaling#typicalSizes}. */
  void fit(double[] typicalSizes) {
    int first = grid.index(0, 0, 0);
    int stride = grid.variableStride();
    double speed =
        powerOfTwoBelow(
            typicalSizes[first + MOMENTUM * stride] / typicalSizes[first + DENSITY * stride]);
    Arrays.setAll(fluxes, v -> speed * powerOfTwoBelow(typicalSizes[first + v * stride]));
    rate = speed / length;
  }

  double length() {
    return length;
  }

  double flux(int variable) {
    return fluxes[variable];
  }

  /** The unit of one over time. */
  double rate() {
    return rate;
  }
}
