package schwirl.decomposition.diagnostics;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.mesh.Mesh;
import schwirl.solver.boundary.condition.BoundaryCondition;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;
import schwirl.solver.physics.Gas;
import schwirl.solver.physics.SpaceTimeFunction;

/**
 * Multilinear interpolation of the primitive variables at one point.
 *
 * <p>The point lies in a box between its cell's centre and the nearest vertex. Each corner of that
 * box is a <i>node</i>, named by the sides of the cell that it lies on. A node between cells takes
 * their multilinear value. One on a boundary or an interface is extrapolated, and one that touches
 * a wall then takes what the wall fixes.
 */
final class PointInterpolation implements PointStencil {
  /** A point within this share of half a cell from a face lies on it. */
  private static final double CLOSE = 1e-9;

  /**
   * Extrapolation fades in between these ratios of the last two slopes. Below the first lie the
   * foot of a shock and an extremum, where it would overshoot.
   */
  private static final double ROUGH = 0.5;

  private static final double SMOOTH = 0.75;

  /** The least share of a cell's density, pressure or temperature that a face can have. */
  static final double LEAST = 0.1;

  /**
   * The states of cells, each in a new array, at a time.
   *
   * @param primitive whether they are the gas's, which must stay positive and which walls fix
   */
  private record Cells(Function<BlockBox, double[]> states, double time, boolean primitive) {}

  /** A face of a wall, with the axis of its normal and a place on it. */
  private record WallPoint(int normal, BoundaryCondition condition, Point at) {}

  private final Mesh mesh;
  private final CellNeighbours neighbours;
  private final Gas gas;
  private final Point point;
  private final BlockBox holder;

  /** For each axis, the nearer side of the holder, and the point's share of the way to it. */
  private final Side[] sides;

  private final double[] shares;
  private final boolean nearWall;

  PointInterpolation(Mesh mesh, CellNeighbours neighbours, Gas gas, Point point) {
    this.mesh = mesh;
    this.neighbours = neighbours;
    this.gas = gas;
    this.point = point;
    holder = mesh.cellAt(point).orElseThrow();
    sides = new Side[mesh.dimension()];
    shares = new double[mesh.dimension()];
    for (int axis = 0; axis < sides.length; axis++) {
      double offset = point.along(axis) - centre(holder).along(axis);
      double share = 2 * Math.abs(offset) / width(holder, axis);
      sides[axis] = Side.of(axis, offset < 0 ? -1 : 1);
      shares[axis] = share > 1 - CLOSE ? 1 : share;
    }
    nearWall = !walls(List.of(sides), point).isEmpty();
  }

  @Override
  public Set<MeshPiece> pieces() {
    Set<MeshPiece> read = new LinkedHashSet<>();
    state(
        cell -> {
          read.add(cell);
          return new double[gas.layout().count()];
        },
        0);
    return read;
  }

  @Override
  public double[] state(Function<MeshPiece, double[]> states, double time) {
    double[] state =
        blend(new Cells(cell -> states.apply(new MeshPiece(cell, 0)), time, true), 0, List.of());
    // A wall's values need not be linear between the nodes.
    applyWalls(
        state, Arrays.stream(sides).filter(side -> shares[side.axis()] == 1).toList(), point, time);
    return state;
  }

  @Override
  public double value(ToDoubleFunction<MeshPiece> values) {
    Cells cells =
        new Cells(cell -> new double[] {values.applyAsDouble(new MeshPiece(cell, 0))}, 0, false);
    return blend(cells, 0, List.of())[0];
  }

  @Override
  public boolean linear() {
    return !nearWall && hasNeighbours(holder, sides.length - 1);
  }

  /** Whether no node along an axis, or along those before it, has to be extrapolated. */
  private boolean hasNeighbours(BlockBox cell, int axis) {
    return axis < 0
        || (hasNeighbours(cell, axis - 1)
            && neighbours
                .cell(cell, sides[axis])
                .filter(next -> hasNeighbours(next, axis - 1))
                .isPresent());
  }

  /** Interpolates along {@code axis} and those after it, between the nodes on some sides. */
  private double[] blend(Cells cells, int axis, List<Side> on) {
    if (axis == sides.length) {
      double[] state = node(cells, holder, on);
      if (cells.primitive) {
        applyWalls(state, on, centre(holder), cells.time);
      }
      return state;
    }
    List<Side> further = new ArrayList<>(on);
    further.add(sides[axis]);
    double[] outer = blend(cells, axis + 1, further);
    return shares[axis] == 1 ? outer : between(blend(cells, axis + 1, on), outer, shares[axis]);
  }

  private static double[] between(double[] from, double[] to, double share) {
    Arrays.setAll(from, v -> from[v] + share * (to[v] - from[v]));
    return from;
  }

