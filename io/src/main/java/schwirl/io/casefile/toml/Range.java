package schwirl.io.casefile.toml;

import java.util.Locale;
import java.util.function.DoublePredicate;

/**
 * The numbers that a key takes.
 *
 * @param standIn one of them, for use after a fault
 */
public record Range(String words, DoublePredicate test, double standIn) {
  public static final Range ANY = new Range("a finite number", _ -> true, 0);
  public static final Range POSITIVE = new Range("a number above 0", value -> value > 0, 1);
  public static final Range NOT_NEGATIVE =
      new Range("a number that is 0 or more", value -> value >= 0, 0);

  public static Range fraction(double standIn) {
    return new Range("a number above 0 and below 1", value -> value > 0 && value < 1, standIn);
  }

  /** Forgives the rounding in such as {@code 0.3 * 10}. */
  static Range whole(long least, long most) {
    return new Range(
        String.format(Locale.ROOT, "a whole number from %d to %,d", least, most),
        value ->
            Math.abs(value - Math.rint(value)) <= 1e-12 * value
                && Math.rint(value) >= least
                && Math.rint(value) <= most,
        (double) least);
  }

  public boolean holds(double value) {
    return Double.isFinite(value) && test.test(value);
  }
}
