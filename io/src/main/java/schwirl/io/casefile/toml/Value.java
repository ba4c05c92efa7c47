package schwirl.io.casefile.toml;

import java.util.List;
import java.util.Map;

/** A value of a TOML document that knows where it was written. */
public sealed interface Value {
  Origin origin();

  /** Text, a Long, a Double, a Boolean, or a date, which no key takes. */
  record Scalar(Object content, Origin origin) implements Value {}

  /** A list. */
  record Items(List<Value> items, Origin origin) implements Value {}

  /** A table, in the order written. */
  record Keys(Map<String, Value> keys, Origin origin) implements Value {}

  /** What a key that was not given holds; its origin is its table's. */
  record Absent(Origin origin) implements Value {}
}
