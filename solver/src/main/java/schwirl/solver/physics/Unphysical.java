package schwirl.solver.physics;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.Optional;
import schwirl.solver.grid.Point;

/** A variable that no gas can have, and where it was found. */
public record Unphysical(int variable, double value, Point place) {
  /** Looks for a value that is not finite, or a density or pressure that is not positive. */
  public static Optional<Unphysical> in(double[] primitive, Point place) {
    int variable = firstFault(primitive);
    return variable < 0
        ? Optional.empty()
        : Optional.of(new Unphysical(variable, primitive[variable], place));
  }

  /** The first variable at fault, or -1. Pressure is last, as a fault in any other spoils it. */
  public static int firstFault(double[] primitive) {
    if (!isPositive(primitive[DENSITY])) {
      return DENSITY;
    }
    for (int v = VELOCITY; v < primitive.length; v++) {
      if (!Double.isFinite(primitive[v])) {
        return v;
      }
    }
    return isPositive(primitive[PRESSURE]) ? -1 : PRESSURE;
  }

  /**
   * Whether the conserved variables of a cell, which lie {@code plane} apart, are those of a gas
   * whose pressure no rounding can take away.
   */
  public static boolean isGas(double[] state, int cell, int plane, int variables) {
    double density = state[cell + DENSITY * plane];
    double squares = 0;
    for (int v = MOMENTUM; v < variables; v++) {
      squares += state[cell + v * plane] * state[cell + v * plane];
    }
    return density > 0 && 2 * density * state[cell + ENERGY * plane] > squares * (1 + 1e-14);
  }

  private static boolean isPositive(double value) {
    return value > 0 && Double.isFinite(value);
  }

  public String name() {
    return switch (variable) {
      case DENSITY -> "density";
      case PRESSURE -> "pressure";
      default -> "velocity";
    };
  }
}
