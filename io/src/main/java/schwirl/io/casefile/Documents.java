package schwirl.io.casefile;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;
import schwirl.io.InputException;

/** TOML text to values, and back. */
final class Documents {
  private static final int MAX_NESTING = 32;
  private static final int MOST_ERRORS = 10;

  private Documents() {}

  /** Parses a text. {@code origins} names the place of each line. */
  static Value.Keys parse(String text, IntFunction<Origin> origins) throws InputException {
    TomlParseResult document;
    try {
      document = Toml.parse(text);
    } catch (StackOverflowError _) {
      throw tooDeep(origins.apply(1));
    } catch (TomlParseError e) {
      throw new InputException(describe(e, origins));
    } catch (RuntimeException _) {
      // tomlj trips over a few broken documents before it has a place to report.
      throw new InputException(
          origins.apply(1) + ": this is not TOML. Check its quotes and brackets.");
    }
    if (document.hasErrors()) {
      throw new InputException(
          document.errors().stream()
              .limit(MOST_ERRORS)
              .map(e -> describe(e, origins))
              .collect(Collectors.joining("\n")));
    }
    return (Value.Keys) convert(document, origins.apply(1), origins, 0);
  }

  private static String describe(TomlParseError error, IntFunction<Origin> origins) {
    return "%s: not valid TOML at column %d: %s. Text and expressions need quotes, and decimals a point."
        .formatted(
            origins.apply(error.position().line()), error.position().column(), error.getMessage());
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
        items.add(
            convert(
                array.get(i), origins.apply(array.inputPositionOf(i).line()), origins, depth + 1));
      }
      return new Value.Items(items, origin);
    }
    return new Value.Scalar(content, origin);
  }

  /** A document that parses to the same values. */
  static String write(Value.Keys document) {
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
  static String inline(Value value) {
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

  static String quoted(String text) {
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
