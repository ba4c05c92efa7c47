package schwirl.io.casefile.toml;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import schwirl.io.InputException;
import schwirl.io.expression.Expression;
import schwirl.io.expression.ExpressionException;
import schwirl.solver.physics.SpaceTimeFunction;

/**
 * What a case says, unchecked, so that it is known without building its mesh.
 *
 * @param values by the dotted keys that {@code --set} takes, in the order written. A text has no
 *     quotes, and a number has one spelling.
 */
public record CaseKeys(Map<String, String> values) {
  /** A pattern for a plain number. */
  public static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

  private static final String CONSTANTS = "constants.";

  public static CaseKeys of(CaseText text, List<String> overrides) throws InputException {
    Map<String, String> values = new LinkedHashMap<>();
    flatten(
        "",
        Overrides.apply(
            Documents.parse(text.text(), line -> new Origin(text.source(), line)), overrides),
        values);
    return new CaseKeys(values);
  }

  /** A number with all its digits, and with no point if it is whole. */
  public static String plain(double number) {
    return Math.abs(number) < 1e15 && (number == 0 || Math.abs(number) >= 1e-6)
        ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
        : Double.toString(number).replace(".0E", "e").replace('E', 'e');
  }

  private static void flatten(String key, Value value, Map<String, String> values) {
    String prefix = key.isEmpty() ? "" : key + ".";
    switch (value) {
      case Value.Keys table ->
          table.keys().forEach((name, inner) -> flatten(prefix + name, inner, values));
      case Value.Items(List<Value> items, _)
          when !items.isEmpty() && items.stream().allMatch(Value.Keys.class::isInstance) -> {
        for (int n = 0; n < items.size(); n++) {
          String name =
              ((Value.Keys) items.get(n)).keys().get("name") instanceof Value.Scalar given
                  ? given.content().toString()
                  : String.valueOf(n);
          flatten(prefix + name, items.get(n), values);
        }
      }
      default -> values.put(key, written(value));
    }
  }

  private static String written(Value value) {
    return switch (value) {
      case Value.Scalar(String text, _) -> text;
      case Value.Scalar(Number number, _) -> plain(number.doubleValue());
      case Value.Items list ->
          list.items().stream().map(CaseKeys::written).collect(Collectors.joining(", ", "[", "]"));
      default -> Documents.inline(value);
    };
  }

  /** The keys that not all of some cases give alike. */
  public static List<String> differing(List<CaseKeys> cases) {
    return cases.stream()
        .flatMap(each -> each.values.keySet().stream())
        .distinct()
        .filter(
            key ->
                cases.stream()
                        .map(each -> Optional.ofNullable(each.values.get(key)))
                        .distinct()
                        .count()
                    > 1)
        .toList();
  }

  /** The values of the constants, but for any that has a fault. */
  public Map<String, Double> constants() {
    Map<String, Double> constants = new LinkedHashMap<>();
    values.forEach(
        (key, text) -> {
          if (key.startsWith(CONSTANTS)) {
            number(text, constants)
                .ifPresent(number -> constants.put(key.substring(CONSTANTS.length()), number));
          }
        });
    return constants;
  }

  /** The value of a number, or of an expression of some constants. */
  public static OptionalDouble number(String text, Map<String, Double> constants) {
    try {
      return new Expression(text, constants).field()
              instanceof SpaceTimeFunction.Constant(double number)
          ? OptionalDouble.of(number)
          : OptionalDouble.empty();
    } catch (ExpressionException _) {
      return OptionalDouble.empty();
    }
  }
}
