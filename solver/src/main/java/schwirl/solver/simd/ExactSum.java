package schwirl.solver.simd;

import static schwirl.solver.simd.Lanes.zero;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * A sum of doubles with no rounding, so that it does not depend on the order of its terms or on how
 * they are grouped. It is one fixed-point number that spans the whole range of a double.
 */
public final class ExactSum {
  private static final int DIGIT_BITS = 32;
  private static final long DIGIT_MASK = (1L << DIGIT_BITS) - 1;
  private static final int DIGITS = 68;
  private static final int SMALLEST_EXPONENT = -1074;

  /** The numbers that a packed sum takes. */
  public static final int PACKED_LENGTH = DIGITS + 1;

  /** Far fewer than would overflow a digit. */
  private static final int TERMS_BETWEEN_CARRIES = 1 << 20;

  /** Terms that span more bits than these passes take, or that are huge, are added one by one. */
  private static final int PASSES = 4;

  /** The pivot is over four times the size of a row, so no partial sum reaches it. */
  private static final int HEADROOM = 3;

  private static final double HUGE = 0x1p980;

  private final long[] digits = new long[DIGITS];
  private double notFinite;
  private double extracted;
  private int terms;

  public void add(double term) {
    if (!Double.isFinite(term)) {
      notFinite += term;
      return;
    }
    long bits = Double.doubleToRawLongBits(term);
    int exponent = (int) (bits >>> 52) & 0x7ff;
    long significand = (bits & ((1L << 52) - 1)) | (exponent == 0 ? 0 : 1L << 52);
    int position = Math.max(exponent - 1, 0);
    int digit = position / DIGIT_BITS;
    int shift = position % DIGIT_BITS;
    long sign = bits < 0 ? -1 : 1;
    long upper = significand >>> (DIGIT_BITS - shift);
    digits[digit] += sign * ((significand << shift) & DIGIT_MASK);
    digits[digit + 1] += sign * (upper & DIGIT_MASK);
    digits[digit + 2] += sign * (upper >>> DIGIT_BITS);
    if (++terms == TERMS_BETWEEN_CARRIES) {
      carry();
    }
  }

  /**
   * Adds the first {@code count} terms, a padded count, and overwrites them.
   *
   * <p>Each pass rounds the terms to a grid coarse enough for their sum to be exact, and leaves the
   * remainders for the next (Rump, Ogita and Oishi 2008).
   */
  public void drain(double[] row, int count) {
    double size = sizeOfRow(row, count);
    for (int pass = 0; pass < PASSES && size != 0 && size < HUGE; pass++) {
      size = extractFromRow(row, count, Math.scalb(1.0, Math.getExponent(size) + HEADROOM));
      add(extracted);
    }
    for (int i = 0; i < count && size != 0; i++) {
      add(row[i]);
    }
  }

  /** The sum of the magnitudes. Its rounding moves the grid at most, and never the result. */
  private static double sizeOfRow(double[] row, int count) {
    DoubleVector size = zero();
    for (int i = 0; i < count; i += Lanes.COUNT) {
      size = Lanes.load(row, i).abs().add(size);
    }
    return size.reduceLanes(VectorOperators.ADD);
  }

  /** Sums the terms' leading parts into {@link #extracted}, and returns the size of the rest. */
  private double extractFromRow(double[] row, int count, double pivot) {
    DoubleVector sum = zero();
    DoubleVector size = zero();
    for (int i = 0; i < count; i += Lanes.COUNT) {
      DoubleVector term = Lanes.load(row, i);
      DoubleVector leading = term.add(pivot).sub(pivot);
      DoubleVector rest = term.sub(leading);
      rest.intoArray(row, i);
      sum = leading.add(sum);
      size = rest.abs().add(size);
    }
    // The lanes add in no fixed order, which is harmless: nothing is rounded.
    extracted = sum.reduceLanes(VectorOperators.ADD);
    return size.reduceLanes(VectorOperators.ADD);
  }

  /**
   * Adds the sum to {@link #PACKED_LENGTH} numbers from {@code packed[at]} on, which a message can
   * carry. Up to a million sums can be added in this form, number by number, with no rounding.
   */
  public void packInto(double[] packed, int at) {
    carry();
    for (int digit = 0; digit < DIGITS; digit++) {
      packed[at + digit] += (double) digits[digit];
    }
    packed[at + DIGITS] += notFinite;
  }

  public static ExactSum unpack(double[] packed, int at) {
    ExactSum sum = new ExactSum();
    Arrays.setAll(sum.digits, digit -> (long) packed[at + digit]);
    sum.notFinite = packed[at + DIGITS];
    return sum;
  }

  /** The sum, rounded once; infinite or NaN if a term was. */
  public double value() {
    if (notFinite != 0) {
      return notFinite;
    }
    carry();
    ByteBuffer bytes = ByteBuffer.allocate(DIGITS * Integer.BYTES);
    for (int digit = DIGITS - 1; digit >= 0; digit--) {
      bytes.putInt((int) digits[digit]);
    }
    BigInteger whole = new BigInteger(bytes.array());
    BigInteger size = whole.abs();
    int dropped = Math.max(0, size.bitLength() - 62);
    // The last bit remembers that something was dropped, which decides a tie.
    long kept =
        size.shiftRight(dropped).longValue()
            | (dropped > 0 && size.getLowestSetBit() < dropped ? 1 : 0);
    return whole.signum() * Math.scalb((double) kept, dropped + SMALLEST_EXPONENT);
  }

  private void carry() {
    for (int digit = 0; digit < DIGITS - 1; digit++) {
      digits[digit + 1] += digits[digit] >> DIGIT_BITS;
      digits[digit] &= DIGIT_MASK;
    }
    terms = 0;
  }
}