  /** The state where some sides of a cell meet, an axis at a time. */
  private double[] node(Cells cells, BlockBox cell, List<Side> on) {
    if (on.isEmpty()) {
      return cells.states.apply(cell);
    }
    Side side = on.getLast();
    List<Side> rest = on.subList(0, on.size() - 1);
    double[] own = node(cells, cell, rest);
    double half = 0.5 * width(cell, side.axis());
    Optional<BlockBox> next = neighbours.cell(cell, side);
    if (next.isPresent()) {
      return between(own, node(cells, next.get(), rest), half / gap(cell, next.get(), side));
    }
    double[] slopes = slopes(cells, cell, side, rest, own);
    double[] face = new double[own.length];
    for (int v = 0; v < own.length; v++) {
      face[v] = own[v] + half * slopes[v];
      face[v] = cells.primitive && v < VELOCITY ? Math.max(face[v], LEAST * own[v]) : face[v];
    }
    if (cells.primitive
        && neighbours.wall(cell, side).orElse(null) instanceof BoundaryCondition.Wall wall
        && gas.viscous()) {
      double inner = own[PRESSURE] / own[DENSITY];
      SpaceTimeFunction heatFlux = wall.heatFlux();
      double heat = heatFlux == null ? 0 : heatFlux.at(place(cell, on, centre(cell)), cells.time);
      double rise = heat * half / (gas.conduction() * gas.viscosityAt(inner));
      face[DENSITY] = face[PRESSURE] / Math.max(inner + rise, LEAST * inner);
    }
    return face;
  }

  /** The slopes towards a side from the cells behind, where the state is smooth there. */
  private double[] slopes(Cells cells, BlockBox cell, Side side, List<Side> rest, double[] own) {
    double[] slopes = new double[own.length];
    Optional<BlockBox> second = neighbours.cell(cell, side.opposite());
    if (second.isEmpty()) {
      return slopes;
    }
    double[] behind = node(cells, second.get(), rest);
    Arrays.setAll(slopes, v -> (own[v] - behind[v]) / gap(cell, second.get(), side));
    Optional<BlockBox> third = neighbours.cell(second.get(), side.opposite());
    if (third.isPresent()) {
      double[] last = node(cells, third.get(), rest);
      double gap = gap(second.get(), third.get(), side);
      Arrays.setAll(slopes, v -> limited(slopes[v], (behind[v] - last[v]) / gap));
    }
    return slopes;
  }

  private static double limited(double near, double far) {
    double ratio = Math.min(near / far, far / near);
    return ratio > ROUGH ? near * Math.min(1, (ratio - ROUGH) / (SMOOTH - ROUGH)) : 0;
  }

  /**
   * Gives a state on some sides of the holder the velocity and temperature of the walls that touch
   * it there, at its own pressure. Where walls meet it takes their mean, and crosses none of them.
   */
  private void applyWalls(double[] state, List<Side> on, Point elsewhere, double time) {
    Set<WallPoint> walls = nearWall ? walls(on, elsewhere) : Set.of();
    double[] velocity = new double[sides.length];
    int sticking = 0;
    double temperature = 0;
    int isothermal = 0;
    for (WallPoint face : walls) {
      if (face.condition instanceof BoundaryCondition.Wall wall && gas.viscous()) {
        sticking++;
        for (int axis = 0; axis < velocity.length; axis++) {
          velocity[axis] +=
              (wall.velocity().get(axis).at(face.at, time) - velocity[axis]) / sticking;
        }
        SpaceTimeFunction held = wall.temperature();
        if (held != null) {
          isothermal++;
          temperature += (held.at(face.at, time) - temperature) / isothermal;
        }
      }
    }
    if (sticking > 0) {
      System.arraycopy(velocity, 0, state, VELOCITY, velocity.length);
    }
    walls.forEach(face -> state[VELOCITY + face.normal] = 0);
    if (isothermal > 0) {
      state[DENSITY] = state[PRESSURE] / (gas.gasConstant() * temperature);
    }
  }

  private Set<WallPoint> walls(List<Side> on, Point elsewhere) {
    Set<WallPoint> walls = new LinkedHashSet<>();
    findWalls(holder, on, elsewhere, new LinkedHashSet<>(), walls);
    return walls;
  }

  /** Walks through the cells around the place where some sides of a cell meet. */
  private void findWalls(
      BlockBox cell, List<Side> on, Point elsewhere, Set<List<Side>> seen, Set<WallPoint> walls) {
    if (!seen.add(on)) {
      return;
    }
    for (Side side : on) {
      neighbours
          .wall(cell, side)
          .ifPresent(
              wall -> walls.add(new WallPoint(side.axis(), wall, place(cell, on, elsewhere))));
      List<Side> across = on.stream().map(each -> each == side ? side.opposite() : each).toList();
      neighbours
          .cell(cell, side)
          .ifPresent(next -> findWalls(next, across, elsewhere, seen, walls));
    }
  }

  /** The place on some sides of a cell that is {@code elsewhere} along the other axes. */
  private Point place(BlockBox cell, List<Side> on, Point elsewhere) {
    double[] place = {elsewhere.x(), elsewhere.y(), elsewhere.z()};
    on.forEach(
        side -> place[side.axis()] = axisGrid(cell, side.axis()).face(cell.cells().face(side)));
    return Point.of(axis -> place[axis]);
  }

  private Point centre(BlockBox cell) {
    return Point.of(mesh.bounds(cell)::middle);
  }

  private double gap(BlockBox one, BlockBox other, Side side) {
    return 0.5 * (width(one, side.axis()) + width(other, side.axis()));
  }

  private double width(BlockBox cell, int axis) {
    return axisGrid(cell, axis).width(cell.cells().low(axis));
  }

  private AxisGrid axisGrid(BlockBox cell, int axis) {
    return mesh.block(cell).along(axis);
  }
}
