package schwirl.io.casefile.toml;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.Spelling;
import schwirl.io.Typography;
import schwirl.io.expression.Expression;
import schwirl.io.expression.ExpressionException;
import schwirl.solver.grid.Point;
import schwirl.solver.physics.SpaceTimeFunction;

/**
 * A value under its name, to be read as a type. On a fault each method notes it and gives a
 * stand-in.
 */
public final class Entry {
  private static final int BRIEF = 80;

  private final CaseErrors errors;
  private final String name;
  private final Value value;

  /** Whether the table around this entry is itself at fault, so that more faults would be noise. */
  private final boolean muted;

  public Entry(CaseErrors errors, String name, Value value, boolean muted) {
    this.errors = errors;
    this.name = name;
    this.value = value;
    this.muted = muted;
  }

  Entry child(String key, Value content) {
    return new Entry(errors, name.isEmpty() ? key : name + "." + key, content, muted);
  }

  public String name() {
    return name;
  }

  public Origin origin() {
    return value.origin();
  }

  public boolean given() {
    return !(value instanceof Value.Absent);
  }

  public boolean isList() {
    return value instanceof Value.Items;
  }

  public boolean isTable() {
    return value instanceof Value.Keys;
  }

  /** Whether this is the given word, in any letter case. */
  public boolean is(String word) {
    return value instanceof Value.Scalar(String text, _) && plain(text).equalsIgnoreCase(word);
  }

  private static String plain(String text) {
    return Typography.plain(text).strip();
  }

  /** If this is a text with an ending, the same without it. */
  public Optional<Entry> withoutEnding(String ending) {
    return value instanceof Value.Scalar(String text, Origin at) && plain(text).endsWith(ending)
        ? Optional.of(
            new Entry(
                errors,
                name,
                new Value.Scalar(text.substring(0, text.lastIndexOf(ending)), at),
                muted))
        : Optional.empty();
  }

  public void fault(String message) {
    if (muted) {
      errors.standIn();
    } else {
      errors.fault(origin(), message);
    }
  }

  public void notice(String message) {
    errors.notices().add(origin() + ": " + message);
  }

  /** A notice that bears on the results, and so is kept in their summary, which names no path. */
  public void doubt(String message) {
    notice(message);
    errors.doubts().add(message);
  }

  /** Notes that the value is absent or is not what is {@code wanted}. */
  public void expected(String wanted) {
    fault(
        given()
            ? "%s must be %s, not %s.".formatted(name, wanted, shown())
            : "%s is missing. Give %s.".formatted(name, wanted));
  }

  private String shown() {
    return brief(Documents.inline(value));
  }

  static String brief(String text) {
    return text.length() <= BRIEF ? text : text.substring(0, BRIEF) + "...";
  }

  /** A table; an absent one is empty. */
  public Table table() {
    if (value instanceof Value.Keys given) {
      Table table = new Table(this, given.keys());
      errors.opened(table);
      return table;
    }
    if (given()) {
      expected("a table of keys");
    }
    return new Table(new Entry(errors, name, value, muted || given()), Map.of());
  }

  /** The items of a list. Any other value is a list of one, and an absent one is empty. */
  public List<Entry> items() {
    if (value instanceof Value.Items list) {
      return list.items().stream().map(item -> new Entry(errors, name, item, muted)).toList();
    }
    return given() ? List.of(this) : List.of();
  }

  public List<Table> tables() {
    return items().stream().map(Entry::table).toList();
  }

  /** Two numbers in rising order; empty after a fault. */
  public Optional<List<Double>> interval(boolean mayBeEqual) {
    String wanted = "a range [from, to] with from " + (mayBeEqual ? "at most" : "below") + " to";
    Optional<List<Double>> ends =
        errors.ifValid(() -> items(2, wanted).stream().map(end -> end.number(Range.ANY)).toList());
    Optional<List<Double>> ordered =
        ends.filter(
            pair ->
                mayBeEqual ? pair.getFirst() <= pair.getLast() : pair.getFirst() < pair.getLast());
    if (ends.isPresent() && ordered.isEmpty()) {
      expected(wanted);
    }
    return ordered;
  }

  /** Exactly {@code count} items. */
  public List<Entry> items(int count, String wanted) {
    if (items().size() == count) {
      return items();
    }
    expected(wanted);
    return Collections.nCopies(count, new Entry(errors, name, new Value.Absent(origin()), true));
  }

  /** One item for each axis. */
  public List<Entry> vector(int dimension) {
    return items(
        dimension, "a list of " + MessageFormats.count(dimension, "value") + ", one for each axis");
  }

