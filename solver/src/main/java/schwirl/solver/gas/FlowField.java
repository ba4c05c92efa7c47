package schwirl.solver.gas;

import java.util.ArrayList;
import java.util.List;

/** A state of the gas given at every place and time, with one velocity for each axis. */
public record FlowField(Field density, List<Field> velocity, Field pressure) {
  public FlowField {
    velocity = List.copyOf(velocity);
  }

  /** The fields in the order of {@link Variables}. */
  public List<Field> primitives() {
    List<Field> fields = new ArrayList<>(List.of(density, pressure));
    fields.addAll(velocity);
    return fields;
  }
}
