package schwirl.io.expression;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import org.scijava.parsington.ExpressionParser;
import org.scijava.parsington.Operator;
import org.scijava.parsington.Operators;
import org.scijava.parsington.ParseOperation;
import schwirl.io.Numeral;
import schwirl.io.Typography;

/** Parsington's shunting yard, held to the notation of mathematics. */
final class Syntax extends ParseOperation {
  /** A prefix binds less tightly than a power on its right, and must not close one on its left. */
  private static final List<Operator> OPERATORS =
      List.of(
          Operators.PARENS,
          Operators.POW,
          new Operator("-", 1, Operator.Associativity.RIGHT, Operators.POW.getPrecedence()),
          new Operator("+", 1, Operator.Associativity.RIGHT, Operators.POW.getPrecedence()),
          new Operator("!", 1, Operator.Associativity.RIGHT, Operators.POW.getPrecedence()),
          Operators.MUL,
          Operators.DIV,
          Operators.ADD,
          Operators.SUB,
          Operators.LESS_THAN,
          Operators.LESS_THAN_OR_EQUAL,
          Operators.GREATER_THAN,
          Operators.GREATER_THAN_OR_EQUAL,
          Operators.EQUAL,
          Operators.NOT_EQUAL,
          Operators.LOGICAL_AND,
          Operators.LOGICAL_OR);

  private Syntax(String text) {
    super(new ExpressionParser(OPERATORS), text);
  }

  /** The tokens of a text, each operator after its operands. */
  static List<Object> postfix(String text) throws ExpressionException {
    Syntax syntax = new Syntax(keyboardSigns(text));
    try {
      List<Object> tokens = syntax.parsePostfix();
      if (!syntax.infix) {
        throw new ExpressionException("a value is missing at its end.");
      }
      return tokens;
    } catch (IllegalArgumentException | IllegalStateException _) {
      throw new ExpressionException(syntax.complaint());
    }
  }

  private static String keyboardSigns(String text) {
    return Typography.plain(text)
        .replace("×", "*")
        .replace("≤", "<=")
        .replace("≥", ">=")
        .replace("≠", "!=");
  }

  private String complaint() {
    long opened = expression.chars().filter(c -> c == '(').count();
    long closed = expression.chars().filter(c -> c == ')').count();
    if (opened != closed) {
      return String.format(
          Locale.ROOT, "its brackets do not match: it has %d \"(\" and %d \")\".", opened, closed);
    }
    int at = Math.min(pos.get(), expression.length() - 1);
    boolean afterComma = at > 0 && expression.charAt(at - 1) == ',';
    at -= afterComma ? 1 : 0;
    String found = Character.toString(expression.codePointAt(at));
    String remedy = afterComma ? "Write decimals with a point." : remedy(at, found);
    return String.format(
        Locale.ROOT, "\"%s\" is out of place at character %d. %s", found, at + 1, remedy);
  }

  private String remedy(int at, String found) {
    if (expression.startsWith("**", at - 1) || found.matches("[¹²³⁰⁴-⁻]")) {
      return "Write powers with ^.";
    }
    if (expression.substring(Math.max(0, at - 2), at + 1).matches("\\d \\d|.?\\d['’]")) {
      return "Group digits with _, as in 10_000, or put an operator between two numbers.";
    }
    return infix
        ? "An operator such as * or == belongs there."
        : "A number or a name belongs there.";
  }

  /** Unsigned decimals alone, so that {@code -2^2} is -4 and {@code 010} is ten. */
  @Override
  protected @Nullable Object parseLiteral() {
    Matcher number = Numeral.UNSIGNED.matcher(expression).region(pos.get(), expression.length());
    return infix || !number.lookingAt()
        ? null
        : Double.valueOf(Numeral.value(parseToken(number.group().length())));
  }

  @Override
  protected @Nullable String parseStatementSeparator() {
    return null;
  }

  /** A bracket closes only after a value, which rules out {@code ()} and {@code (1 +)}. */
  @Override
  protected org.scijava.parsington.@Nullable Group parseGroupTerminator() {
    return infix ? super.parseGroupTerminator() : null;
  }
}
