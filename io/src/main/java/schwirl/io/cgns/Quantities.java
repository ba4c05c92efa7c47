package schwirl.io.cgns;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.stream.DoubleStream;
import schwirl.decomposition.diagnostics.field.FieldComponent;
import schwirl.io.cgns.CgnsNode.Data;

/** The standard's names for physical quantities, and their dimensions. */
final class Quantities {
  private Quantities() {}

  /** The name of a component of a vector. */
  static String along(String vector, int axis) {
    return vector + "XYZ".charAt(axis);
  }

  /** The standard's name for a field, or else Schwirl's. */
  static String nameOf(FieldComponent field, int dimension) {
    return switch (field.quantity()) {
      case DENSITY -> "Density";
      case VELOCITY -> along("Velocity", field.component());
      case PRESSURE -> "Pressure";
      case TEMPERATURE -> "Temperature";
      case MACH -> "Mach";
      // ParaView drops a vector that lacks components.
      case VORTICITY -> dimension == 3 ? along("Vorticity", field.component()) : field.key();
      default -> field.key();
    };
  }

  /** An array, with its dimensions if its name is one of the standard's. */
  static CgnsNode array(String name, Data data) {
    CgnsNode array = CgnsNode.array(name, data);
    return switch (name.replaceFirst("[XYZ]$", "")) {
      case "Coordinate" -> array.with(exponents(0, 1, 0, 0));
      case "Density" -> array.with(exponents(1, -3, 0, 0));
      case "Velocity" -> array.with(exponents(0, 1, -1, 0));
      case "Pressure", "SkinFriction" -> array.with(exponents(1, -1, -2, 0));
      case "Temperature" -> array.with(exponents(0, 0, 0, 1));
      case "Vorticity" -> array.with(exponents(0, 0, -1, 0));

      case "IdealGasConstant" -> array.with(exponents(0, 2, -2, -1));
      case "ViscosityMolecularReference" -> array.with(exponents(1, -1, -1, 0));
      case "Mach", "Prandtl", "SpecificHeatRatio", "CoefPressure", "CoefSkinFriction" ->
          array.with(CgnsNode.word("DataClass", "NondimensionalParameter"));
      default -> array;
    };
  }

  static CgnsNode number(String name, double value) {
    return array(name, Data.doubles(DoubleStream.of(value)));
  }

  private static CgnsNode exponents(int mass, int length, int time, int temperature) {
    int angle = 0;
    return CgnsNode.of(
        "DimensionalExponents",
        "DimensionalExponents_t",
        Data.floats(DoubleStream.of(mass, length, time, temperature, angle)));
  }
}
