package schwirl.io.expression;

import static schwirl.io.expression.Enclosure.END;
import static schwirl.io.expression.Enclosure.SPAN;
import static schwirl.io.expression.Enclosure.START;

import java.util.function.DoubleUnaryOperator;
import schwirl.solver.physics.Timeline;

/**
 * Reads the switches and the time scales of an expression from its form. Sampling it would miss a
 * short pulse; {@link Enclosure}s cannot. The arguments of functions have no units, so neither have
 * the limits here.
 */
final class ExpressionTimeline implements Timeline {
  /**
   * The most that a step may advance a phase: the angle of a sine, or its like for another
   * function.
   */
  private static final double PHASE = 0.25;

  /** Below this an exponential, and beyond half of it a sigmoid, has all but reached its limit. */
  private static final double TAIL = -16;

  /** An argument that varies this much from place to place makes a front or a blob. */
  private static final double LOCAL = 4;

  /** A front or a blob takes at least so many steps to cross the box. */
  private static final double CROSSING = 32;

  /**
   * Bounds stay loose where terms cancel, as in t - t. After so many, a search trusts values alone.
   */
  private static final int MOST_BOUNDS = 2000;

  private final Enclosure whole;
  private int bounds;

  ExpressionTimeline(Enclosure whole) {
    this.whole = whole;
  }

  @Override
  public double firstSwitch(double from, double to) {
    bounds = 0;
    double found = search(from + 0.0, to, true);
    return Double.isNaN(found) ? Double.POSITIVE_INFINITY : found;
  }

  @Override
  public double lastSwitch(double from, double to) {
    bounds = 0;
    double found = search(from + 0.0, to, false);
    return Double.isNaN(found) ? Double.NEGATIVE_INFINITY : found;
  }

  /** Bisects down to neighbouring doubles; NaN if nothing switches. */
  private double search(double from, double to, boolean forwards) {
    if (!(from < to)) {
      return Double.NaN;
    }
    // Doubles that are not negative are ordered as their bits are, so this takes 64 halvings at
    // most.
    double middle =
        Double.longBitsToDouble(
            (Double.doubleToLongBits(from) + Double.doubleToLongBits(to)) >>> 1);
    boolean exact = middle == from || bounds++ > MOST_BOUNDS;
    whole.bound(SPAN, from, to);
    if (exact) {
      whole.bound(START, from, from);
      whole.bound(END, to, to);
    }
    if (!switches(whole, exact)) {
      return Double.NaN;
    }
    if (middle == from) {
      return to;
    }
    double found = forwards ? search(from, middle, true) : search(middle, to, false);
    if (Double.isNaN(found)) {
      return forwards ? search(middle, to, true) : search(from, middle, false);
    }
    return found;
  }

  private static boolean switches(Enclosure term, boolean exact) {
    if (!term.usesTime) {
      return false;
    }
    boolean everywhere = term.operation.equals("if") ? !term.first().usesPlace : !term.usesPlace;
    if (everywhere && (exact ? term.branches() : term.mayBranch(SPAN))) {
      return true;
    }
    for (int n = 0; n < term.operands.length; n++) {
      if (term.needs(n, SPAN) && switches(term.operands[n], exact)) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean isResolved(double from, double to) {
    whole.bound(START, from, from);
    whole.bound(END, to, to);
    whole.bound(SPAN, from, to);
    return isResolved(whole, false);
  }

  /** With {@code inFront}, the term lies within one that has a front or a blob in the box. */
  private static boolean isResolved(Enclosure term, boolean inFront) {
    if (!term.usesTime || term.operands.length == 0) {
      return true;
    }
    boolean front = term.usesPlace && (inFront || hasFront(term));
    if (changesTooMuch(term) || (front && travelsTooFar(term))) {
      return false;
    }
    for (int n = 0; n < term.operands.length; n++) {
      // A front in a condition does not count for the values between which it chooses.
      if (term.needs(n, SPAN)
          && !isResolved(term.operands[n], term.operation.equals("if") ? inFront : front)) {
        return false;
      }
    }
    return true;
  }

  private static boolean changesTooMuch(Enclosure term) {
    Enclosure argument = term.last();
    PiecewiseLinear table = term.table;
    if (table != null) {
      return argument.usesPlace
          ? !(table.isGentle(argument.low[START], argument.low[END], PHASE)
              && table.isGentle(argument.high[START], argument.high[END], PHASE))
          : !table.isGentle(argument.low[SPAN], argument.high[SPAN], PHASE);
    }
    return switch (term.operation) {
      case "sin", "cos", "tan" -> shift(argument, angle -> angle) > PHASE;
      // For a Gaussian, this is the distance from its peak in widths.
      case "exp" ->
          shift(argument, power -> power > 0 ? power / 2 : -Math.sqrt(-Math.max(TAIL, power)))
              > PHASE;
      case "tanh", "erf", "erfc", "atan" ->
          shift(argument, value -> Math.clamp(value, TAIL / 2, -TAIL / 2) / 2) > PHASE;
      case "/" -> scalesTooMuch(argument);
      case "^", "pow" -> argument.high[SPAN] < 0 && scalesTooMuch(term.first());
      default -> false;
    };
  }

  /** How far the phase of a term's bounds moves within a step; NaN if that is unknown. */
  private static double shift(Enclosure term, DoubleUnaryOperator phase) {
    if (!Double.isFinite(term.width(SPAN))) {
      return Double.NaN;
    }
    return Math.max(
        phase.applyAsDouble(Math.max(term.low[START], term.low[END]))
            - phase.applyAsDouble(term.low[SPAN]),
        phase.applyAsDouble(term.high[SPAN])
            - phase.applyAsDouble(Math.min(term.high[START], term.high[END])));
  }

  /** A divisor makes a peak where it is least. One that may vanish has no scale. */
  private static boolean scalesTooMuch(Enclosure divisor) {
    double[] nearest = divisor.low[SPAN] > 0 ? divisor.low : divisor.high;
    return !divisor.holdsZero(SPAN)
        && Math.max(nearest[START] / nearest[SPAN], nearest[END] / nearest[SPAN]) > 1 + PHASE / 2;
  }

  private static boolean hasFront(Enclosure term) {
    if (term.table != null) {
      return Math.max(term.width(START), term.width(END)) > term.table.range() / LOCAL;
    }
    Enclosure argument = term.last();
    boolean local = Math.max(argument.width(START), argument.width(END)) > LOCAL;
    return switch (term.operation) {
      case "exp" -> local && argument.high[SPAN] > TAIL;
      case "tanh", "erf", "erfc", "atan" ->
          local && argument.high[SPAN] > TAIL / 2 && argument.low[SPAN] < -TAIL / 2;
      case "if", "&&", "||", "!" -> false;
      default -> term.mayBranch(SPAN);
    };
  }

  /** For a sum or a comparison, such as x - t: whether the time shifts it by much of its range. */
  private static boolean travelsTooFar(Enclosure term) {
    return switch (term.operation) {
      case "+", "-", "<", "<=", ">", ">=", "min", "max" -> {
        double range =
            Math.max(
                term.first().width(START) + term.last().width(START),
                term.first().width(END) + term.last().width(END));
        yield range > 0
            && term.first().width(SPAN) + term.last().width(SPAN) > range * (1 + 1 / CROSSING);
      }
      default -> false;
    };
  }
}
