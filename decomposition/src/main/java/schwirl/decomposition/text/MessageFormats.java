package schwirl.decomposition.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import schwirl.solver.grid.Point;
import schwirl.solver.grid.Side;

/** Numbers and places as messages show them, the same in every locale. */
public final class MessageFormats {
  private MessageFormats() {}

  /** At most {@code digits} significant digits, with no trailing zeros. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "infinite" : "minus infinite";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 7
        ? rounded.toPlainString()
        : rounded.movePointLeft(exponent).toPlainString() + "e" + exponent;
  }

  public static String number(double value) {
    return number(value, 6);
  }

  /** Such as {@code (x, y) = (0.61, 0.2)}. */
  public static String place(Point point, int dimension) {
    StringJoiner names = new StringJoiner(", ");
    StringJoiner values = new StringJoiner(", ");
    for (int axis = 0; axis < dimension; axis++) {
      names.add(Side.axisName(axis));
      values.add(number(point.along(axis)));
    }
    return dimension == 1 ? names + " = " + values : "(" + names + ") = (" + values + ")";
  }

  /** Such as {@code 1 cell} or {@code 39,936 cells}. */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  public static String bytes(double bytes) {
    List<String> units = List.of("KiB", "MiB", "GiB", "TiB", "PiB");
    int unit = Math.clamp(Math.getExponent(bytes) / 10 - 1, 0, units.size() - 1);
    return number(Math.scalb(bytes, -10 * (unit + 1)), 3) + " " + units.get(unit);
  }

  /** Such as {@code 4.2 s}, {@code 3 min 5 s} or {@code 26 h 10 min}. */
  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return number(seconds, 2) + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole / 60 % 60 + " min";
  }

  /**
   * A value with as many digits as its interval warrants, and then a sign and the interval, if it
   * has one.
   */
  public static String estimate(double value, double interval, String sign) {
    if (!(interval > 0)) {
      return number(value, 4);
    }
    double known = Math.log10(Math.abs(value) / interval);
    return number(value, (int) Math.clamp(known + 2, 4, 6))
        + " "
        + sign
        + " "
        + number(interval, 2);
  }
}
