package schwirl.solver.grid;

import java.util.List;
import java.util.Locale;

/** A side of a box, and the direction that leads out through it. */
public enum Side {
  X_MIN(0, -1),
  X_MAX(0, 1),
  Y_MIN(1, -1),
  Y_MAX(1, 1),
  Z_MIN(2, -1),
  Z_MAX(2, 1);

  private static final List<Side> ALL = List.of(values());

  private final int axis;
  private final int sign;

  Side(int axis, int sign) {
    this.axis = axis;
    this.sign = sign;
  }

  public static List<Side> all(int dimension) {
    return ALL.subList(0, 2 * dimension);
  }

  public static Side of(int axis, int sign) {
    return ALL.get(2 * axis + (sign > 0 ? 1 : 0));
  }

  public static String axisName(int axis) {
    return "xyz".substring(axis, axis + 1);
  }

  public int axis() {
    return axis;
  }

  /** The outward normal's one component: -1 or 1. */
  public int sign() {
    return sign;
  }

  /** The place of this side in {@link #all}. */
  public int index() {
    return 2 * axis + (sign > 0 ? 1 : 0);
  }

  public Side opposite() {
    return of(axis, -sign);
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
