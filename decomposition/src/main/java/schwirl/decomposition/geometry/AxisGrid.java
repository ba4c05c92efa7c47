package schwirl.decomposition.geometry;

import java.util.List;
import java.util.function.IntPredicate;

/** A block's grid lines along one axis: segments end to end. */
public record AxisGrid(List<Segment> segments) {
  public AxisGrid {
    segments = List.copyOf(segments);
  }

  public int cells() {
    int cells = 0;
    for (Segment segment : segments) {
      cells = Math.addExact(cells, segment.cells());
    }
    return cells;
  }

  public double from() {
    return segments.getFirst().from();
  }

  public double to() {
    return segments.getLast().to();
  }

  /** The position of a grid line, from 0 to {@link #cells}. */
  public double face(int index) {
    int rest = index;
    for (Segment segment : segments) {
      if (rest < segment.cells()) {
        return segment.face(rest);
      }
      rest -= segment.cells();
    }
    return to();
  }

  public double width(int cell) {
    int rest = cell;
    for (Segment segment : segments) {
      if (rest < segment.cells()) {
        return segment.width(rest);
      }
      rest -= segment.cells();
    }
    throw new IndexOutOfBoundsException(cell);
  }

  public double centre(int cell) {
    return 0.5 * (face(cell) + face(cell + 1));
  }

  public double smallestWidth() {
    return segments.stream().mapToDouble(Segment::smallestWidth).min().orElseThrow();
  }

  public double largestWidth() {
    return segments.stream()
        .mapToDouble(segment -> Math.max(segment.width(0), segment.width(segment.cells() - 1)))
        .max()
        .orElseThrow();
  }

  /** The smallest width of the cells from {@code low} up to but not including {@code high}. */
  public double smallestWidth(int low, int high) {
    double smallest = Math.min(width(low), width(high - 1));
    int connection = 0;
    for (Segment segment : segments) {
      connection += segment.cells();
      if (low < connection && connection < high) {
        smallest = Math.min(smallest, Math.min(width(connection - 1), width(connection)));
      }
    }
    return smallest;
  }

  /** The cell that holds a position, or the nearest one. A grid line counts to the cell above. */
  public int cellAt(double position) {
    return Math.max(0, countWhile(cell -> face(cell) <= position) - 1);
  }

  /** The grid line within {@code tolerance} of a position, or -1. */
  public int lineAt(double position, double tolerance) {
    int cell = cellAt(position);
    if (Math.abs(face(cell) - position) <= tolerance) {
      return cell;
    }
    return Math.abs(face(cell + 1) - position) <= tolerance ? cell + 1 : -1;
  }

  /** Counts the leading cells that pass a test which, once failed, fails for all the rest. */
  public int countWhile(IntPredicate test) {
    int low = 0;
    int high = cells();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (test.test(middle)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
