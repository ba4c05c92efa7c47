package schwirl.solver.boundary;

import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.solver.gas.Field;
import schwirl.solver.gas.FlowField;

/** What happens at a physical boundary. */
public sealed interface Condition {
  /** A surface that gas slides along freely, and that neither gas nor heat crosses. */
  record Slip() implements Condition {}

  /**
   * A surface that gas sticks to.
   *
   * @param velocity one field for each axis; the part normal to the wall has no effect
   * @param temperature null for an adiabatic wall
   */
  record Wall(List<Field> velocity, @Nullable Field temperature) implements Condition {}

  /** A given state, which the ghost cells take at their own centres. */
  record Inflow(FlowField state) implements Condition {}

  /** No gradient across the boundary. */
  record Transmissive() implements Condition {}

  /** Waves that enter come from the given state, and waves that leave pass freely. */
  record Farfield(FlowField state) implements Condition {}

  /**
   * Lets waves out, and holds a pressure on average over time.
   *
   * @param length the domain's extent normal to the boundary, which sets the rate of relaxation
   * @param rigid whether it holds the pressure at every moment instead, as suits a steady flow
   */
  record Outflow(Field pressure, double length, boolean rigid) implements Condition {}
}
