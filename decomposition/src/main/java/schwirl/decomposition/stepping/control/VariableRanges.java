package schwirl.decomposition.stepping.control;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.util.Arrays;
import java.util.List;
import schwirl.solver.physics.Gas;

/**
 * The range of each conserved variable, against which its error is measured.
 *
 * <p>The components of the momentum share the widest of their ranges. In slow flow the density and
 * the energy hardly vary, and the faintest sound would fill their ranges. So theirs are at least
 * about those of a sound wave with the momentum's range.
 */
final class VariableRanges {
  private final double[] ranges;
  private final double mach;

  /**
   * Takes the extremes as {@link StepControl} has them.
   *
   * @param floor the least range, as a share of a variable's typical size
   */
  VariableRanges(Gas gas, List<Double> extremes, double floor) {
    int momentumEnd = gas.layout().momentumEnd();
    ranges = new double[gas.layout().count()];
    Arrays.setAll(ranges, v -> extremes.get(2 * v) + extremes.get(2 * v + 1));
    double density = extremes.get(2 * DENSITY + 1);
    double energy = extremes.get(2 * ENERGY + 1);
    double momentum = Arrays.stream(ranges, MOMENTUM, momentumEnd).max().orElseThrow();
    mach = Math.min(1, momentum / gas.typicalSize(MOMENTUM, density, energy));
    Arrays.fill(ranges, MOMENTUM, momentumEnd, momentum);
    for (int v = 0; v < ranges.length; v++) {
      double share = v == DENSITY || v == ENERGY ? Math.max(mach, floor) : floor;
      ranges[v] = Math.max(ranges[v], share * gas.typicalSize(v, density, energy));
    }
  }

  /** The Mach number of the momentum's range, up to 1. */
  double mach() {
    return mach;
  }

  /** A variable's entry among some sums of squares, over the square of its range. */
  double relative(double[] squares, int variable) {
    return squares[variable] / ranges[variable] / ranges[variable];
  }
}
