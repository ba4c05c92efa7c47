package schwirl.io.cgns;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.surface.SurfaceElement;
import schwirl.decomposition.diagnostics.surface.SurfaceElements;
import schwirl.decomposition.diagnostics.surface.SurfaceMesh;
import schwirl.decomposition.domain.FlowView;
import schwirl.io.casefile.Case;
import schwirl.io.cgns.CgnsNode.Data;
import schwirl.io.results.WallsFile;
import schwirl.solver.grid.Point;

/**
 * The surfaces of the solids with their loads, each as an unstructured zone of lines or triangles.
 */
final class SurfaceZones {
  /** The standard's numbers for {@code BAR_2} and {@code TRI_3}. */
  private static final int LINES = 3;

  private static final int TRIANGLES = 5;

  private final Case setup;
  private final int dimension;

  private SurfaceZones(Case setup) {
    this.setup = setup;
    dimension = setup.dimension();
  }

  /** Collective; on the root alone, and none in 1D. */
  static List<CgnsNode> of(Case setup, FlowView flow, NodeNames names) {
    if (setup.dimension() == 1) {
      return List.of();
    }
    SurfaceZones zones = new SurfaceZones(setup);
    return SurfaceMesh.bySolid(setup.mesh(), SurfaceElements.ofSolids(flow)).entrySet().stream()
        .map(
            surface ->
                zones.zone(
                    names.next(setup.solids().get(surface.getKey()).name()), surface.getValue()))
        .toList();
  }

  private CgnsNode zone(String name, SurfaceMesh surface) {
    List<Point> vertices = surface.vertices();
    List<SurfaceElement> owners = surface.owners();
    List<CgnsNode> loads = new ArrayList<>();
    loads.add(scalar("Pressure", owners, SurfaceElement::pressure));
    loads.add(
        scalar("CoefPressure", owners, element -> WallsFile.pressureCoefficient(element, setup)));
    loads.addAll(vector("SkinFriction", owners, SurfaceElement::shear));
    loads.addAll(
        vector(
            "CoefSkinFriction", owners, element -> WallsFile.frictionCoefficient(element, setup)));
    loads.add(scalar("heat_flux", owners, SurfaceElement::heatFlux));
    return CgnsNode.of(
            name,
            "Zone_t",
            Data.integers(IntStream.of(vertices.size(), owners.size(), 0)).inColumnsOf(1))
        .with(
            CgnsNode.word("ZoneType", "Unstructured"),
            CgnsNode.group("GridCoordinates")
                .with(vector("Coordinate", vertices, vertex -> vertex)),
            CgnsNode.of(
                    "Elements",
                    "Elements_t",
                    Data.integers(IntStream.of(dimension == 2 ? LINES : TRIANGLES, 0)))
                .with(
                    CgnsNode.of(
                        "ElementRange",
                        "IndexRange_t",
                        Data.integers(IntStream.of(1, owners.size()))),
                    CgnsNode.array(
                        "ElementConnectivity",
                        Data.integers(surface.corners().map(corner -> corner + 1)))),
            CgnsExport.cellSolution(loads));
  }

  private static <T> CgnsNode scalar(String name, List<T> places, ToDoubleFunction<T> value) {
    return Quantities.array(name, Data.doubles(places.stream().mapToDouble(value)));
  }

  private <T> List<CgnsNode> vector(String name, List<T> places, Function<T, Point> value) {
    return IntStream.range(0, dimension)
        .mapToObj(
            axis ->
                scalar(
                    Quantities.along(name, axis), places, place -> value.apply(place).along(axis)))
        .toList();
  }
}
