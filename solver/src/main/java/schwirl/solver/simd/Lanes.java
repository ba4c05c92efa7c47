package schwirl.solver.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** The machine's vector of doubles. */
public final class Lanes {
  /** Rows are padded to a multiple of this many numbers, whatever the vector width. */
  public static final int PADDING = 8;

  /** The property lets a test run another width than the machine's, slowly, to compare the bits. */
  private static final int WANTED =
      Integer.getInteger(
          "schwirl.lanes", Math.min(PADDING, DoubleVector.SPECIES_PREFERRED.length()));

  private static final VectorSpecies<Double> SPECIES =
      VectorSpecies.of(double.class, VectorShape.forBitSize(WANTED * Double.SIZE));

  /** The numbers in one vector. */
  public static final int COUNT = SPECIES.length();

  /**
   * The first index of a {@code double[]} that starts a cache line, if the array itself does: its
   * header takes two numbers' room.
   */
  public static final int ALIGNED = 6;

  /** The length of the longest array that kernels can index: see {@link #bounded}. */
  public static final int MOST_NUMBERS = 1 << 30;

  private static final double[] INDICES = {0, 1, 2, 3, 4, 5, 6, 7};

  private Lanes() {}

  public static int padded(int count) {
    return (count + PADDING - 1) & -PADDING;
  }

  public static DoubleVector load(double[] values, int at) {
    return DoubleVector.fromArray(SPECIES, values, at);
  }

  /** Loads entry {@code i} of a row that starts in an array. */
  public static DoubleVector load(double[] values, int start, int i) {
    return load(values, bounded(start) + bounded(i));
  }

  public static void store(double[] values, int start, int i, DoubleVector vector) {
    vector.intoArray(values, bounded(start) + bounded(i));
  }

  /**
   * Changes no index below {@link #MOST_NUMBERS}, which is all that a grid allocates. It shows the
   * JIT that a sum of two cannot overflow, so that it moves a row's start out of the loop, which is
   * worth a tenth of a kernel's time.
   */
  public static int bounded(int index) {
    return index & (MOST_NUMBERS - 1);
  }

  public static DoubleVector splat(double value) {
    return DoubleVector.broadcast(SPECIES, value);
  }

  public static DoubleVector zero() {
    return DoubleVector.zero(SPECIES);
  }

  /** The lanes past the end of a row that has {@code remaining} numbers left. */
  public static VectorMask<Double> beyond(int remaining) {
    return splat(remaining - 1).lt(load(INDICES, 0));
  }

  /** Cheaper than {@code min}, which pays for Java's rules on NaN and negative zero. */
  public static DoubleVector smaller(DoubleVector a, DoubleVector b) {
    return a.blend(b, b.lt(a));
  }

  /** Cheaper than {@code max}; gives {@code a} where either is NaN. */
  public static DoubleVector larger(DoubleVector a, DoubleVector b) {
    return a.blend(b, a.lt(b));
  }

  /** Moves a share of the way to another value. Where the share is not above 0, no bit changes. */
  public static DoubleVector towards(DoubleVector own, DoubleVector other, DoubleVector share) {
    return own.blend(other.sub(own).mul(share).add(own), zero().lt(share));
  }
}
