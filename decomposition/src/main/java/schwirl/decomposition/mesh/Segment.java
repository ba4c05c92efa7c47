package schwirl.decomposition.mesh;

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

  /** The logarithm of the ratio of neighbouring widths. */
  private double growth() {
    return cells == 1 ? 0 : StrictMath.log(grading) / (cells - 1);
  }

  double face(int index) {
    double growth = growth();
    if (index == cells) {
      return to;
    }
    return growth == 0
        ? from + (to - from) * index / cells
        : from
            + (to - from) * (StrictMath.expm1(growth * index) / StrictMath.expm1(growth * cells));
  }

  double width(int cell) {
    double growth = growth();
    return growth == 0
        ? (to - from) / cells
        : (to - from)
            * (StrictMath.expm1(growth) / StrictMath.expm1(growth * cells))
            * StrictMath.exp(growth * cell);
  }

  public double smallestWidth() {
    return Math.min(width(0), width(cells - 1));
  }
}
