package schwirl.decomposition.diagnostics;

import static schwirl.solver.physics.VariableLayout.ENERGY;
import static schwirl.solver.physics.VariableLayout.MOMENTUM;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.boundary.condition.BoundaryFaces;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;
import schwirl.solver.subdomain.Subdomain;

/**
 * What the scheme itself sends through one face of a wall, for a unit area.
 *
 * @param solid its index, or {@link BoundaryFaces#NO_SOLID}
 * @param side of the cell of gas
 * @param shear the friction on the wall along each axis
 * @param heatFlux into the gas
 */
public record WallFace(
    int solid, Side side, Point at, double area, double pressure, Point shear, double heatFlux) {
  private static final int NUMBERS = 11;

  /**
   * All faces of walls, slip ones too, in an order that depends on the mesh alone. Collective; on
   * the root alone.
   */
  public static List<WallFace> all(FlowView flow) {
    Domain domain = flow.domain();
    double time = flow.time();
    DoubleStream.Builder numbers = DoubleStream.builder();
    for (Subdomain subdomain : domain.subdomains()) {
      subdomain.surfaces().stream()
          .filter(surface -> surface.condition().sealed())
          .forEach(
              surface ->
                  subdomain.faceFluxes(
                      surface.side(),
                      surface.cells(),
                      time,
                      (i, j, k, flux) -> {
                        Point at = subdomain.grid().faceCentre(i, j, k, surface.side());
                        double area =
                            subdomain.grid().geometry().area(i, j, k, surface.side().axis());
                        of(surface, at, area, flux, time).pack().forEach(numbers);
                      }));
    }
    return domain.communicator().gather(numbers.build().toArray()).stream()
        .flatMap(
            packed ->
                IntStream.range(0, packed.length / NUMBERS)
                    .mapToObj(
                        n -> unpack(Arrays.copyOfRange(packed, n * NUMBERS, (n + 1) * NUMBERS))))
        .sorted(
            Comparator.comparingInt(WallFace::solid)
                .thenComparing(WallFace::side)
                .thenComparingDouble(face -> face.at.z())
                .thenComparingDouble(face -> face.at.y())
                .thenComparingDouble(face -> face.at.x()))
        .toList();
  }

  private static WallFace of(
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
    return new WallFace(
        surface.solid(),
        side,
        at,
        area,
        flux[MOMENTUM + side.axis()],
        shear,
        work - side.sign() * flux[ENERGY]);
  }

  private DoubleStream pack() {
    return DoubleStream.of(
        solid,
        side.index(),
        at.x(),
        at.y(),
        at.z(),
        area,
        pressure,
        shear.x(),
        shear.y(),
        shear.z(),
        heatFlux);
  }

  private static WallFace unpack(double[] n) {
    return new WallFace(
        (int) n[0],
        Side.all(3).get((int) n[1]),
        new Point(n[2], n[3], n[4]),
        n[5],
        n[6],
        new Point(n[7], n[8], n[9]),
        n[10]);
  }
}
