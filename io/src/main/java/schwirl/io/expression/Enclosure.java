package schwirl.io.expression;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.SpaceTimeFunction;

/**
 * Bounds on a term's values over a box of space and a stretch of time, by interval arithmetic
 * (Moore 1966). For one place and time, both are the value itself, unless that has noise. It
 * allocates nothing once built.
 */
final class Enclosure {
  /**
   * The stretches of time that it keeps bounds for: a step's start, its end, and the whole of it.
   */
  static final int START = 0;

  static final int END = 1;
  static final int SPAN = 2;

  final String operation;
  final Enclosure[] operands;
  final @Nullable PiecewiseLinear table;
  final boolean usesTime;
  final boolean usesPlace;
  final double[] low = new double[SPAN + 1];
  final double[] high = new double[SPAN + 1];

  /** Which smooth piece of the operation its operands select; null if it has but one. */
  private final @Nullable DoubleBinaryOperator branch;

  private final DoubleBinaryOperator function;

  /** The bounds that {@link #span} found last. */
  private double least;

  private double most;

  Enclosure(Expression.Term whole, Point from, Point to) {
    Expression.Term term = whole.bare();
    boolean constant = term.field() instanceof SpaceTimeFunction.Constant;
    operation = constant ? "" : term.operation();
    operands = new Enclosure[constant ? 0 : term.operands().size()];
    for (int n = 0; n < operands.length; n++) {
      operands[n] = new Enclosure(term.operands().get(n), from, to);
    }
    table = constant ? null : term.table();
    usesTime = term.usesTime();
    usesPlace =
        !constant
            && (operands.length == 0
                ? !usesTime
                : operation.equals(Expression.RANDOM)
                    || Arrays.stream(operands).anyMatch(operand -> operand.usesPlace));
    function = Operations.of(operation, operands.length, table);
    branch = table == null ? branchOf(operation, function) : pieceOf(table);
    for (int slot = START; slot <= SPAN && !usesTime; slot++) {
      if (operands.length == 0) {
        low[slot] = term.field().at(from, 0);
        high[slot] = term.field().at(to, 0);
      } else {
        combine(slot);
      }
    }
  }

  private static DoubleBinaryOperator pieceOf(PiecewiseLinear table) {
    return (a, _) -> table.piece(a);
  }

  private static @Nullable DoubleBinaryOperator branchOf(
      String operation, DoubleBinaryOperator function) {
    return switch (operation) {
      case "<", "<=", ">", ">=", "==", "!=", "!", "&&", "||", "floor", "ceil", "round", "sign" ->
          function;
      case "if" -> (test, _) -> test == 0 ? 0 : 1;
      case "abs" -> (a, _) -> a < 0 ? 0 : 1;
      case "min", "max" -> (a, b) -> a < b ? 0 : 1;
      case "mod" -> (a, b) -> Math.rint((a - function.applyAsDouble(a, b)) / b);
      default -> null;
    };
  }

  Enclosure first() {
    return operands[0];
  }

  Enclosure last() {
    return operands[operands.length - 1];
  }

  double width(int slot) {
    return high[slot] - low[slot];
  }

  boolean isZero(int slot) {
    return low[slot] == 0 && high[slot] == 0;
  }

  boolean holdsZero(int slot) {
    return low[slot] <= 0 && high[slot] >= 0;
  }

  /** Sets the bounds of a slot, for this term and all within it. */
  void bound(int slot, double from, double to) {
    if (usesTime && operands.length == 0) {
      low[slot] = from;
      high[slot] = to;
    } else if (usesTime) {
      for (Enclosure operand : operands) {
        operand.bound(slot, from, to);
      }
      combine(slot);
    }
  }

  /** Whether an operand can bear on the value. */
  boolean needs(int operand, int slot) {
    return switch (operation) {
      case "if" -> operand == 0 || (operand == 1 ? !first().isZero(slot) : first().holdsZero(slot));
      case "*", "&&" -> !operands[1 - operand].isZero(slot) || operands[operand].isZero(slot);
      default -> true;
    };
  }

