package schwirl.solver.physics;

/**
 * Where each variable stands in a state. Primitive variables take their conserved twins' places.
 */
public final class VariableLayout {
  public static final int DENSITY = 0;

  /** Total energy per unit volume. */
  public static final int ENERGY = 1;

  /** Along x; the other axes follow. */
  public static final int MOMENTUM = 2;

  public static final int PRESSURE = ENERGY;
  public static final int VELOCITY = MOMENTUM;

  /** In a row of primitives only: pressure over density, the gas constant times the temperature. */
  public static final int TEMPERATURE = VELOCITY + 3;

  private VariableLayout() {}

  /** The number of conserved variables. */
  public static int count(int dimension) {
    return MOMENTUM + dimension;
  }
}
