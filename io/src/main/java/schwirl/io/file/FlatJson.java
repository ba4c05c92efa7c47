package schwirl.io.file;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The texts and numbers of a JSON file, each under its key with dots between the parts, such as
 * {@code seconds.total}, in the order of the file.
 */
public record FlatJson(Map<String, String> values) {
  public static FlatJson read(Path file) throws IOException {
    Map<String, String> values = new LinkedHashMap<>();
    try {
      Json.read(file)
          .forEach(
              (pointer, value) ->
                  values.put(
                      pointer
                          .replaceFirst("^/", "")
                          .replace('/', '.')
                          .replace("~1", "/")
                          .replace("~0", "~"),
                      value));
    } catch (JsonProcessingException e) {
      throw new IOException(
          file + " is damaged: " + e.getOriginalMessage().lines().findFirst().orElse("") + ".", e);
    }
    return new FlatJson(values);
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** Empty if there is none. */
  public String text(String key) {
    return values.getOrDefault(key, "");
  }

  /** NaN if there is none. */
  public double number(String key) {
    return text(key).matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")
        ? Double.parseDouble(text(key))
        : Double.NaN;
  }

  /** The items of a list of texts or numbers. */
  public List<String> list(String key) {
    return IntStream.iterate(0, n -> has(key + "." + n), n -> n + 1)
        .mapToObj(n -> text(key + "." + n))
        .toList();
  }
}