  /** Whether the operation may take more than one of its smooth pieces. */
  boolean mayBranch(int slot) {
    if (branch == null) {
      return false;
    }
    if (operation.equals("==") || operation.equals("!=")) {
      return first().low[slot] <= last().high[slot]
          && last().low[slot] <= first().high[slot]
          && first().width(slot) + last().width(slot) > 0;
    }
    span(branch, slot);
    return least < most;
  }

  /**
   * Whether it takes different pieces at the start and the end, for a term that does not use the
   * place.
   */
  boolean branches() {
    return branch != null
        && Math.abs(
                branch.applyAsDouble(first().low[START], last().low[START])
                    - branch.applyAsDouble(first().low[END], last().low[END]))
            > 0;
  }

  private void combine(int slot) {
    if (operation.equals(Expression.RANDOM)) {
      low[slot] = -1;
      high[slot] = 1;
      return;
    }
    if (table != null) {
      low[slot] = table.extreme(first().low[slot], first().high[slot], -1);
      high[slot] = table.extreme(first().low[slot], first().high[slot], 1);
      return;
    }
    if (operation.equals("if")) {
      Enclosure then = operands[needs(1, slot) ? 1 : 2];
      Enclosure otherwise = operands[needs(2, slot) ? 2 : 1];
      low[slot] = Math.min(then.low[slot], otherwise.low[slot]);
      high[slot] = Math.max(then.high[slot], otherwise.high[slot]);
      return;
    }
    boolean branches = mayBranch(slot);
    span(function, slot);
    if (first().width(slot) != 0 || last().width(slot) != 0) {
      includeInnerExtremes(slot, branches);
    }
    low[slot] = least;
    high[slot] = most;
  }

  /** Most operations have their extremes where each operand is at a bound or at zero. */
  private void span(DoubleBinaryOperator rule, int slot) {
    least = Double.NaN;
    most = Double.NaN;
    for (int a = 0; a < first().candidates(slot); a++) {
      for (int b = 0; b < (operands.length == 2 ? last().candidates(slot) : 1); b++) {
        include(rule.applyAsDouble(first().candidate(a, slot), last().candidate(b, slot)));
      }
    }
  }

  private int candidates(int slot) {
    return low[slot] == high[slot] ? 1 : holdsZero(slot) ? 3 : 2;
  }

  private double candidate(int n, int slot) {
    return n == 0 ? low[slot] : n == 1 ? high[slot] : 0;
  }

  private void include(double value) {
    least = value < least || Double.isNaN(least) ? value : least;
    most = value > most || Double.isNaN(most) ? value : most;
  }

  private void includeInnerExtremes(int slot, boolean branches) {
    switch (operation) {
      case "sin", "cos" -> {
        double peak = operation.equals("sin") ? Math.PI / 2 : 0;
        includeIf(first().meets(peak, 2 * Math.PI, slot), 1, 1);
        includeIf(first().meets(peak + Math.PI, 2 * Math.PI, slot), -1, -1);
      }
      case "tan" ->
          includeIf(
              first().meets(Math.PI / 2, Math.PI, slot),
              Double.NEGATIVE_INFINITY,
              Double.POSITIVE_INFINITY);
      case "/" ->
          includeIf(last().holdsZero(slot), Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      case "atan2" -> includeIf(first().holdsZero(slot) && last().low[slot] < 0, -Math.PI, Math.PI);
      case "==", "!=" -> includeIf(branches, 0, 1);
      case "mod" ->
          includeIf(branches, Math.min(0, last().low[slot]), Math.max(0, last().high[slot]));
      default -> {}
    }
  }

  private void includeIf(boolean reached, double one, double other) {
    if (reached) {
      include(one);
      include(other);
    }
  }

  /** Whether the bounds hold a value, give or take whole periods. */
  private boolean meets(double value, double period, int slot) {
    return Math.floor((high[slot] - value) / period) >= Math.ceil((low[slot] - value) / period);
  }
}
