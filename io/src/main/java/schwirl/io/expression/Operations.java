package schwirl.io.expression;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.Spelling;
import schwirl.solver.physics.SpaceTimeFunction;

/** The operators and functions. They use StrictMath, whose bits are the same on every machine. */
final class Operations {
  /** Where the error function goes over from its series to its continued fraction. */
  private static final double SERIES_END = 1.5;

  private static final Map<String, DoubleUnaryOperator> UNARY =
      Map.ofEntries(
          Map.entry("-", a -> -a),
          Map.entry("+", a -> a),
          Map.entry("!", a -> truth(a == 0)),
          Map.entry("sin", StrictMath::sin),
          Map.entry("cos", StrictMath::cos),
          Map.entry("tan", StrictMath::tan),
          Map.entry("asin", StrictMath::asin),
          Map.entry("acos", StrictMath::acos),
          Map.entry("atan", StrictMath::atan),
          Map.entry("exp", StrictMath::exp),
          Map.entry("log", StrictMath::log),
          Map.entry("log10", StrictMath::log10),
          Map.entry("sqrt", StrictMath::sqrt),
          Map.entry("abs", StrictMath::abs),
          Map.entry("sign", StrictMath::signum),
          Map.entry("sinh", StrictMath::sinh),
          Map.entry("cosh", StrictMath::cosh),
          Map.entry("tanh", StrictMath::tanh),
          Map.entry("floor", StrictMath::floor),
          Map.entry("ceil", StrictMath::ceil),
          Map.entry("round", Operations::round),
          Map.entry("erf", Operations::erf),
          Map.entry("erfc", Operations::erfc));

  private static final Map<String, DoubleBinaryOperator> BINARY =
      Map.ofEntries(
          Map.entry("+", (a, b) -> a + b),
          Map.entry("-", (a, b) -> a - b),
          Map.entry("*", (a, b) -> a * b),
          Map.entry("/", (a, b) -> a / b),
          Map.entry("^", StrictMath::pow),
          Map.entry("<", (a, b) -> truth(a < b)),
          Map.entry("<=", (a, b) -> truth(a <= b)),
          Map.entry(">", (a, b) -> truth(a > b)),
          Map.entry(">=", (a, b) -> truth(a >= b)),
          Map.entry("==", (a, b) -> truth(a == b)),
          Map.entry("!=", (a, b) -> truth(a != b)),
          Map.entry("&&", (a, b) -> truth(a != 0 && b != 0)),
          Map.entry("||", (a, b) -> truth(a != 0 || b != 0)),
          Map.entry("atan2", StrictMath::atan2),
          Map.entry("pow", StrictMath::pow),
          Map.entry("hypot", StrictMath::hypot),
          Map.entry("mod", Operations::mod),
          Map.entry("min", StrictMath::min),
          Map.entry("max", StrictMath::max));

  private Operations() {}

  /** Takes an operator, or one of the {@link #functions} but for {@code random}. */
  static SpaceTimeFunction apply(String name, List<SpaceTimeFunction> arguments)
      throws ExpressionException {
    int count = arguments.size();
    SpaceTimeFunction a = arguments.getFirst();
    SpaceTimeFunction b = arguments.getLast();
    DoubleUnaryOperator unary = UNARY.get(name);
    DoubleBinaryOperator binary = BINARY.get(name);
    if (unary != null && count == 1) {
      return (x, y, z, t) -> unary.applyAsDouble(a.at(x, y, z, t));
    }
    if (binary != null && count == 2) {
      return (x, y, z, t) -> binary.applyAsDouble(a.at(x, y, z, t), b.at(x, y, z, t));
    }
    requireArguments(name, unary != null ? 1 : binary != null ? 2 : 3, count);
    SpaceTimeFunction then = arguments.get(1);
    return (x, y, z, t) -> (a.at(x, y, z, t) != 0 ? then : b).at(x, y, z, t);
  }

  static void requireArguments(String name, int wanted, int count) throws ExpressionException {
    if (count != wanted) {
      throw new ExpressionException(
          "%s takes %s, not %s.".formatted(name, MessageFormats.count(wanted, "argument"), count));
    }
  }

  static List<String> functions() {
    return Stream.of(UNARY.keySet(), BINARY.keySet(), Set.of("if", Expression.RANDOM))
        .flatMap(Set::stream)
        .filter(known -> Character.isLetter(known.charAt(0)))
        .sorted()
        .toList();
  }

  /** The fault of a name that is neither one of {@link #functions} nor that of a table's column. */
  static ExpressionException unknown(String name, Collection<String> columns) {
    String stem = name.replaceFirst("_.*", "") + "_";
    List<String> ofTable = columns.stream().filter(column -> column.startsWith(stem)).toList();
    // Pascal and OpenFOAM mean the square by sqr, and Basic means the root.
    String hint =
        name.equalsIgnoreCase("sqr")
            ? "Write a^2 for a square, and sqrt(a) for a root."
            : ofTable.isEmpty()
                ? Spelling.hint(
                    name, Stream.concat(functions().stream(), columns.stream()).toList())
                : "The table gives " + String.join(", ", ofTable) + ".";
    return new ExpressionException("there is no function \"%s\". %s".formatted(name, hint));
  }

  /**
   * A term's value from those of its one or two operands, of which a single one ignores the second.
   * A term that is not given by those alone has the first.
   */
  static DoubleBinaryOperator of(String name, int operands, @Nullable PiecewiseLinear table) {
    if (table != null) {
      return (a, _) -> table.at(a);
    }
    if (operands == 2) {
      return requireNonNull(BINARY.get(name));
    }
    DoubleUnaryOperator unary = UNARY.getOrDefault(name, a -> a);
    return (a, _) -> unary.applyAsDouble(a);
  }

  private static double truth(boolean holds) {
    return holds ? 1 : 0;
  }

  /** Halves go away from zero, so that a symmetric profile stays symmetric. */
  private static double round(double x) {
    double whole = StrictMath.floor(Math.abs(x));
    return Math.copySign(Math.abs(x) - whole >= 0.5 ? whole + 1 : whole, x);
  }

  /** With the sign of the divisor, so that a periodic profile goes on through zero. */
  private static double mod(double a, double b) {
    double rest = a % b;
    return rest == 0 ? 0 : (rest < 0) == (b < 0) ? rest : rest + b;
  }

  /** Near zero by a series (Abramowitz and Stegun, 7.1.6). */
  private static double erf(double x) {
    if (!(Math.abs(x) < SERIES_END)) {
      return Math.copySign(1 - erfc(Math.abs(x)), x);
    }
    double term = x;
    double sum = x;
    for (int n = 1; n < 30; n++) {
      term *= 2 * x * x / (2 * n + 1);
      sum += term;
    }
    return 2 * gaussian(x) * sum;
  }

  /** Far from zero by a continued fraction (Abramowitz and Stegun, 7.1.14). */
  private static double erfc(double x) {
    if (x < 0) {
      return 2 - erfc(-x);
    }
    if (x < SERIES_END) {
      return 1 - erf(x);
    }
    double fraction = x;
    for (int n = 100; n > 0; n--) {
      fraction = x + 0.5 * n / fraction;
    }
    return gaussian(x) / fraction;
  }

  private static double gaussian(double x) {
    return StrictMath.exp(-x * x) / StrictMath.sqrt(Math.PI);
  }
}
