package schwirl.solver.boundary.condition;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.SpaceTimeFunction;

/** What happens at a physical boundary. */
public sealed interface BoundaryCondition {
  /** Whether no gas crosses it, so that its ghosts mirror the gas. */
  default boolean sealed() {
    return this instanceof Slip || this instanceof Wall;
  }

  /** All the values that it is given. */
  default List<SpaceTimeFunction> fields() {
    return switch (this) {
      case Slip _, Transmissive _ -> List.of();
      case Wall(
              List<SpaceTimeFunction> velocity,
              SpaceTimeFunction temperature,
              SpaceTimeFunction heatFlux) ->
          Stream.concat(
                  velocity.stream(),
                  Stream.concat(Stream.ofNullable(temperature), Stream.ofNullable(heatFlux)))
              .toList();
      case TotalInflow inflow ->
          join(List.of(inflow.pressure, inflow.temperature), inflow.direction);
      case MassFlowInflow inflow ->
          join(List.of(inflow.flux, inflow.temperature), inflow.direction);
      case VelocityInflow inflow -> join(List.of(inflow.held), inflow.velocity);
      case Inflow inflow -> inflow.state.primitives();
      case Farfield far -> far.state.primitives();
      case Outflow outflow -> List.of(outflow.pressure);
    };
  }

  private static List<SpaceTimeFunction> join(
      List<SpaceTimeFunction> first, List<SpaceTimeFunction> rest) {
    return Stream.concat(first.stream(), rest.stream()).toList();
  }

  /** A surface that gas slides along freely, and that neither gas nor heat crosses. */
  record Slip() implements BoundaryCondition {}

  /**
   * A surface that gas sticks to.
   *
   * @param velocity one field for each axis; the part normal to the wall has no effect
   * @param temperature null unless it is held
   * @param heatFlux into the gas, for a unit area; null unless it is given. A wall with neither is
   *     adiabatic
   */
  record Wall(
      List<SpaceTimeFunction> velocity,
      @Nullable SpaceTimeFunction temperature,
      @Nullable SpaceTimeFunction heatFlux)
      implements BoundaryCondition {
    public boolean atRest() {
      return velocity.stream().allMatch(SpaceTimeFunction.constant(0)::equals);
    }
  }

  /**
   * Gas from a reservoir at a total pressure and temperature.
   *
   * @param direction of any length, with one field for each axis; empty for the inward normal
   */
  record TotalInflow(
      SpaceTimeFunction pressure, SpaceTimeFunction temperature, List<SpaceTimeFunction> direction)
      implements BoundaryCondition {}

  /**
   * Gas of a given velocity, at whatever pressure that takes.
   *
   * @param held its density if {@code byDensity}, and otherwise its temperature
   */
  record VelocityInflow(List<SpaceTimeFunction> velocity, SpaceTimeFunction held, boolean byDensity)
      implements BoundaryCondition {}

  /**
   * Gas of a given mass flux, for a unit area, and total temperature.
   *
   * @param direction as for {@link TotalInflow}
   */
  record MassFlowInflow(
      SpaceTimeFunction flux, SpaceTimeFunction temperature, List<SpaceTimeFunction> direction)
      implements BoundaryCondition {}

  /** A given state, which the ghost cells take at their own centres. */
  record Inflow(PrescribedState state) implements BoundaryCondition {}

  /** No gradient across the boundary. */
  record Transmissive() implements BoundaryCondition {}

  /** Waves that enter come from the given state, and waves that leave pass freely. */
  record Farfield(PrescribedState state) implements BoundaryCondition {}

  /**
   * Lets waves out, and holds a pressure on average over time.
   *
   * @param length the domain's extent normal to the boundary, which sets the rate of relaxation
   * @param relaxation the factor on that rate; infinite to hold the pressure at every moment
   */
  record Outflow(SpaceTimeFunction pressure, double length, double relaxation)
      implements BoundaryCondition {
    /** Poinsot and Lele's (1992) factor. */
    public static final double RELAXATION = 0.25;

    public boolean rigid() {
      return Double.isInfinite(relaxation);
    }
  }
}
