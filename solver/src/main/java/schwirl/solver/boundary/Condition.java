package schwirl.solver.boundary;

import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.solver.gas.Field;
import schwirl.solver.gas.FlowField;

/** What happens at a physical boundary. */
public sealed interface Condition {
  /** Whether no gas crosses it, so that its ghosts mirror the gas. */
  default boolean sealed() {
    return this instanceof Slip || this instanceof Wall;
  }

  /** A surface that gas slides along freely, and that neither gas nor heat crosses. */
  record Slip() implements Condition {}

  /**
   * A surface that gas sticks to.
   *
   * @param velocity one field for each axis; the part normal to the wall has no effect
   * @param temperature null unless it is held
   * @param heatFlux into the gas, for a unit area; null unless it is given. A wall with neither is
   *     adiabatic
   */
  record Wall(List<Field> velocity, @Nullable Field temperature, @Nullable Field heatFlux)
      implements Condition {
    public boolean atRest() {
      return velocity.stream().allMatch(Field.constant(0)::equals);
    }
  }

  /**
   * Gas from a reservoir at a total pressure and temperature.
   *
   * @param direction of any length, with one field for each axis; empty for the inward normal
   */
  record TotalInflow(Field pressure, Field temperature, List<Field> direction)
      implements Condition {}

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
