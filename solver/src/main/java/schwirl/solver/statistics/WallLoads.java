package schwirl.solver.statistics;

import java.util.List;
import java.util.stream.DoubleStream;
import schwirl.solver.grid.Point;

/** What the walls of one subdomain bear, on elements whose order never changes. */
public interface WallLoads {
  /** The variables of an element. */
  Moments.Layout LAYOUT =
      new Moments.Layout(
          List.of("pressure", "heat_flux", "shear_x", "shear_y", "shear_z"), List.of());

  int PRESSURE = 0;
  int HEAT_FLUX = 1;

  /** Along x; the other axes follow. */
  int SHEAR = 2;

  /**
   * Tells an element from all others of the mesh, on any partition.
   *
   * @param wall a wall piece's number in the mesh, or -1 for a cell's face
   */
  record Place(int wall, Point at, Point normal) {
    /** The count of its {@link #numbers}. */
    public static final int NUMBERS = 7;

    public DoubleStream numbers() {
      return DoubleStream.of(wall, at.x(), at.y(), at.z(), normal.x(), normal.y(), normal.z());
    }

    /** From its {@link #numbers}, which begin at {@code packed[first]}. */
    public static Place of(double[] packed, int first) {
      return new Place(
          (int) packed[first],
          Point.of(axis -> packed[first + 1 + axis]),
          Point.of(axis -> packed[first + 4 + axis]));
    }
  }

  List<Place> places();

  /**
   * Writes variable {@code v} of element {@code n} to {@code into[first + v * stride + n]}, for the
   * current state, whose ghosts are set.
   */
  void read(double time, double[] into, int first, int stride);
}
