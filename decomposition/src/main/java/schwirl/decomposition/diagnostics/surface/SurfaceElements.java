package schwirl.decomposition.diagnostics.surface;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import schwirl.decomposition.cut.WallPiece;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.cut.CutCells;
import schwirl.solver.cut.flux.SurfaceFlux;
import schwirl.solver.cut.stencil.GasCell;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;
import schwirl.solver.subdomain.Subdomain;
import schwirl.solver.time.Slot;

/** Finds the {@link SurfaceElement}s of a state. */
public final class SurfaceElements {
  /** Chooses the surfaces to visit. */
  @FunctionalInterface
  public interface Filter {
    /** The solid may be {@link BoundaryFaces#NO_SOLID}. */
    boolean takes(int solid, BoundaryCondition condition);
  }

  private SurfaceElements() {}

  /** Visits some of the surfaces of one subdomain. */
  public static void forEach(
      FlowView flow, int s, Filter filter, Consumer<SurfaceElement> visitor) {
    forEach(flow.domain().subdomains().get(s), flow.time(), filter, visitor);
  }

  /** The same for a subdomain whose current state, of this time, has its ghosts set. */
  public static void forEach(
      Subdomain subdomain, double time, Filter filter, Consumer<SurfaceElement> visitor) {
    for (BoundaryFaces surface : subdomain.surfaces()) {
      if (filter.takes(surface.solid(), surface.condition())) {
        Side side = surface.side();
        subdomain.faceFluxes(
            side,
            surface.cells(),
            time,
            (i, j, k, flux) ->
                visitor.accept(
                    ofFace(
                        surface,
                        subdomain.grid().faceCentre(i, j, k, side),
                        subdomain.grid().geometry().area(i, j, k, side.axis()),
                        flux,
                        time)));
      }
    }
    CutCells cuts = subdomain.cutCells();
    if (cuts != null) {
      cuts.forEachSurface(
          subdomain.cells(Slot.CURRENT).raw(),
          time,
          flux -> {
            if (filter.takes(flux.surface().solid(), flux.surface().condition())) {
              visitor.accept(ofCutCell(flux));
            }
          });
    }
  }

  /** As on a whole cell's face, the viscous normal stress counts as pressure. */
  private static SurfaceElement ofCutCell(SurfaceFlux flux) {
    GasCell.Surface surface = flux.surface();
    Point normal = surface.normal();
    Point drawn =
        surface.condition().sealed()
            ? flux.friction()
            : flux.momentum().plus(normal.times(flux.pressure()));
    double pull = drawn.dot(normal);
    // Adding 0 turns -0 into 0.
    return new SurfaceElement(
        surface.solid(),
        surface.wall(),
        surface.centroid(),
        normal.plus(Point.ZERO),
        surface.area(),
        flux.pressure() - pull,
        drawn.minus(normal.times(pull)).plus(Point.ZERO),
        flux.heat() + 0.0,
        flux.mass() + 0.0);
  }

  private static SurfaceElement ofFace(
      BoundaryFaces surface, Point at, double area, double[] flux, double time) {
    Side side = surface.side();
    // Adding 0 turns -0 into 0.
    Point shear =
        Point.of(
            axis ->
                axis == side.axis() || MOMENTUM + axis >= flux.length
                    ? 0
                    : side.sign() * flux[MOMENTUM + axis] + 0.0);
    double work = 0;
    if (surface.condition() instanceof BoundaryCondition.Wall wall) {
      for (int axis = 0; axis < wall.velocity().size(); axis++) {
        work += shear.along(axis) * wall.velocity().get(axis).at(at, time);
      }
    }
    return new SurfaceElement(
        surface.solid(),
        SurfaceElement.FACE,
        at,
        Point.ZERO.with(side.axis(), -side.sign()),
        area,
        flux[MOMENTUM + side.axis()],
        shear,
        work - side.sign() * flux[ENERGY],
        -side.sign() * flux[DENSITY]);
  }

  /** Those of all walls, slip ones too. Collective; on the root alone. */
  public static List<SurfaceElement> ofWalls(FlowView flow) {
    return gather(flow, (_, condition) -> condition.sealed());
  }

  /** Those of all solids. Collective; on the root alone. */
  public static List<SurfaceElement> ofSolids(FlowView flow) {
    return gather(flow, (solid, _) -> solid != BoundaryFaces.NO_SOLID);
  }

  /** In an order that depends on the mesh alone. */
  private static List<SurfaceElement> gather(FlowView flow, Filter filter) {
    Domain domain = flow.domain();
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (int s = 0; s < domain.subdomains().size(); s++) {
      forEach(flow, s, filter, flux -> flux.pack().forEach(numbers));
    }
    List<WallPiece> walls = domain.mesh().cuts().walls();
    int[] places =
        domain.mesh().dimension() == 2 && domain.communicator().isRoot()
            ? SurfaceOrder.places(walls)
            : IntStream.range(0, walls.size()).toArray();
    return domain.communicator().gather(numbers.build().toArray()).stream()
        .flatMap(
            packed ->
                IntStream.range(0, packed.length / SurfaceElement.NUMBERS)
                    .mapToObj(n -> SurfaceElement.unpack(packed, n * SurfaceElement.NUMBERS)))
        .sorted(
            Comparator.comparingInt(SurfaceElement::solid)
                .thenComparingInt(
                    face -> face.wall() == SurfaceElement.FACE ? -1 : places[face.wall()])
                .thenComparing(SurfaceElement::side)
                .thenComparingDouble(face -> face.at().z())
                .thenComparingDouble(face -> face.at().y())
                .thenComparingDouble(face -> face.at().x()))
        .toList();
  }
}
