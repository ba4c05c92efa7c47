package schwirl.io.fields;

import static schwirl.solver.gas.Variables.VELOCITY;

/** The fields of a snapshot. */
public enum Quantity {
  DENSITY("density"),
  VELOCITY("velocity"),
  PRESSURE("pressure"),
  TEMPERATURE("temperature"),
  MACH("mach"),
  VORTICITY("vorticity");

  private final String key;

  Quantity(String key) {
    this.key = key;
  }

  public String key() {
    return key;
  }

  /** A vector has three in every dimension, as viewers expect. None if the field does not exist. */
  int components(int dimension) {
    return switch (this) {
      case VELOCITY -> 3;
      case VORTICITY -> dimension * (dimension - 1) / 2;
      default -> 1;
    };
  }
}
