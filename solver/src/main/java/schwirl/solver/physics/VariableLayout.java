package schwirl.solver.physics;

import java.util.List;

/**
 * Where each variable stands in a state: the density, the energy, a momentum for each axis, and
 * then any transported scalars. Each primitive variable takes the place of its conserved one.
 */
public record VariableLayout(int dimension, List<String> scalars) {
  public static final int DENSITY = 0;

  /** Total energy per unit volume. */
  public static final int ENERGY = 1;

  /** Along x; the other axes follow. */
  public static final int MOMENTUM = 2;

  public static final int PRESSURE = ENERGY;
  public static final int VELOCITY = MOMENTUM;

  public VariableLayout {
    scalars = List.copyOf(scalars);
  }

  /** That of the gas alone. */
  public static VariableLayout of(int dimension) {
    return new VariableLayout(dimension, List.of());
  }

  /** The number of conserved variables. */
  public int count() {
    return momentumEnd() + scalars.size();
  }

  /** The variable after the last momentum or velocity. */
  public int momentumEnd() {
    return MOMENTUM + dimension;
  }

  /**
   * In a row of primitives only: pressure over density, which is the gas constant times the
   * temperature. Such a row has room for three velocities in any dimension.
   */
  public int temperature() {
    return VELOCITY + 3 + scalars.size();
  }
}
