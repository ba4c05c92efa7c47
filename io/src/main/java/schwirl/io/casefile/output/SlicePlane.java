package schwirl.io.casefile.output;

import schwirl.decomposition.geometry.Bounds;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/**
 * A plane across an axis, which pictures show. It has coordinates of its own: the first two are the
 * other axes in their order, which run across and up a picture, and the third is the normal.
 */
public record SlicePlane(int normal, double at) {
  /** The axis of space that one of the plane's coordinates runs along. */
  public int axis(int coordinate) {
    return coordinate == 2 ? normal : coordinate < normal ? coordinate : coordinate + 1;
  }

  /** The inverse of {@link #axis}. */
  private int coordinate(int axis) {
    return axis == normal ? 2 : axis < normal ? axis : axis - 1;
  }

  /** In the plane's coordinates. */
  public Point local(Point point) {
    return normal == 2 ? point : Point.of(coordinate -> point.along(axis(coordinate)));
  }

  /** In the plane's coordinates. */
  public Bounds local(Bounds box) {
    return new Bounds(local(box.low()), local(box.high()));
  }

  /** In the plane's coordinates. */
  public Box local(Box cells) {
    return new Box(
        cells.low(axis(0)),
        cells.high(axis(0)),
        cells.low(axis(1)),
        cells.high(axis(1)),
        cells.low(normal),
        cells.high(normal));
  }

  /** In the plane's coordinates. */
  public Side local(Side side) {
    return Side.of(coordinate(side.axis()), side.sign());
  }

  /** Cells along the axes of space, from the same in the plane's coordinates. */
  public Box spatial(Box local) {
    return new Box(
        local.low(coordinate(0)),
        local.high(coordinate(0)),
        local.low(coordinate(1)),
        local.high(coordinate(1)),
        local.low(coordinate(2)),
        local.high(coordinate(2)));
  }

  /** The name of the axis that one of the plane's coordinates runs along. */
  public String name(int coordinate) {
    return Side.axisName(axis(coordinate));
  }

  /** A plane on a face counts to the cells above it. */
  public boolean passesThrough(Bounds box) {
    return box.from(normal) <= at && at < box.to(normal);
  }
}
