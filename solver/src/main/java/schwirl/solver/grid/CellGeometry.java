package schwirl.solver.grid;

/**
 * The volumes of a grid's cells and the areas of their faces. Along an axis that a case lacks, a
 * cell is one unit wide.
 */
public sealed interface CellGeometry {
  double volume(int i, int j, int k);

  /** The area of a cell's faces that are normal to an axis. */
  double area(int i, int j, int k, int axis);

  /** Rectangular cells. */
  record Cartesian(Spacing x, Spacing y, Spacing z) implements CellGeometry {
    @Override
    public double volume(int i, int j, int k) {
      return x.width(i) * (y.width(j) * z.width(k));
    }

    @Override
    public double area(int i, int j, int k, int axis) {
      return (axis == 0 ? 1 : x.width(i))
          * (axis == 1 ? 1 : y.width(j))
          * (axis == 2 ? 1 : z.width(k));
    }
  }
}
