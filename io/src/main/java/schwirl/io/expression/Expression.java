package schwirl.io.expression;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.scijava.parsington.Function;
import org.scijava.parsington.Group;
import org.scijava.parsington.Operator;
import org.scijava.parsington.Variable;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.Spelling;
import schwirl.solver.grid.Grid;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.RowFunction;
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

  /** A pattern for the name of a constant or a table. */
  public static final String NAME = "[\\p{L}_][\\p{L}\\p{N}_]*";

  /** The operations that are not in {@link Operations}' lists. */
  static final String RANDOM = "random";

  static final String TABLE = "table";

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
      SpaceTimeFunction field,
      boolean usesTime,
      int depth,
      String operation,
      List<Term> operands,
      @Nullable PiecewiseLinear table)
      implements Operand {
    Term(
        SpaceTimeFunction field,
        boolean usesTime,
        int depth,
        String operation,
        List<Term> operands) {
      this(field, usesTime, depth, operation, operands, null);
    }

    /** Without brackets and plus signs, which change nothing and do not count towards the depth. */
    Term bare() {
      Term term = this;
      while (term.operation.equals("+") && term.operands.size() == 1) {
        term = term.operands.getFirst();
      }
      return term;
    }
  }

  /** A term that depends on the place or the time. */
  private interface Varying extends SpaceTimeFunction {
    Term term();

    @Override
    default RowFunction onRows(Grid grid) {
      return new RowEvaluator(new TermGraph(term()), grid);
    }

    @Override
    default int keptPerCell() {
      return new TermGraph(term()).planes();
    }
  }

  private record Unsteady(Term term) implements Varying {
    @Override
    public double at(double x, double y, double z, double time) {
      return term.field.at(x, y, z, time);
    }

    @Override
    public List<Timeline> timelines(Point low, Point high) {
      return List.of(new ExpressionTimeline(new Enclosure(term, low, high)));
    }
  }

  private record Steady(Term term) implements Varying {
    @Override
    public double at(double x, double y, double z, double time) {
      return term.field.at(x, y, z, time);
    }

    @Override
    public boolean usesTime() {
      return false;
    }
  }

  private final Map<String, Double> constants;
  private final Map<String, TableColumn> columns;
  private final Map<String, PiecewiseLinear> tables = new TreeMap<>();
  private final Set<String> names = new HashSet<>();
  private final Deque<Operand> stack = new ArrayDeque<>();
  private final SpaceTimeFunction field;

  /** One that uses no table. */
  public Expression(String text, Map<String, Double> constants) throws ExpressionException {
    this(text, constants, Map.of());
  }

  /** Takes the columns of tables by the names of their functions. */
  public Expression(String text, Map<String, Double> constants, Map<String, TableColumn> columns)
      throws ExpressionException {
    this.columns = columns;
    this.constants = constants;
    for (Object token : Syntax.postfix(text)) {
      stack.push(operand(token));
    }
    Term whole = pop(1).getFirst();
    field =
        whole.usesTime
            ? new Unsteady(whole)
            : whole.field instanceof SpaceTimeFunction.Constant ? whole.field : new Steady(whole);
  }

  /** A {@link SpaceTimeFunction.Constant} if the text uses none of x, y, z and t. */
  public SpaceTimeFunction field() {
    return field;
  }

  /** The constants and coordinates that the text uses. */
  public Set<String> names() {
    return Set.copyOf(names);
  }

  /** The functions of tables that the text uses, by name. */
  public Map<String, PiecewiseLinear> tables() {
    return Collections.unmodifiableMap(tables);
  }

  /** Whether a name is that of a function which every expression has. */
  public static boolean isFunction(String name) {
    return Operations.functions().contains(name);
  }

  private Operand operand(Object token) throws ExpressionException {
    return switch (token) {
      case Double number -> leaf(SpaceTimeFunction.constant(number), "");
      case Variable variable -> new Name(variable.getToken());
      case Group group -> new Bracket(pop(group.getArity()));
      case Function _ -> {
        if (stack.pop() instanceof Bracket arguments && stack.pop() instanceof Name function) {
          yield call(function.name(), arguments.terms());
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
        if (value == null && (columns.containsKey(name) || name.equals(RANDOM))) {
          throw new ExpressionException(
              "%s is a function. Give it its argument, as in %s(%s)."
                  .formatted(name, name, name.equals(RANDOM) ? "1" : "y"));
        }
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

  private Term call(String function, List<Term> arguments) throws ExpressionException {
    TableColumn column = columns.get(function);
    if (column == null && !function.equals(RANDOM)) {
      if (!isFunction(function)) {
        throw Operations.unknown(function, columns.keySet());
      }
      return apply(function, arguments);
    }
    Operations.requireArguments(function, 1, arguments.size());
    SpaceTimeFunction argument = arguments.getFirst().field;
    return switch (column) {
      case null -> random(arguments.getFirst());
      case TableColumn.Unusable(String reason) ->
          throw new ExpressionException("%s cannot be used. %s".formatted(function, reason));
      case TableColumn.Numbers(PiecewiseLinear table) -> {
        tables.put(function, table);
        yield term(TABLE, arguments, (x, y, z, t) -> table.at(argument.at(x, y, z, t)), table);
      }
    };
  }

  /** A number that varies is rounded by a term of its own, whose jumps a timeline then finds. */
  private static Term random(Term number) throws ExpressionException {
    if (number.field instanceof SpaceTimeFunction.Constant(double value)
        && !(Math.abs(value - Math.rint(value)) <= 1e-12 * Math.abs(value)
            && Math.abs(value) < 0x1p63)) {
      throw new ExpressionException(
          "random takes a whole number, which picks the noise, and not %s. Scale the noise by a factor, as in 0.01 * random(1)."
              .formatted(MessageFormats.number(value)));
    }
    Term whole = apply("round", List.of(number));
    return term(
        RANDOM,
        List.of(whole),
        (x, y, z, t) -> Noise.at(whole.field.at(x, y, z, t), x, y, z),
        null);
  }

  private static Term apply(String operation, List<Term> operands) throws ExpressionException {
    if (ORDERINGS.contains(operation) && ORDERINGS.contains(operands.getFirst().operation)) {
      throw new ExpressionException("comparisons do not chain. Write a < x && x < b.");
    }
    return term(
        operation,
        operands,
        Operations.apply(operation, operands.stream().map(Term::field).toList()),
        null);
  }

  private static Term term(
      String operation,
      List<Term> operands,
      SpaceTimeFunction field,
      @Nullable PiecewiseLinear table)
      throws ExpressionException {
    int depth = 1 + operands.stream().mapToInt(Term::depth).max().orElseThrow();
    if (depth > MAX_DEPTH) {
      throw new ExpressionException(
          "it is more than "
              + MAX_DEPTH
              + " operations deep. Group its terms, or name parts in [constants].");
    }
    SpaceTimeFunction result = field;
    if (!operation.equals(RANDOM)
        && operands.stream()
            .allMatch(operand -> operand.field instanceof SpaceTimeFunction.Constant)) {
      result = SpaceTimeFunction.constant(result.at(0, 0, 0, 0));
    }
    return new Term(
        result, operands.stream().anyMatch(Term::usesTime), depth, operation, operands, table);
  }
}