  /** A number for each axis. Adding zero turns -0 into 0, so that equal points compare so. */
  public Point point(int dimension, Range range) {
    List<Entry> parts = vector(dimension);
    return Point.of(axis -> axis < dimension ? parts.get(axis).number(range) + 0.0 : 0);
  }

  /** The value as a case file would have it, but a text without its quotes. */
  public String written() {
    return value instanceof Value.Scalar(String text, _) ? plain(text) : Documents.inline(value);
  }

  /**
   * An expression, followed by the values of the constants that it uses, and a mark of each table.
   */
  public String formula() {
    Map<String, Object> used = new TreeMap<>(errors.constants());
    try {
      Expression expression = new Expression(written(), errors.constants(), errors.columns());
      used.keySet().retainAll(expression.names());
      expression
          .tables()
          .forEach(
              (function, table) ->
                  used.put(function + "()", "table " + Integer.toHexString(table.hashCode())));
    } catch (ExpressionException _) {
      used.clear();
    }
    return written() + (used.isEmpty() ? "" : " with " + used);
  }

  public String text(String otherwise) {
    if (value instanceof Value.Scalar(String text, _)) {
      return text;
    }
    if (given()) {
      expected("text in quotes");
    }
    return otherwise;
  }

  public boolean flag(boolean otherwise) {
    if (value instanceof Value.Scalar(Boolean flag, _)) {
      return flag;
    }
    if (is("true") || is("false")) {
      return is("true");
    }
    if (given()) {
      expected("true or false");
    }
    return otherwise;
  }

  /** One of a list, named in any letter case. */
  public <T> Optional<T> choice(List<T> choices, Function<T, String> key) {
    List<String> keys = choices.stream().map(key).toList();
    Optional<T> chosen = choices.stream().filter(choice -> is(key.apply(choice))).findFirst();
    if (chosen.isEmpty() && value instanceof Value.Scalar(String text, _)) {
      fault("unknown %s %s. %s".formatted(name, shown(), Spelling.hint(plain(text), keys)));
    } else if (chosen.isEmpty()) {
      expected("one of " + keys.stream().map(Documents::quoted).collect(Collectors.joining(", ")));
    }
    return chosen;
  }

  /** One of some constants; the first is the default. */
  public <T> T choiceOrFirst(T[] choices, Function<T, String> key) {
    return given() ? choice(List.of(choices), key).orElse(choices[0]) : choices[0];
  }

  public double number(Range range, double otherwise) {
    return given() ? number(range) : otherwise;
  }

  public double number(Range range) {
    if (field(range) instanceof SpaceTimeFunction.Constant constant) {
      return constant.value();
    }
    fault(
        "%s cannot depend on x, y, z or t, as %s does. Use numbers and constants."
            .formatted(name, shown()));
    return range.standIn();
  }

  /** Empty after a fault. */
  public Optional<Double> validNumber(Range range) {
    return errors.ifValid(() -> number(range));
  }

  public long whole(long least, long most) {
    return Math.round(number(Range.whole(least, most)));
  }

  /** A function of place and time. The range is checked here only if it is constant. */
  public SpaceTimeFunction field(Range range) {
    Optional<SpaceTimeFunction> field =
        switch (value) {
          case Value.Scalar(Number number, _) ->
              Optional.of(SpaceTimeFunction.constant(number.doubleValue()));
          case Value.Scalar(String text, _) -> parse(text);
          default -> {
            expected(range.words());
            yield Optional.empty();
          }
        };
    if (field.isPresent()
        && field.get() instanceof SpaceTimeFunction.Constant(double number)
        && !range.holds(number)) {
      boolean worked = value instanceof Value.Scalar(String _, _);
      fault(
          "%s must be %s, not %s%s."
              .formatted(
                  name,
                  range.words(),
                  shown(),
                  worked ? ", which is " + MessageFormats.number(number) : ""));
      field = Optional.empty();
    }
    return field.orElse(SpaceTimeFunction.constant(range.standIn()));
  }

  private Optional<SpaceTimeFunction> parse(String text) {
    try {
      Expression expression = new Expression(text, errors.constants(), errors.columns());
      errors.usedNames().addAll(expression.names());
      if (expression.names().stream()
          .noneMatch(used -> errors.constants().getOrDefault(used, 0.0).isNaN())) {
        return Optional.of(expression.field());
      }
      errors.standIn();
    } catch (ExpressionException e) {
      if (errors.faultyTables().stream().anyMatch(text::contains)) {
        errors.standIn();
      } else {
        fault("%s = %s is not a valid expression: %s".formatted(name, shown(), e.getMessage()));
      }
    }
    return Optional.empty();
  }
}
