package schwirl.solver.physics;

import java.util.List;
import schwirl.solver.grid.Point;

/**
 * The part of an acceleration that the gas can rest against.
 *
 * @param axes those along which it acts and the domain is not periodic
 * @param gravity its value along those axes, and zero along the others; all zero unless it is the
 *     same everywhere and always, since only then is its potential known
 * @param origin where the potential is zero
 * @param temperature the pressure over density of an isothermal atmosphere like the case's own,
 *     which interfaces between unequal grids keep exactly; infinite for none
 */
public record Hydrostatics(List<Integer> axes, Point gravity, Point origin, double temperature) {
  private static final Point ZERO = new Point(0, 0, 0);

  public static final Hydrostatics NONE =
      new Hydrostatics(List.of(), ZERO, ZERO, Double.POSITIVE_INFINITY);

  /**
   * A cell is balanced in full while the fall over half its width, in scale heights, is at most
   * this, and not at all from twice this. Colder gas has no equilibrium that the mesh resolves.
   */
  public static final double RESOLVED = 0.6;

  public Hydrostatics {
    axes = List.copyOf(axes);
  }

  /** Whether the potential is known, and not zero. */
  public boolean hasPotential() {
    return gravity.x() != 0 || gravity.y() != 0 || gravity.z() != 0;
  }

  /** The potential energy of a unit mass. */
  public double potential(Point at) {
    return gravity.x() * (origin.x() - at.x())
        + gravity.y() * (origin.y() - at.y())
        + gravity.z() * (origin.z() - at.z());
  }

  /** The density of the isothermal atmosphere, over that at the origin. */
  public double profile(Point at) {
    return StrictMath.exp(-potential(at) / temperature);
  }
}
