package schwirl.solver.reconstruction;

import static schwirl.solver.physics.VariableLayout.VELOCITY;
import static schwirl.solver.simd.Lanes.zero;

import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import schwirl.solver.grid.AxisCoefficients;
import schwirl.solver.grid.Spacing;
import schwirl.solver.simd.Lanes;
import schwirl.solver.simd.Row;

/** A row of cells with its neighbours along one axis, and the rows that take its face values. */
public final class Stencil {
  private final AxisCoefficients backwardScale;
  private final AxisCoefficients forwardScale;

  /** 1 for a cell that has a narrower neighbour, and 0 for any other. */
  private final AxisCoefficients wider;

  /** Both scales are then exactly 1, so leaving them out changes no bit. */
  private final boolean uniform;

  private Row farBefore;
  private Row farAfter;
  private Row before;
  private Row centre;
  private Row after;
  private Row low;
  private Row high;
  private int index;

  public Stencil(int axis, Spacing spacing) {
    int reach = Math.min(1, spacing.ghosts() - 1);
    int last = spacing.cells() - 1 + reach;
    backwardScale =
        new AxisCoefficients(axis, -reach, last, c -> spacing.width(c) / spacing.gap(c));
    forwardScale =
        new AxisCoefficients(axis, -reach, last, c -> spacing.width(c) / spacing.gap(c + 1));
    wider =
        new AxisCoefficients(
            axis,
            -reach,
            last,
            c -> Math.min(spacing.width(c - 1), spacing.width(c + 1)) < spacing.width(c) ? 1 : 0);
    uniform =
        IntStream.range(-spacing.ghosts(), spacing.cells() + spacing.ghosts())
            .allMatch(c -> spacing.width(c) == spacing.width(0));
    before = new Row(0, 0);
    farBefore = before;
    farAfter = before;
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

  /** Adds the rows that lie two cells away. */
  public void widen(Row farBefore, Row farAfter) {
    this.farBefore = farBefore;
    this.farAfter = farAfter;
  }

  /** The cells at an offset from -2 to 2. */
  Row row(int offset) {
    return switch (offset) {
      case -2 -> farBefore;
      case -1 -> before;
      case 0 -> centre;
      case 1 -> after;
      default -> farAfter;
    };
  }

  int index() {
    return index;
  }

  int variables() {
    return low.variables();
  }

  public void writeTo(Row low, Row high) {
    this.low = low;
    this.high = high;
  }

  /** The change across the cell at the slope towards the cell before it. */
  DoubleVector backward(int variable, int i) {
    DoubleVector jump = centre.load(variable, i).sub(before.load(variable, i));
    return uniform ? jump : jump.mul(backwardScale.load(index, i));
  }

  /** The change across the cell at the slope towards the cell after it. */
  DoubleVector forward(int variable, int i) {
    DoubleVector jump = after.load(variable, i).sub(centre.load(variable, i));
    return uniform ? jump : jump.mul(forwardScale.load(index, i));
  }

  /**
   * Sets the faces to the cell's value less {@code drop} and plus {@code rise}. Where that would
   * take a density or pressure to zero, both get the cell's value.
   */
  void setFaces(int variable, int i, DoubleVector drop, DoubleVector rise) {
    DoubleVector value = centre.load(variable, i);
    DoubleVector below = value.sub(drop);
    DoubleVector above = value.add(rise);
    if (variable < VELOCITY) {
      VectorMask<Double> kept = zero().lt(below).and(zero().lt(above));
      low.store(variable, i, value.blend(below, kept));
      high.store(variable, i, value.blend(above, kept));
    } else {
      low.store(variable, i, below);
      high.store(variable, i, above);
    }
  }

  /** Sets the faces from half of a limited change, which is zero at an extremum. */
  void setLimited(int variable, int i, DoubleVector half, DoubleVector product) {
    DoubleVector change = zero().blend(half, zero().lt(product));
    setFaces(variable, i, change, change);
  }

  /**
   * Holds each face between its cell and the neighbour beyond it. A limiter allows twice a
   * one-sided slope, which passes a narrower neighbour's value. Other cells keep their bits.
   */
  void boundByNeighbours(int count) {
    for (int variable = 0; variable < variables() && !uniform; variable++) {
      boundRow(low, before, variable, count);
      boundRow(high, after, variable, count);
    }
  }

  private void boundRow(Row faces, Row neighbours, int variable, int count) {
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector value = centre.load(variable, i);
      DoubleVector face = faces.load(variable, i);
      DoubleVector neighbour = neighbours.load(variable, i);
      DoubleVector change = face.sub(value).abs().mul(wider.load(index, i));
      faces.store(variable, i, face.blend(neighbour, neighbour.sub(value).abs().lt(change)));
    }
  }

  void flatten(int count) {
    for (int variable = 0; variable < variables(); variable++) {
      low.copy(centre, variable, count);
      high.copy(centre, variable, count);
    }
  }
}
