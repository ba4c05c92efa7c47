package schwirl.solver.linear;

import static schwirl.solver.gas.Variables.DENSITY;
import static schwirl.solver.gas.Variables.MOMENTUM;

import java.util.Arrays;
import schwirl.solver.gas.Variables;
import schwirl.solver.grid.Grid;

/**
 * The units in which a matrix is stored, as single precision lacks the range for a case's own. They
 * are taken from the first cell, and are powers of two, which round nothing.
 */
final class Units {
  private final Grid grid;
  private final double length;
  private final double[] fluxes;
  private double rate;

  Units(Grid grid) {
    this.grid = grid;
    length = near(grid.along(0).width(0));
    fluxes = new double[Variables.count(grid.dimension())];
  }

  private static double near(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }

  /** Follows the sizes of a state's variables. */
  void fit(double[] sizes) {
    int first = grid.index(0, 0, 0);
    int plane = grid.plane();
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
