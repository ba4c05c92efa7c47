package schwirl.decomposition.setup;

import java.util.List;
import java.util.stream.IntStream;
import schwirl.decomposition.diagnostics.InitialStateScan;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.Hydrostatics;
import schwirl.solver.physics.PrescribedState;
import schwirl.solver.physics.SpaceTimeFunction;

/** Finds what part of a case's acceleration its gas can rest against. */
public final class Atmosphere {
  /** About the most cells of one region that are looked at. */
  private static final int SAMPLED_CELLS = 100;

  /** The density of an atmosphere of more scale heights than this would overflow. */
  private static final double MOST_HEIGHTS = 300;

  private Atmosphere() {}

  /** Along a periodic axis nothing can rest, so the acceleration there drives the gas instead. */
  public static Hydrostatics of(
      Mesh mesh, List<SpaceTimeFunction> acceleration, PrescribedState initial) {
    List<Integer> axes =
        IntStream.range(0, acceleration.size())
            .filter(axis -> !mesh.geometry().periodicAxes().contains(axis))
            .filter(
                axis ->
                    !(acceleration.get(axis) instanceof SpaceTimeFunction.Constant(double value)
                        && value == 0))
            .boxed()
            .toList();
    if (axes.isEmpty()) {
      return Hydrostatics.NONE;
    }
    boolean constant =
        axes.stream().map(acceleration::get).allMatch(SpaceTimeFunction.Constant.class::isInstance);
    Point gravity =
        Point.of(
            axis -> constant && axes.contains(axis) ? acceleration.get(axis).at(0, 0, 0, 0) : 0);
    return new Hydrostatics(
        axes,
        gravity,
        Point.of(mesh.geometry().bounds()::middle),
        constant ? temperature(mesh, gravity, initial) : Double.POSITIVE_INFINITY);
  }

  /** The median of the initial state's, unless the mesh does not resolve its atmosphere. */
  private static double temperature(Mesh mesh, Point gravity, PrescribedState initial) {
    double[] temperatures =
        mesh.regions().stream()
            .flatMap(region -> InitialStateScan.centres(mesh, region, SAMPLED_CELLS).stream())
            .mapToDouble(at -> initial.pressure().at(at, 0) / initial.density().at(at, 0))
            .sorted()
            .toArray();
    double median = temperatures[temperatures.length / 2];
    for (int axis = 0; axis < mesh.dimension(); axis++) {
      double perLength = Math.abs(gravity.along(axis)) / median;
      for (Block block : mesh.geometry().blocks()) {
        if (!(median > 0
            && 0.5 * perLength * block.along(axis).largestWidth() <= Hydrostatics.RESOLVED
            && perLength * mesh.geometry().bounds().length(axis) <= MOST_HEIGHTS)) {
          return Double.POSITIVE_INFINITY;
        }
      }
    }
    return median;
  }
}
