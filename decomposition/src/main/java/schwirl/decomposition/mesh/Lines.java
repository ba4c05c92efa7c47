package schwirl.decomposition.mesh;

/**
 * A zone's grid lines along one axis. Its ends lie exactly on their {@link Planes}, so that zones
 * which meet leave no gap between them.
 *
 * @param shift added to an index to give the ruler's own; lets a matching zone share these lines
 */
record Lines(Ruler ruler, int low, int high, double from, double to, int shift) {
  /** Lines compared along a joint. The lines of two geometric series cannot part in between. */
  private static final int COMPARED = 10_000;

  double at(int line) {
    return line == low ? from : line == high ? to : ruler.face(line + shift);
  }

  /** The same lines, with {@code cells} added to their indices. */
  Lines moved(int cells) {
    return new Lines(ruler, low + cells, high + cells, from, to, shift - cells);
  }

  /** The index of a position, with its share of a cell, held to the zone. Whole on a line. */
  double indexOf(double position) {
    int cell = Math.clamp(ruler.cellAt(position) - shift, low, high - 1);
    return cell + Math.clamp((position - at(cell)) / (at(cell + 1) - at(cell)), 0.0, 1.0);
  }

  boolean meet(Lines other, double tolerance) {
    int cells = high - low;
    for (int line = 0;
        line < cells && cells == other.high - other.low;
        line += 1 + cells / COMPARED) {
      if (Math.abs(at(low + line) - other.at(other.low + line)) > tolerance) {
        return false;
      }
    }
    return cells == other.high - other.low;
  }
}
