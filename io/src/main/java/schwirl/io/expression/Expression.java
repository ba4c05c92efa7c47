package schwirl.io.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.scijava.parsington.Function;
import org.scijava.parsington.Group;
import org.scijava.parsington.Operator;
import org.scijava.parsington.Variable;
import schwirl.io.Spelling;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.SpaceTimeFunction;
import schwirl.solver.physics.Timeline;

/** A parsed formula of place and time, with its constant parts worked out. */
public final class Expression {
  /** The most operations that may lie one inside another. */
  public static final int MAX_DEPTH = 1000;

  /** The names that no constant may take. */
  public static final List<String> RESERVED = List.of("x", "y", "z", "t", "pi");

  /** The numbers that these names stand for, unless a constant takes the name. */
  public static final Map<String, Double> DEFAULTS = Map.of("e", Math.E, "π", Math.PI);

  private static final Set<String> ORDERINGS = Set.of("<", "<=", ">", ">=");

  /**
   * An operand: a name that may yet turn out to be a function's, a list in brackets, or a value.
   */
  private sealed interface Operand {}

  private record Name(String name) implements Operand {}

  private record Bracket(List<Term> terms) implements Operand {}

  /**
   * A value, with its operation and operands; a coordinate or the time has its name for an
   * operation.
   */
  record Term(
      SpaceTimeFunction field, boolean usesTime, int depth, String operation, List<Term> operands)
      implements Operand {}

  private record Unsteady(Term term) implements SpaceTimeFunction {
    @Override
    public double at(double x, double y, double z, double time) {
      return term.field.at(x, y, z, time);
    }

    @Override
    public List<Timeline> timelines(Point low, Point high) {
      return List.of(new ExpressionTimeline(new Enclosure(term, low, high)));
    }
  }

  private record Steady(SpaceTimeFunction field) implements SpaceTimeFunction {
    @Override
    public double at(double x, double y, double z, double time) {
      return field.at(x, y, z, time);
    }

    @Override
    public boolean usesTime() {
      return false;
    }
  }

  private final Map<String, Double> constants;
  private final Set<String> names = new HashSet<>();
  private final Deque<Operand> stack = new ArrayDeque<>();
  private final SpaceTimeFunction field;

  public Expression(String text, Map<String, Double> constants) throws ExpressionException {
    this.constants = constants;
    for (Object token : Syntax.postfix(text)) {
      stack.push(operand(token));
    }
    Term whole = pop(1).getFirst();
    field =
        whole.usesTime
            ? new Unsteady(whole)
            : whole.field instanceof SpaceTimeFunction.Constant
                ? whole.field
                : new Steady(whole.field);
  }

  /** A {@link SpaceTimeFunction.Constant} if the text uses none of x, y, z and t. */
  public SpaceTimeFunction field() {
    return field;
  }

  /** The constants and coordinates that the text uses. */
  public Set<String> names() {
    return Set.copyOf(names);
  }

  private Operand operand(Object token) throws ExpressionException {
    return switch (token) {
      case Double number -> leaf(SpaceTimeFunction.constant(number), "");
      case Variable variable -> new Name(variable.getToken());
      case Group group -> new Bracket(pop(group.getArity()));
      case Function _ -> {
        if (stack.pop() instanceof Bracket arguments && stack.pop() instanceof Name function) {
          yield apply(function.name(), arguments.terms());
        }
        throw new ExpressionException(
            "an operator is missing before a \"(\". Write products with *.");
      }
      case Operator operator -> apply(operator.getToken(), pop(operator.getArity()));
      default -> throw new IllegalStateException("unknown token " + token);
    };
  }

  private List<Term> pop(int count) throws ExpressionException {
    List<Term> terms = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      terms.add(
          switch (stack.pop()) {
            case Term term -> term;
            case Name name -> lookUp(name.name());
            case Bracket(List<Term> inside) when inside.size() == 1 ->
                new Term(
                    inside.getFirst().field,
                    inside.getFirst().usesTime,
                    inside.getFirst().depth,
                    "+",
                    inside);
            case Bracket _ ->
                throw new ExpressionException(
                    "a comma stands outside a function. Write decimals with a point.");
          });
    }
    return terms.reversed();
  }

  private Term lookUp(String name) throws ExpressionException {
    names.add(name);
    return switch (name) {
      case "x" -> leaf((x, _, _, _) -> x, name);
      case "y" -> leaf((_, y, _, _) -> y, name);
      case "z" -> leaf((_, _, z, _) -> z, name);
      case "t" -> leaf((_, _, _, t) -> t, name);
      case "pi" -> leaf(SpaceTimeFunction.constant(Math.PI), "");
      default -> {
        Double value = constants.containsKey(name) ? constants.get(name) : DEFAULTS.get(name);
        if (value == null) {
          List<String> known =
              Stream.concat(constants.keySet().stream(), RESERVED.stream()).toList();
          throw new ExpressionException(
              "\"%s\" is not defined above it in [constants]. %s"
                  .formatted(name, Spelling.hint(name, known)));
        }
        yield leaf(SpaceTimeFunction.constant(value), "");
      }
    };
  }

  private static Term leaf(SpaceTimeFunction field, String name) {
    return new Term(field, name.equals("t"), 0, name, List.of());
  }

  private static Term apply(String operation, List<Term> operands) throws ExpressionException {
    if (ORDERINGS.contains(operation) && ORDERINGS.contains(operands.getFirst().operation)) {
      throw new ExpressionException("comparisons do not chain. Write a < x && x < b.");
    }
    int depth = 1 + operands.stream().mapToInt(Term::depth).max().orElseThrow();
    if (depth > MAX_DEPTH) {
      throw new ExpressionException(
          "it is more than "
              + MAX_DEPTH
              + " operations deep. Group its terms, or name parts in [constants].");
    }
    SpaceTimeFunction result =
        Operations.apply(operation, operands.stream().map(Term::field).toList());
    if (operands.stream()
        .allMatch(operand -> operand.field instanceof SpaceTimeFunction.Constant)) {
      result = SpaceTimeFunction.constant(result.at(0, 0, 0, 0));
    }
    return new Term(result, operands.stream().anyMatch(Term::usesTime), depth, operation, operands);
  }
}
