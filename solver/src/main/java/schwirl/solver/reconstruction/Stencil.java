package schwirl.solver.reconstruction;

import static schwirl.solver.gas.Variables.VELOCITY;
import static schwirl.solver.simd.Lanes.smaller;
import static schwirl.solver.simd.Lanes.zero;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import schwirl.solver.grid.Metric;
import schwirl.solver.grid.Spacing;
import schwirl.solver.simd.Row;

/** A row of cells with its neighbours along one axis, and the rows that take its face values. */
public final class Stencil {
  private final Metric backwardScale;
  private final Metric forwardScale;
  private Row before;
  private Row centre;
  private Row after;
  private Row low;
  private Row high;
  private int index;

  public Stencil(int axis, Spacing spacing) {
    int reach = spacing.ghosts() - 1;
    int last = spacing.cells() - 1 + reach;
    backwardScale = new Metric(axis, -reach, last, c -> spacing.width(c) / spacing.gap(c));
    forwardScale = new Metric(axis, -reach, last, c -> spacing.width(c) / spacing.gap(c + 1));
    before = new Row(0, 0);
    centre = before;
    after = before;
    low = before;
    high = before;
  }

  /** Centres the stencil on a row whose first cell has {@code index} along the axis. */
  public void centreOn(Row before, Row centre, Row after, int index) {
    this.before = before;
    this.centre = centre;
    this.after = after;
    this.index = index;
  }

  public void writeTo(Row low, Row high) {
    this.low = low;
    this.high = high;
  }

  /** The change across the cell at the slope towards the cell before it. */
  DoubleVector backward(int variable, int i) {
    return centre.load(variable, i).sub(before.load(variable, i)).mul(backwardScale.load(index, i));
  }

  /** The change across the cell at the slope towards the cell after it. */
  DoubleVector forward(int variable, int i) {
    return after.load(variable, i).sub(centre.load(variable, i)).mul(forwardScale.load(index, i));
  }

  /**
   * Sets the faces to the cell's value less {@code drop} and plus {@code rise}. Where that would
   * take a density or pressure to zero, both get the cell's value.
   */
  void setFaces(int variable, int i, DoubleVector drop, DoubleVector rise) {
    DoubleVector value = centre.load(variable, i);
    DoubleVector below = value.sub(drop);
    DoubleVector above = value.add(rise);
    VectorMask<Double> lost = smaller(below, above).lt(floor(variable));
    low.store(variable, i, below.blend(value, lost));
    high.store(variable, i, above.blend(value, lost));
  }

  /** Sets the faces from half of a limited change, which is zero at an extremum. */
  void setLimited(int variable, int i, DoubleVector half, DoubleVector product) {
    DoubleVector change = zero().blend(half, zero().lt(product));
    setFaces(variable, i, change, change);
  }

  void flatten(int variable, int count) {
    low.copy(centre, variable, count);
    high.copy(centre, variable, count);
  }

  private static double floor(int variable) {
    return variable < VELOCITY ? Double.MIN_NORMAL : Double.NEGATIVE_INFINITY;
  }
}
