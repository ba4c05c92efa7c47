package schwirl.io.casefile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.Documents;
import schwirl.io.casefile.toml.Origin;
import schwirl.io.casefile.toml.Value;
import schwirl.io.expression.Expression;
import schwirl.io.expression.ExpressionException;
import schwirl.io.expression.TableColumn;
import schwirl.solver.physics.SpaceTimeFunction;

/** Finds where two cases describe different flows, whatever their comments, order and spelling. */
public final class CaseDifference {
  private static final List<String> TABLES =
      List.of("[boundary]", "[[patch]]", "[[solid]]", "[source]", "[[sponge]]");

  private final Value.Keys document;
  private final Map<String, Double> constants = new HashMap<>();

  private final Map<String, TableColumn> columns;

  private CaseDifference(Case setup) throws InputException {
    columns = setup.columns();
    document = Documents.parse(setup.text(), line -> new Origin(setup.title(), line));
    if (document.keys().get("constants") instanceof Value.Keys table) {
      table
          .keys()
          .forEach(
              (name, value) -> {
                if (meaning(value) instanceof Double number) {
                  constants.put(name, number);
                }
              });
    }
  }

  /**
   * The headings of the tables that set other physics, or other scales for the forces. A constant
   * or a table of values counts where it is used. The scheme, the steps and the output do not
   * count.
   */
  public static List<String> inPhysics(Case before, Case after) throws InputException {
    if (before.text().equals(after.text())) {
      return List.of();
    }
    List<String> changed = new ArrayList<>();
    if (!before.gas().equals(after.gas())) {
      changed.add("[gas]");
    }
    CaseDifference first = new CaseDifference(before);
    CaseDifference second = new CaseDifference(after);
    TABLES.stream()
        .filter(heading -> !first.table(heading).equals(second.table(heading)))
        .forEach(changed::add);
    if (before.forces().unit() != after.forces().unit()
        || before.forces().angle() != after.forces().angle()
        || !before.forces().momentAbout().equals(after.forces().momentAbout())
        || (before.forces().momentAbout().isPresent()
            && before.forces().momentUnit() != after.forces().momentUnit())
        || before.ambientPressure() != after.ambientPressure()) {
      changed.add("[forces]");
    }
    return changed;
  }

  private Object table(String heading) {
    Value table = document.keys().get(heading.replaceAll("[\\[\\]]", ""));
    Object meaning = table == null ? Map.of() : meaning(table);
    return meaning.equals(List.of()) ? Map.of() : meaning;
  }

  /** Equal for two values that say the same. */
  private Object meaning(Value value) {
    return switch (value) {
      case Value.Keys table -> {
        Map<String, Object> keys = new TreeMap<>();
        table.keys().forEach((key, inner) -> keys.put(key, meaning(inner)));
        yield keys.size() == 1 ? keys.getOrDefault("type", keys) : keys;
      }
      case Value.Items list -> list.items().stream().map(this::meaning).toList();
      // Adding zero turns -0 into 0.
      case Value.Scalar(Number number, _) -> number.doubleValue() + 0.0;
      case Value.Scalar(String text, _) -> meaning(text);
      case Value.Scalar scalar -> scalar.content();
      case Value.Absent _ -> Map.of();
    };
  }

  private Object meaning(String text) {
    try {
      Expression expression = new Expression(text, constants, columns);
      if (expression.field() instanceof SpaceTimeFunction.Constant(double number)) {
        return number + 0.0;
      }
      Map<String, Double> used = new TreeMap<>(constants);
      used.keySet().retainAll(expression.names());
      return List.of(text.replaceAll("\\s", ""), used, expression.tables());
    } catch (ExpressionException _) {
      // A word, such as the type of a boundary.
      return text;
    }
  }
}
