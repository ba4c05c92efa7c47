package schwirl.io.casefile.toml;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import org.tomlj.TomlVersion;
import schwirl.io.InputException;

/** TOML text to values, and back. */
public final class Documents {
  private static final int MAX_NESTING = 32;
  private static final int MOST_ERRORS = 10;
  private static final int LONGEST_MESSAGE = 200;
  private static final TomlParseOptions OPTIONS =
      TomlParseOptions.sourceless().withVersion(TomlVersion.V1_1_0);

  private Documents() {}

  /** Parses a text as people type it. {@code origins} names the place of each line. */
  public static Value.Keys parse(String typed, IntFunction<Origin> origins) throws InputException {
    StandardToml standard = new StandardToml(typed);
    TomlParseResult document = Toml.parse(standard.compact(), OPTIONS);
    if (!document.hasErrors()) {
      return convert(document, line -> origins.apply(standard.lineOf(line)));
    }
    if (document.errors().stream().allMatch(error -> says(error, "cannot be extended"))) {
      Optional<Value.Keys> joined = joinHeadings(standard, origins);
      if (joined.isPresent()) {
        return joined.get();
      }
    }
    List<String> typedLines = List.of(typed.split("\n", -1));
    List<String> lines = List.of(standard.text().split("\n", -1));
    Map<Integer, String> faults = new TreeMap<>();
    for (TomlParseError error : document.errors()) {
      int line = standard.lineOf(error.position().line());
      if (says(error, "too deep")) {
        throw tooDeep(origins.apply(line));
      }
      if (faults.size() < MOST_ERRORS) {
        faults.putIfAbsent(
            line,
            origins.apply(line)
                + ": "
                + describe(error, lines.get(line - 1), typedLines.get(line - 1)));
      }
    }
    throw new InputException(String.join("\n", faults.values()));
  }

  private static boolean says(TomlParseError error, String words) {
    return String.valueOf(error.getMessage()).contains(words);
  }

  /** The parser's column is the user's only in a line that was not respelt. */
  private static String describe(TomlParseError error, String line, String typedLine) {
    int column = error.position().column();
    String message = String.valueOf(error.getMessage());
    return "not valid TOML%s: %s. %s"
        .formatted(
            line.equals(typedLine) ? " at column " + column : "",
            message.length() > LONGEST_MESSAGE ? Entry.brief(message) : message,
            SyntaxAdvice.on(line, column, message));
  }

  /**
   * Lets a heading such as {@code [gas.viscosity]} add a table to {@code gas = { ... }}. TOML
   * forbids that, but stored runs may hold it.
   */
  private static Optional<Value.Keys> joinHeadings(
      StandardToml standard, IntFunction<Origin> origins) throws InputException {
    String head = standard.text().substring(0, standard.firstHeading());
    TomlParseResult inline = Toml.parse(head, OPTIONS);
    TomlParseResult headed =
        Toml.parse(
            head.replaceAll("[^\n]", "") + standard.text().substring(head.length()), OPTIONS);
    return inline.hasErrors() || headed.hasErrors()
        ? Optional.empty()
        : join(convert(inline, origins), convert(headed, origins));
  }

  /** Empty if both give the same key. */
  private static Optional<Value.Keys> join(Value first, Value second) {
    if (!(first instanceof Value.Keys old && second instanceof Value.Keys added)) {
      return Optional.empty();
    }
    Map<String, Value> keys = new LinkedHashMap<>(old.keys());
    for (Map.Entry<String, Value> pair : added.keys().entrySet()) {
      Value before = keys.putIfAbsent(pair.getKey(), pair.getValue());
      if (before != null) {
        Optional<Value.Keys> both = join(before, pair.getValue());
        if (both.isEmpty()) {
          return both;
        }
        keys.put(pair.getKey(), both.get());
      }
    }
    return Optional.of(new Value.Keys(keys, old.origin()));
  }

  private static Value.Keys convert(TomlTable document, IntFunction<Origin> origins)
      throws InputException {
    return (Value.Keys) convert(document, origins.apply(1), origins, 0);
  }

  private static InputException tooDeep(Origin origin) {
    return new InputException(
        origin + ": lists and tables may nest at most " + MAX_NESTING + " deep.");
  }

  private static Value convert(
      Object content, Origin origin, IntFunction<Origin> origins, int depth) throws InputException {
    if (depth > MAX_NESTING) {
      throw tooDeep(origin);
    }
    if (content instanceof TomlTable table) {
      Map<String, Value> keys = new LinkedHashMap<>();
      for (Map.Entry<String, Object> entry : table.entrySet()) {
        TomlPosition at = table.inputPositionOf(List.of(entry.getKey()));
        keys.put(
            entry.getKey(),
            convert(
                entry.getValue(),
                at == null ? origin : origins.apply(at.line()),
                origins,
                depth + 1));
      }
      return new Value.Keys(keys, origin);
    }
    if (content instanceof TomlArray array) {
      List<Value> items = new ArrayList<>();
      for (int i = 0; i < array.size(); i++) {
        TomlPosition at = array.inputPositionOf(i);
        items.add(
            convert(
                array.get(i), at == null ? origin : origins.apply(at.line()), origins, depth + 1));
      }
      return new Value.Items(items, origin);
    }
    return new Value.Scalar(content, origin);
  }

  /** A document that parses to the same values. */
  public static String write(Value.Keys document) {
    StringBuilder plain = new StringBuilder();
    StringBuilder tables = new StringBuilder();
    document
        .keys()
        .forEach(
            (key, value) -> {
              switch (value) {
                case Value.Keys table -> tables.append(section("[" + key(key) + "]", table));
                case Value.Items(List<Value> items, _)
                    when !items.isEmpty()
                        && items.stream().allMatch(Value.Keys.class::isInstance) ->
                    items.forEach(
                        item -> tables.append(section("[[" + key(key) + "]]", (Value.Keys) item)));
                default -> plain.append(key(key)).append(" = ").append(inline(value)).append('\n');
              }
            });
    return plain.append(tables).toString().stripLeading();
  }

  private static String section(String heading, Value.Keys table) {
    return pairs(table)
        .map(pair -> pair + "\n")
        .collect(Collectors.joining("", "\n" + heading + "\n", ""));
  }

  private static Stream<String> pairs(Value.Keys table) {
    return table.keys().entrySet().stream()
        .map(pair -> key(pair.getKey()) + " = " + inline(pair.getValue()));
  }

  /** A value as it would be written on one line. */
  public static String inline(Value value) {
    return switch (value) {
      case Value.Keys table -> pairs(table).collect(Collectors.joining(", ", "{ ", " }"));
      case Value.Items list ->
          list.items().stream().map(Documents::inline).collect(Collectors.joining(", ", "[", "]"));
      case Value.Scalar(String text, _) -> quoted(text);
      case Value.Scalar(Double number, _) when number.isInfinite() -> number > 0 ? "inf" : "-inf";
      case Value.Scalar(Double number, _) -> number.toString().toLowerCase(Locale.ROOT);
      case Value.Scalar scalar -> scalar.content().toString();
      case Value.Absent _ -> "nothing";
    };
  }

  private static String key(String key) {
    return key.matches("[\\w-]+") ? key : quoted(key);
  }

  public static String quoted(String text) {
    StringBuilder out = new StringBuilder("\"");
    text.codePoints()
        .forEach(
            c -> {
              if (Character.isISOControl(c)) {
                out.append("\\u").append(HexFormat.of().toHexDigits((char) c));
              } else {
                out.append(c == '"' || c == '\\' ? "\\" : "").appendCodePoint(c);
              }
            });
    return out.append('"').toString();
  }
}
