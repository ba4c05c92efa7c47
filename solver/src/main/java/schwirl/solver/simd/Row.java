package schwirl.solver.simd;

import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;

/** Several variables along one row of cells or faces. Kernels may run a vector past its end. */
public final class Row {
  private static final int MAX_SHIFT = 4;

  private final double[] values;
  private final int start;
  private final int pitch;
  private final int variables;
  private final @Nullable Row[] shifts = new Row[2 * MAX_SHIFT + 1];

  /** Makes a row of zeros with room for {@code length} entries and a few on either side. */
  public Row(int variables, int length) {
    this.variables = variables;
    start = Lanes.ALIGNED;
    // An odd count of cache lines, so that the variables do not share cache sets.
    pitch = (Lanes.padded(length) + 2 * Lanes.PADDING) | Lanes.PADDING;
    values = new double[start + variables * pitch + Lanes.PADDING];
  }

  private Row(Row whole, int shift) {
    values = whole.values;
    start = whole.start + shift;
    pitch = whole.pitch;
    variables = whole.variables;
  }

  public int variables() {
    return variables;
  }

  /** A view in which entry {@code i} is this row's entry {@code i + shift}. */
  public Row shifted(int shift) {
    Row view = shifts[MAX_SHIFT + shift];
    if (view == null) {
      view = new Row(this, shift);
      shifts[MAX_SHIFT + shift] = view;
    }
    return view;
  }

  public DoubleVector load(int variable, int i) {
    return Lanes.load(values, start + variable * pitch, i);
  }

  public void store(int variable, int i, DoubleVector vector) {
    Lanes.store(values, start + variable * pitch, i, vector);
  }

  /**
   * With {@link #at}, for the stores of a long kernel, where {@link #store} would not be inlined.
   */
  public double[] array() {
    return values;
  }

  /** The place in {@link #array} of a variable's entry 0. */
  public int at(int variable) {
    return Lanes.bounded(start + variable * pitch);
  }

  public double get(int variable, int i) {
    return values[start + variable * pitch + i];
  }

  public void set(int variable, int i, double value) {
    values[start + variable * pitch + i] = value;
  }

  /** Takes the first {@code count} entries of one variable from {@code source}. */
  public void copy(Row source, int variable, int count) {
    System.arraycopy(
        source.values,
        source.start + variable * source.pitch,
        values,
        start + variable * pitch,
        count);
  }
}
