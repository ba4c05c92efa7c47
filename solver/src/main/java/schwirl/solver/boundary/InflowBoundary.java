package schwirl.solver.boundary;

import java.util.ArrayList;
import java.util.List;
import schwirl.solver.gas.FlowField;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/** Samples a given state at the ghost cells' centres, which keeps a smooth inflow second order. */
final class InflowBoundary extends Boundary {
  private final List<Samples> layers = new ArrayList<>();
  private final double[] primitive = new double[variables];

  InflowBoundary(Surface surface, Setting setting, FlowField given) {
    super(surface, setting);
    Side side = surface.side();
    for (int layer = 1; layer <= grid.ghosts(); layer++) {
      List<Point> points = new ArrayList<>();
      surface
          .cells()
          .moved(side.axis(), side.sign() * layer)
          .forEach((i, j, k) -> points.add(grid.centre(i, j, k)));
      layers.add(new Samples(given.primitives(), points));
    }
  }

  @Override
  void fill(State state, double time, int layer) {
    Samples given = layers.get(layer - 1);
    given.moveTo(time);
    for (int face = 0; face < inner.length; face++) {
      given.read(face, primitive);
      gas.toConserved(primitive, state.cells(), inner[face] + layer * outward, grid.plane());
    }
  }
}
