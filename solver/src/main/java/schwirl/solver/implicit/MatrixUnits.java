package schwirl.solver.implicit;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.util.Arrays;
import schwirl.solver.grid.Grid;
import schwirl.solver.physics.VariableLayout;

/**
 * The units in which a matrix is stored, as single precision lacks the range for a case's own. They
 * are taken from the first cell, and are powers of two, which round nothing.
 */
final class MatrixUnits {
  private final Grid grid;
  private final double length;
  private final double[] fluxes;
  private double rate;

  MatrixUnits(Grid grid) {
    this.grid = grid;
    length = near(grid.along(0).width(0));
    fluxes = new double[VariableLayout.of(grid.dimension()).count()];
  }

  private static double near(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }

  /** Follows the sizes of a state's variables. */
  void fit(double[] sizes) {
    int first = grid.index(0, 0, 0);
    int plane = grid.variableStride();
    double speed = near(sizes[first + MOMENTUM * plane] / sizes[first + DENSITY * plane]);
    Arrays.setAll(fluxes, v -> speed * near(sizes[first + v * plane]));
    rate = speed / length;
  }

  double length() {
    return length;
  }

  double flux(int variable) {
    return fluxes[variable];
  }

  double rate() {
    return rate;
  }
}
