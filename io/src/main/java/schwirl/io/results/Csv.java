package schwirl.io.results;

import static schwirl.solver.physics.VariableLayout.DENSITY;
import static schwirl.solver.physics.VariableLayout.PRESSURE;
import static schwirl.solver.physics.VariableLayout.VELOCITY;

import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Comma-separated values, with digits that round-trip. */
public final class Csv {
  private Csv() {}

  static String header(List<String> names) {
    return names.stream().map(Csv::cell).collect(Collectors.joining(","));
  }

  /** A whole line of numbers. */
  static String row(DoubleStream numbers) {
    return numbers.mapToObj(Double::toString).collect(Collectors.joining(",", "", "\n"));
  }

  /**
   * At least one row, each by the names of the columns. A number that is not finite is left out.
   */
  public static String table(List<Map<String, Object>> rows) {
    return header(List.copyOf(rows.getFirst().keySet()))
        + "\n"
        + rows.stream()
            .map(
                row ->
                    row.values().stream()
                        .map(
                            value ->
                                switch (value) {
                                  case String text -> cell(text);
                                  case Double number when !Double.isFinite(number) -> "";
                                  default -> value.toString();
                                })
                        .collect(Collectors.joining(",", "", "\n")))
            .collect(Collectors.joining());
  }

  /** Quotes where needed, and keeps a spreadsheet from taking a name for a formula. */
  private static String cell(String name) {
    String text = name.matches("(?s)\\s*[-=+@].*") ? "'" + name : name;
    return text.matches("(?s).*[,;\"\r\n].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  /** The names of the primitive variables, in the order of {@link #primitives}. */
  static List<String> primitiveNames(int dimension) {
    return Stream.of(
            List.of("density"), List.of("u", "v", "w").subList(0, dimension), List.of("pressure"))
        .flatMap(List::stream)
        .toList();
  }

  /** Appends density, velocity and pressure, each after a comma. */
  static void primitives(StringBuilder row, IntToDoubleFunction primitive, int dimension) {
    row.append(',').append(primitive.applyAsDouble(DENSITY));
    for (int axis = 0; axis < dimension; axis++) {
      row.append(',').append(primitive.applyAsDouble(VELOCITY + axis));
    }
    row.append(',').append(primitive.applyAsDouble(PRESSURE));
  }
}
