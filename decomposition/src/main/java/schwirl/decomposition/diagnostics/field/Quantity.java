package schwirl.decomposition.diagnostics.field;

import static schwirl.solver.physics.VariableLayout.DENSITY;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import schwirl.decomposition.mesh.Mesh;

/** The fields that can be worked out of a state. */
public enum Quantity {
  DENSITY,
  VELOCITY,
  PRESSURE,
  TEMPERATURE,
  MACH,
  VORTICITY,
  ACOUSTIC_PRESSURE,
  INTERNAL_ENERGY,
  KINETIC_ENERGY,
  ENSTROPHY,
  SCHLIEREN,
  STREAM_FUNCTION;

  /** Those in every snapshot. */
  public static final List<Quantity> STANDARD = List.copyOf(EnumSet.range(DENSITY, VORTICITY));

  public static final List<Quantity> OPTIONAL =
      List.copyOf(EnumSet.range(ACOUSTIC_PRESSURE, STREAM_FUNCTION));

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A vector has three in every dimension, as viewers expect. None if the field does not exist. */
  public int components(int dimension) {
    return switch (this) {
      case VELOCITY -> 3;
      case VORTICITY -> dimension * (dimension - 1) / 2;
      default -> 1;
    };
  }

  /** Why a mesh does not have this field; empty if it does. */
  public Optional<String> lackOn(Mesh mesh) {
    if (this == STREAM_FUNCTION && !StreamFunction.existsOn(mesh)) {
      return Optional.of("stream_function needs a 2D mesh, or a 3D one that is a single box");
    }
    return Optional.of(key() + " needs two axes or three")
        .filter(_ -> components(mesh.dimension()) == 0);
  }
}
