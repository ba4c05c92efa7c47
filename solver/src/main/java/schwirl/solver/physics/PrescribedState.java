package schwirl.solver.physics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.solver.grid.Point;

/** A state of the gas given at every place and time, with one velocity for each axis. */
public record PrescribedState(
    SpaceTimeFunction density, List<SpaceTimeFunction> velocity, SpaceTimeFunction pressure) {
  public PrescribedState {
    velocity = List.copyOf(velocity);
  }

  /** The primitive variables at a place and time. */
  public double[] at(Point place, double time) {
    return primitives().stream().mapToDouble(field -> field.at(place, time)).toArray();
  }

  /** The fields in the order of {@link VariableLayout}. */
  public List<SpaceTimeFunction> primitives() {
    List<SpaceTimeFunction> fields = new ArrayList<>(List.of(density, pressure));
    fields.addAll(velocity);
    return fields;
  }

  /** The sum of each primitive variable of two states. */
  public PrescribedState plus(PrescribedState other) {
    return new PrescribedState(
        sum(density, other.density),
        IntStream.range(0, velocity.size())
            .mapToObj(axis -> sum(velocity.get(axis), other.velocity.get(axis)))
            .toList(),
        sum(pressure, other.pressure));
  }

  private static SpaceTimeFunction sum(SpaceTimeFunction first, SpaceTimeFunction second) {
    return (x, y, z, t) -> first.at(x, y, z, t) + second.at(x, y, z, t);
  }
}
