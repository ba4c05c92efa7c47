package schwirl.io.expression;

/** Numbers that are uniform in [-1, 1], and fixed by a whole number and a place alone. */
final class Noise {
  /** The last bits of a coordinate, which depend on how it was worked out, and so do not count. */
  private static final int DROPPED_BITS = 12;

  /** The increment of SplitMix64, which keeps a zero from staying zero. */
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private Noise() {}

  static double at(double number, double x, double y, double z) {
    long hash = mix(mix(mix(mix((long) number) ^ rounded(x)) ^ rounded(y)) ^ rounded(z));
    // An odd multiple of 2^-52, so that the values are symmetric about zero.
    return Double.isNaN(number) ? number : (double) ((hash >> 11) | 1) * 0x1p-52;
  }

  /** Adding zero turns -0 into 0. */
  private static long rounded(double coordinate) {
    return (Double.doubleToLongBits(coordinate + 0.0) + (1L << (DROPPED_BITS - 1)))
        >>> DROPPED_BITS;
  }

  /** The output function of SplitMix64 (Steele, Lea and Flood 2014). */
  private static long mix(long seed) {
    long bits = seed + GOLDEN;
    bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
    bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
    return bits ^ (bits >>> 31);
  }
}
