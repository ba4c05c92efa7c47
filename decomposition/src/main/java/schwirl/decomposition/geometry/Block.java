package schwirl.decomposition.geometry;

import java.util.ArrayList;
import java.util.List;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Point;

/** A rectangle of the case file, with one axis grid for each axis that the case has. */
public record Block(String name, List<AxisGrid> axisGrids) {
  public Block {
    axisGrids = List.copyOf(axisGrids);
  }

  public AxisGrid along(int axis) {
    return axisGrids.get(axis);
  }

  public Box cells() {
    return Box.sized(count(0), count(1), count(2));
  }

  private int count(int axis) {
    return axis < axisGrids.size() ? along(axis).cells() : 1;
  }

  public Bounds bounds() {
    return bounds(cells());
  }

  /** The centres of some of the block's cells, with x running fastest. */
  public List<Point> centres(Box box) {
    List<Point> centres = new ArrayList<>();
    box.forEach(
        (i, j, k) ->
            centres.add(
                Point.of(
                    axis ->
                        axis < axisGrids.size()
                            ? along(axis).centre(axis == 0 ? i : axis == 1 ? j : k)
                            : 0)));
    return centres;
  }

  /** The space that some of the block's cells take. */
  public Bounds bounds(Box box) {
    return new Bounds(
        Point.of(axis -> axis < axisGrids.size() ? along(axis).face(box.low(axis)) : 0),
        Point.of(axis -> axis < axisGrids.size() ? along(axis).face(box.high(axis)) : 0));
  }
}
