package schwirl.io.cgns;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import schwirl.decomposition.geometry.Geometry;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;

/**
 * The CGNS families of a case's boundaries: one for each solid, side, and other kind of patch on a
 * side.
 */
final class Families {
  /** The type of a family's boundary condition, and its name in the case. */
  private record Key(int solid, String name, String type) {}

  private final Geometry geometry;
  private final NodeNames names;
  private final Map<Key, String> families = new LinkedHashMap<>();

  /** Takes its names from those of the base's children. */
  Families(Geometry geometry, NodeNames names) {
    this.geometry = geometry;
    this.names = names;
  }

  /** The family of some faces. */
  String of(BoundaryFaces faces) {
    String name =
        faces.solid() == BoundaryFaces.NO_SOLID
            ? faces.side().key()
            : geometry.solids().get(faces.solid()).name();
    Key key = new Key(faces.solid(), name, type(faces.condition()));
    return families.computeIfAbsent(key, _ -> names.next(key.name));
  }

  /** The standard's name for a condition. */
  private static String type(BoundaryCondition condition) {
    return switch (condition) {
      case BoundaryCondition.Slip _ -> "BCWallInviscid";
      case BoundaryCondition.Wall wall ->
          wall.temperature() == null ? "BCWallViscousHeatFlux" : "BCWallViscousIsothermal";
      case BoundaryCondition.TotalInflow _, BoundaryCondition.MassFlowInflow _ ->
          "BCInflowSubsonic";
      case BoundaryCondition.Inflow _, BoundaryCondition.VelocityInflow _ -> "BCInflow";
      case BoundaryCondition.Farfield _ -> "BCFarfield";
      case BoundaryCondition.Outflow _ -> "BCOutflow";
      case BoundaryCondition.Transmissive _ -> "BCExtrapolate";
    };
  }

  /** Those that have been asked for. */
  List<CgnsNode> nodes() {
    return families.entrySet().stream()
        .map(
            family ->
                CgnsNode.group(family.getValue(), "Family_t")
                    .with(CgnsNode.word("FamilyBC", family.getKey().type)))
        .toList();
  }
}
