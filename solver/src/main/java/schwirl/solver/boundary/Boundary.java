package schwirl.solver.boundary;

import static schwirl.solver.gas.Variables.VELOCITY;

import java.util.ArrayList;
import java.util.List;
import schwirl.solver.gas.Field;
import schwirl.solver.gas.Gas;
import schwirl.solver.gas.Variables;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;

/** Fills the ghost cells behind one surface. Faces are numbered as the surface's cells are. */
abstract class Boundary {
  final Surface surface;
  final Grid grid;
  final Gas gas;

  /** The index in the state of each face's owned cell. */
  final int[] inner;

  /** The step in the state from a cell to the next one outwards. */
  final int outward;

  /** The variable that holds the velocity normal to the faces. */
  final int normal;

  final int variables;

  Boundary(Surface surface, Grid grid, Gas gas) {
    this.surface = surface;
    this.grid = grid;
    this.gas = gas;
    Box cells = surface.cells();
    inner = new int[Math.toIntExact(cells.cells())];
    cells.forEach((i, j, k) -> inner[cells.offsetOf(i, j, k)] = grid.index(i, j, k));
    outward = surface.side().sign() * grid.stride(surface.side().axis());
    normal = VELOCITY + surface.side().axis();
    variables = Variables.count(grid.dimension());
  }

  /** Fills one layer of ghosts, counted from 1. The layers nearer the face are already filled. */
  abstract void fill(State state, double time, int layer);

  /** Copies the layer before this one. */
  final void repeat(double[] cells, int layer) {
    for (int v = 0; v < variables; v++) {
      int to = v * grid.plane() + layer * outward;
      for (int cell : inner) {
        cells[cell + to] = cells[cell + to - outward];
      }
    }
  }

  final Samples atFaces(List<Field> fields) {
    List<Point> points = new ArrayList<>();
    surface.cells().forEach((i, j, k) -> points.add(grid.faceCentre(i, j, k, surface.side())));
    return new Samples(fields, points);
  }
}
