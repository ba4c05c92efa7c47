package schwirl.decomposition.diagnostics.field;

import static schwirl.solver.physics.VariableLayout.DENSITY;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import schwirl.decomposition.mesh.Mesh;

/** The fields that can be worked out of a state, and then those of its statistics over time. */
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
  STREAM_FUNCTION,
  ENTROPY,
  TOTAL_PRESSURE,
  TOTAL_TEMPERATURE,
  SPEED,
  DIVERGENCE,
  Q_CRITERION,
  MEAN_DENSITY,
  MEAN_VELOCITY,
  MEAN_U,
  MEAN_V,
  MEAN_W,
  MEAN_PRESSURE,
  MEAN_TEMPERATURE,
  RMS_DENSITY,
  RMS_U,
  RMS_V,
  RMS_W,
  RMS_PRESSURE,
  RMS_TEMPERATURE,
  COV_U_V,
  COV_U_W,
  COV_V_W,
  MEAN_VORTICITY,
  MEAN_STREAM_FUNCTION;

  /** Those in every snapshot. */
  public static final List<Quantity> STANDARD = List.copyOf(EnumSet.range(DENSITY, VORTICITY));

  public static final List<Quantity> OPTIONAL =
      List.copyOf(EnumSet.range(ACOUSTIC_PRESSURE, Q_CRITERION));

  /** The statistics that a mesh has, without those of the velocities along axes that it lacks. */
  public static List<Quantity> statisticsOn(Mesh mesh) {
    return Arrays.stream(values())
        .filter(
            quantity ->
                quantity.statistical()
                    && quantity.axes() <= mesh.dimension()
                    && quantity.lackOn(mesh).isEmpty())
        .toList();
  }

  /** Whether it needs a case with statistics. It is NaN until their window has begun. */
  public boolean statistical() {
    return compareTo(MEAN_DENSITY) >= 0;
  }

  /** A statistic of a velocity is zero with fewer axes than this. */
  int axes() {
    return switch (this) {
      case MEAN_V, RMS_V, COV_U_V -> 2;
      case MEAN_W, RMS_W, COV_U_W, COV_V_W -> 3;
      default -> 1;
    };
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** A vector has three in every dimension, as viewers expect. None if the field does not exist. */
  public int components(int dimension) {
    return switch (this) {
      case VELOCITY, MEAN_VELOCITY -> 3;
      case VORTICITY, MEAN_VORTICITY -> dimension * (dimension - 1) / 2;
      default -> 1;
    };
  }

  /** Why a mesh does not have this field; empty if it does. */
  public Optional<String> lackOn(Mesh mesh) {
    if ((this == STREAM_FUNCTION || this == MEAN_STREAM_FUNCTION)
        && !StreamFunction.existsOn(mesh)) {
      return Optional.of(key() + " needs a 2D mesh, or a 3D one that is a single box");
    }
    return Optional.of(key() + " needs two axes or three")
        .filter(_ -> components(mesh.dimension()) == 0);
  }
}
