package schwirl.solver.physics;

import java.util.List;
import java.util.stream.IntStream;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.GhostImage;
import schwirl.solver.grid.Grid;

/**
 * For each cell and each balanced axis, the fall: the acceleration times half the cell's width.
 * Ghosts have that of the cells which they stand for, so walls and interfaces need no rule of their
 * own.
 */
public final class GravityTable {
  private final Grid grid;
  private final List<SpaceTimeFunction> acceleration;
  private final List<GhostImage> images;
  private final double[][] falls = new double[3][0];
  private final boolean usesTime;
  private final RowFunction[] rows;
  private final double[] values;
  private double time;

  public GravityTable(Grid grid, Forcing forcing, List<GhostImage> images) {
    this.grid = grid;
    this.images = List.copyOf(images);
    acceleration = forcing.acceleration();
    List<Integer> axes = forcing.hydrostatics().axes();
    axes.forEach(axis -> falls[axis] = grid.newArray(1));
    usesTime = axes.stream().map(acceleration::get).anyMatch(SpaceTimeFunction::usesTime);
    rows =
        IntStream.range(0, acceleration.size())
            .mapToObj(
                axis ->
                    usesTime && actsAlong(axis)
                        ? acceleration.get(axis).onRows(grid)
                        : RowFunction.pointwise(acceleration.get(axis), grid))
            .toArray(RowFunction[]::new);
    values = new double[axes.isEmpty() ? 0 : grid.owned().size(0)];
    tabulate();
  }

  public boolean actsAlong(int axis) {
    return falls[axis].length > 0;
  }

  public void moveTo(double now) {
    if (usesTime && now != time) {
      time = now;
      tabulate();
    }
  }

  private void tabulate() {
    Box owned = grid.owned();
    for (int axis = 0; axis < 3; axis++) {
      for (int k = 0; k < owned.z1() && actsAlong(axis); k++) {
        for (int j = 0; j < owned.y1(); j++) {
          rows[axis].evaluate(j, k, time, 0, values.length, values);
          for (int i = 0; i < owned.x1(); i++) {
            set(axis, i, j, k, values[i]);
          }
        }
      }
    }
    for (int n = 0; n < images.size(); n++) {
      tabulate(images.get(n));
    }
  }

  private void tabulate(GhostImage image) {
    Box ghosts = image.ghosts();
    for (int k = ghosts.z0(), n = 0; k < ghosts.z1(); k++) {
      for (int j = ghosts.y0(); j < ghosts.y1(); j++) {
        for (int i = ghosts.x0(); i < ghosts.x1(); i++) {
          double value = acceleration.get(image.axis()).at(image.centres().get(n++), time);
          set(image.axis(), i, j, k, image.reflected() ? -value : value);
        }
      }
    }
  }

  private void set(int axis, int i, int j, int k, double value) {
    falls[axis][grid.index(i, j, k)] =
        0.5 * value * grid.along(axis).width(axis == 0 ? i : axis == 1 ? j : k);
  }

  /** One plane, laid out as the grid's. */
  public double[] falls(int axis) {
    return falls[axis];
  }

  /**
   * The logarithm of the pressure at a cell's high face over that at its centre, in gas at rest
   * whose pressure over density is {@code temperature}.
   */
  public double growth(int axis, int cell, double temperature) {
    double heights = falls[axis][cell] / temperature;
    return heights * Math.clamp(2 - Math.abs(heights) / Hydrostatics.RESOLVED, 0, 1);
  }
}
