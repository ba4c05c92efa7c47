package schwirl.decomposition.diagnostics.surface;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.domain.GlobalSums;
import schwirl.decomposition.geometry.Bounds;
import schwirl.decomposition.geometry.Geometry;
import schwirl.decomposition.geometry.Solid;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.cut.CutCells;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;
import schwirl.solver.grid.Spacing;
import schwirl.solver.simd.ExactSum;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/**
 * The rates at which mass and heat enter the gas through a side of the domain, or through a solid.
 * Heat is as in {@link SurfaceElement}.
 */
public record BoundaryFlow(double mass, double heat) {
  /** Those of the sides, and then of the solids. */
  public static List<String> names(Geometry geometry) {
    return Stream.concat(
            Side.all(geometry.dimension()).stream().map(Side::key),
            geometry.solids().stream().map(Solid::name))
        .toList();
  }

  /** By name, for each side and each solid. Collective; whole on the root alone. */
  public static Map<String, BoundaryFlow> all(FlowView flow) {
    return of(flow, names(flow.domain().mesh().geometry()));
  }

  /** The same for some of them. */
  public static Map<String, BoundaryFlow> of(FlowView flow, List<String> names) {
    Geometry geometry = flow.domain().mesh().geometry();
    List<Side> sides =
        Side.all(geometry.dimension()).stream().filter(side -> names.contains(side.key())).toList();
    double[] sums =
        GlobalSums.over(
            flow.domain(),
            2 * names.size(),
            (s, into) -> {
              SurfaceElements.forEach(
                  flow,
                  s,
                  (solid, _) ->
                      solid == BoundaryFaces.NO_SOLID
                          ? !sides.isEmpty()
                          : names.contains(geometry.solids().get(solid).name()),
                  element -> {
                    int place = names.indexOf(element.name(geometry));
                    if (place >= 0) {
                      into[2 * place].add(element.area() * element.massFlux());
                      into[2 * place + 1].add(element.area() * element.heatFlux());
                    }
                  });
              for (Side side : sides) {
                if (geometry.periodicAxes().contains(side.axis())) {
                  int place = names.indexOf(side.key());
                  addPeriodic(flow, s, side, into[2 * place], into[2 * place + 1]);
                }
              }
            });
    Map<String, BoundaryFlow> flows = new LinkedHashMap<>();
    for (int n = 0; n < names.size(); n++) {
      flows.putIfAbsent(names.get(n), new BoundaryFlow(sums[2 * n], sums[2 * n + 1]));
    }
    return flows;
  }

  /**
   * A periodic side has no boundary faces: its faces are those at the end of the mesh that are
   * open.
   */
  private static void addPeriodic(FlowView flow, int s, Side side, ExactSum mass, ExactSum heat) {
    Mesh mesh = flow.domain().mesh();
    Subdomain subdomain = flow.domain().subdomains().get(s);
    int axis = side.axis();
    Box layer = subdomain.grid().owned().layers(side, 1);
    Bounds whole = mesh.geometry().bounds();
    double end = side.sign() < 0 ? whole.from(axis) : whole.to(axis);
    Spacing spacing = subdomain.grid().along(axis);
    if (Math.abs(spacing.face(layer.face(side)) - end) > 0.5 * spacing.width(layer.low(axis))) {
      return;
    }
    BiConsumer<Double, double[]> add =
        (area, flux) -> {
          mass.add(-side.sign() * area * flux[DENSITY]);
          heat.add(-side.sign() * area * flux[ENERGY]);
        };
    subdomain.faceFluxes(
        side,
        layer,
        flow.time(),
        (i, j, k, flux) -> {
          if (subdomain.surfaces().stream()
              .noneMatch(faces -> faces.side() == side && faces.cells().contains(i, j, k))) {
            add.accept(subdomain.grid().geometry().area(i, j, k, axis), flux);
          }
        });
    CutCells cuts = subdomain.cutCells();
    if (cuts != null) {
      subdomain.computeBand(Slot.CURRENT, flow.time());
      cuts.forEachFace(
          side,
          layer,
          (_, face, flux) -> {
            if (face.beyond() != null) {
              add.accept(face.area(), flux);
            }
          });
    }
  }
}
