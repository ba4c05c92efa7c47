package schwirl.io.casefile.toml;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import schwirl.io.Spelling;

/** A table of the case, which remembers the keys that it was asked for. */
public final class Table {
  private final Entry entry;
  private final Map<String, Value> keys;
  private final Set<String> asked = new LinkedHashSet<>();

  public Table(Entry entry, Map<String, Value> keys) {
    this.entry = entry;
    this.keys = keys;
  }

  /** The table as a whole. */
  public Entry entry() {
    return entry;
  }

  public List<String> keys() {
    return List.copyOf(keys.keySet());
  }

  /** The value of a key, which may be absent. */
  public Entry get(String key) {
    asked.add(key);
    return entry.child(key, keys.getOrDefault(key, new Value.Absent(entry.origin())));
  }

  /** Accepts all keys, for use where a fault hides which of them are known. */
  public void acceptAllKeys() {
    asked.addAll(keys.keySet());
  }

  void rejectUnknownKeys() {
    String where = entry.name().isEmpty() ? "" : " in [" + entry.name() + "]";
    keys.forEach(
        (key, value) -> {
          if (!asked.contains(key)) {
            entry
                .child(key, value)
                .fault(
                    "unknown key %s%s. %s"
                        .formatted(
                            Entry.brief(Documents.quoted(key)), where, Spelling.hint(key, asked)));
          }
        });
  }
}
