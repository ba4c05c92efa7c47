package schwirl.decomposition.geometry;

/**
 * Cells whose widths form a geometric series.
 *
 * @param grading the last width over the first
 */
public record Segment(double from, double to, int cells, double grading) {
  public Segment {
    if (!(from < to && cells > 0 && grading > 0)) {
      throw new IllegalArgumentException("not a segment");
    }
  }

  /**
   * The logarithm of the ratio of neighbouring widths, counted from the narrow end. A grading and
   * its reciprocal give the same bits, so that mirrored segments have mirrored lines.
   */
  private double growth() {
    double widening = grading < 1 ? 1 / grading : 1 / (1 / grading);
    return cells == 1 ? 0 : StrictMath.log(widening) / (cells - 1);
  }

  /**
   * The same map from a share of the cells to a place, with another number of cells. At a whole
   * multiple every line is kept. The grading grows a little, as the end cells reach further out.
   */
  public Segment withCells(int count) {
    double widening = StrictMath.exp(growth() * cells * (count - 1) / count);
    return count == cells
        ? this
        : new Segment(from, to, count, grading < 1 ? 1 / widening : widening);
  }

  double face(int index) {
    if (index == 0 || index == cells) {
      return index == 0 ? from : to;
    }
    double growth = growth();
    if (growth == 0) {
      // Measured away from zero, so that lines which mirror each other in it do so to the bit.
      if (from == -to) {
        return (to - from) * (index - 0.5 * cells) / cells;
      }
      return to <= 0
          ? to - (to - from) * (cells - index) / cells
          : from + (to - from) * index / cells;
    }
    int fromNarrowEnd = grading < 1 ? cells - index : index;
    double distance =
        (to - from) * (StrictMath.expm1(growth * fromNarrowEnd) / StrictMath.expm1(growth * cells));
    return grading < 1 ? to - distance : from + distance;
  }

  double width(int cell) {
    double growth = growth();
    return growth == 0
        ? (to - from) / cells
        : (to - from)
            * (StrictMath.expm1(growth) / StrictMath.expm1(growth * cells))
            * StrictMath.exp(growth * (grading < 1 ? cells - 1 - cell : cell));
  }

  public double smallestWidth() {
    return Math.min(width(0), width(cells - 1));
  }
}
