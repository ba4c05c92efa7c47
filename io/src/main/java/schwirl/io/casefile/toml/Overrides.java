package schwirl.io.casefile.toml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import schwirl.io.InputException;
import schwirl.io.Typography;

/** Applies {@code --set KEY=VALUE} to a document. */
public final class Overrides {
  /** Keys of which a case takes one, so that setting either removes the other. */
  private static final Map<String, String> RIVALS = Map.of("time.cfl", "step", "time.step", "cfl");

  private final Origin origin;
  private final String key;
  private final List<String> path;
  private final Value value;

  private Overrides(String setting) throws InputException {
    origin = new Origin("--set " + setting, 0);
    int equals = setting.indexOf('=');
    key = Typography.plain(setting.substring(0, Math.max(equals, 0))).strip();
    path = List.of(key.split("\\.", -1));
    if (path.contains("") || path.size() > 8) {
      throw new InputException(origin + ": write KEY=VALUE, such as time.end=5.");
    }
    value = parse(setting.substring(equals + 1).strip(), origin);
  }

  public static Value.Keys apply(Value.Keys document, List<String> settings) throws InputException {
    Value result = document;
    for (String setting : settings) {
      result = new Overrides(setting).set(result, 0);
    }
    return (Value.Keys) result;
  }

  /** A TOML value, or else bare text: a choice or an expression. */
  private static Value parse(String text, Origin origin) throws InputException {
    String line = "value = " + text;
    boolean bare = !Typography.plain(text).strip().matches("(?s)[\\[{\"'“”„«‘’‚].*");
    // Respelt, 007 would be a number even as a name. As text it serves for both.
    if (bare && !new StandardToml(line).text().equals(line)) {
      return new Value.Scalar(text, origin);
    }
    try {
      Map<String, Value> keys = Documents.parse(line, _ -> origin).keys();
      if (keys.size() == 1) {
        return keys.values().iterator().next();
      }
    } catch (InputException e) {
      if (text.matches("[\\[{\"].*")) {
        throw e;
      }
    }
    return new Value.Scalar(text, origin);
  }

  private Value set(Value old, int depth) throws InputException {
    if (depth == path.size()) {
      return value;
    }
    String name = path.get(depth);
    if (old instanceof Value.Items(List<Value> items, Origin at)) {
      List<Value> changed = new ArrayList<>(items);
      int index = indexOf(name, items);
      if (index >= 0) {
        changed.set(index, set(items.get(index), depth + 1));
      } else if (items.size() == 1 && !name.matches("\\d+")) {
        changed.set(0, set(items.getFirst(), depth));
      } else {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "%s: %s has no entry \"%s\". Give its name, or its place from 0 to %d.",
                origin,
                String.join(".", path.subList(0, depth)),
                name,
                items.size() - 1));
      }
      return new Value.Items(changed, at);
    }
    Map<String, Value> keys = new LinkedHashMap<>();
    if (old instanceof Value.Keys table) {
      keys.putAll(table.keys());
    } else if (old instanceof Value.Scalar(String _, _)
        && path.get(depth - 1).matches("[xyz]_m(in|ax)|surface")) {
      keys.put("type", old);
    } else if (!(old instanceof Value.Absent)) {
      throw new InputException(
          "%s: %s is not a table. Set it as a whole."
              .formatted(origin, String.join(".", path.subList(0, depth))));
    }
    if (depth == path.size() - 1 && RIVALS.containsKey(key)) {
      keys.remove(RIVALS.get(key));
    }
    keys.put(name, set(keys.getOrDefault(name, new Value.Absent(origin)), depth + 1));
    return new Value.Keys(keys, old.origin());
  }

  private static int indexOf(String name, List<Value> items) {
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i) instanceof Value.Keys table
          && table.keys().get("name") instanceof Value.Scalar given
          && given.content().equals(name)) {
        return i;
      }
    }
    return name.matches("\\d{1,9}") && Integer.parseInt(name) < items.size()
        ? Integer.parseInt(name)
        : -1;
  }
}
