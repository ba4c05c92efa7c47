package schwirl.solver.grid;

import java.util.List;
import java.util.stream.IntStream;
import schwirl.solver.simd.Lanes;

/** A subdomain's cells, and where each lies in a flat array with one plane for each variable. */
public final class Grid {
  private final int dimension;
  private final List<Spacing> spacings;
  private final Box owned;
  private final int[] strides;
  private final int origin;
  private final int variableStride;

  /** Takes one spacing for each axis that the case has. */
  public Grid(List<Spacing> axes) {
    dimension = axes.size();
    spacings =
        IntStream.range(0, 3)
            .mapToObj(axis -> axis < dimension ? axes.get(axis) : Spacing.absent())
            .toList();
    owned = Box.sized(along(0).cells(), along(1).cells(), along(2).cells());
    int row = Lanes.padded(extent(0));
    strides = new int[] {1, row, Math.multiplyExact(row, extent(1))};
    origin = Lanes.ALIGNED + along(1).ghosts() * strides[1] + along(2).ghosts() * strides[2];
    // An odd count of cache lines, so that the planes do not share cache sets.
    variableStride =
        (Math.multiplyExact(strides[2], extent(2)) + 2 * Lanes.PADDING) | Lanes.PADDING;
  }

  public int dimension() {
    return dimension;
  }

  public Spacing along(int axis) {
    return spacings.get(axis);
  }

  public Box owned() {
    return owned;
  }

  public int ghosts() {
    return along(0).ghosts();
  }

  /** The owned and ghost cells along an axis. */
  public int extent(int axis) {
    return along(axis).cells() + 2 * along(axis).ghosts();
  }

  public int stride(int axis) {
    return strides[axis];
  }

  /** The distance in the array from one variable of a cell to the next. */
  public int variableStride() {
    return variableStride;
  }

  public int index(int i, int j, int k) {
    return origin + i + j * strides[1] + k * strides[2];
  }

  public double[] newArray(int variables) {
    return new double[Math.multiplyExact(variables, variableStride)];
  }

  public Point centre(int i, int j, int k) {
    return new Point(along(0).centre(i), along(1).centre(j), along(2).centre(k));
  }

  /** The centre of a cell's face. */
  public Point faceCentre(int i, int j, int k, Side side) {
    Point centre = centre(i, j, k);
    double face = along(side.axis()).face(Box.cell(i, j, k).face(side));
    return Point.of(axis -> axis == side.axis() ? face : centre.along(axis));
  }

  public double volume(int i, int j, int k) {
    return along(0).width(i) * (along(1).width(j) * along(2).width(k));
  }

  /** The area of a cell's faces that are normal to an axis. */
  public double area(int i, int j, int k, int axis) {
    return (axis == 0 ? 1 : along(0).width(i))
        * (axis == 1 ? 1 : along(1).width(j))
        * (axis == 2 ? 1 : along(2).width(k));
  }

  /** The sum over the owned cells of one variable times the volume. */
  public double integral(double[] values, int variable) {
    double sum = 0;
    Spacing alongX = along(0);
    for (int k = 0; k < owned.z1(); k++) {
      for (int j = 0; j < owned.y1(); j++) {
        double row = 0;
        for (int i = 0, at = variable * variableStride + index(0, j, k); i < owned.x1(); i++) {
          row += values[at + i] * alongX.width(i);
        }
        sum += row * area(0, j, k, 0);
      }
    }
    return sum;
  }

  /** One over the cell widths. */
  public AxisCoefficients inverseWidths(int axis) {
    Spacing spacing = along(axis);
    return new AxisCoefficients(
        axis, 0, spacing.cells() - 1, cell -> axis < dimension ? 1 / spacing.width(cell) : 0);
  }

  /** Copies a box of the first {@code variables} planes to {@code packed[at]}; returns its end. */
  public int pack(double[] state, int variables, Box box, double[] packed, int at) {
    int length = box.size(0);
    int next = at;
    for (int v = 0; v < variables; v++) {
      for (int k = box.z0(); k < box.z1(); k++) {
        for (int j = box.y0(); j < box.y1(); j++, next += length) {
          copyRun(state, v * variableStride + index(box.x0(), j, k), packed, next, length);
        }
      }
    }
    return next;
  }

  /** The inverse of {@link #pack}. */
  public int unpack(double[] packed, int at, int variables, Box box, double[] state) {
    int length = box.size(0);
    int next = at;
    for (int v = 0; v < variables; v++) {
      for (int k = box.z0(); k < box.z1(); k++) {
        for (int j = box.y0(); j < box.y1(); j++, next += length) {
          copyRun(packed, next, state, v * variableStride + index(box.x0(), j, k), length);
        }
      }
    }
    return next;
  }

  /** Copies a box of this grid into an equal box of another. */
  public void copy(double[] state, int variables, Box box, Grid into, Box target, double[] out) {
    int length = box.size(0);
    for (int v = 0; v < variables; v++) {
      for (int k = 0; k < box.size(2); k++) {
        int from = v * variableStride + index(box.x0(), box.y0(), box.z0() + k);
        int to = v * into.variableStride + into.index(target.x0(), target.y0(), target.z0() + k);
        for (int j = box.y0(); j < box.y1(); j++, from += strides[1], to += into.strides[1]) {
          copyRun(state, from, out, to, length);
        }
      }
    }
  }

  private static void copyRun(double[] source, int from, double[] target, int to, int length) {
    // The ghosts at the end of a row are too few to pay for a call.
    if (length <= 2) {
      target[to] = source[from];
      target[to + length - 1] = source[from + length - 1];
    } else {
      System.arraycopy(source, from, target, to, length);
    }
  }
}
