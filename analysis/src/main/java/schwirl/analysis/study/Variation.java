package schwirl.analysis.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.Typography;
import schwirl.io.casefile.toml.CaseKeys;

/**
 * A key of a case and the values that a study gives it.
 *
 * @param values as they were typed
 */
public record Variation(String key, List<String> values) {
  private static final int MOST_COMBINATIONS = 10_000;

  /** Reads settings of the form {@code KEY=A,B}. */
  public static List<Variation> parse(List<String> settings) throws InputException {
    List<Variation> variations = new ArrayList<>();
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      List<String> values = split(setting.substring(equals + 1));
      if (equals < 1 || values.stream().anyMatch(String::isEmpty)) {
        throw new InputException(
            "--vary %s: write KEY=A,B, such as constants.re=60,80,100 or scheme.flux=hllc,roe."
                .formatted(setting));
      }
      String key = Typography.plain(setting.substring(0, equals)).strip();
      if (variations.stream().anyMatch(earlier -> earlier.key.equals(key))) {
        throw new InputException(
            "--vary names %s twice. Give all its values in one list.".formatted(key));
      }
      variations.add(new Variation(key, values));
    }
    checkCount(variations);
    return variations;
  }

  /** Refuses more combinations than a study may have runs. */
  public static void checkCount(List<Variation> variations) throws InputException {
    double combinations =
        variations.stream().mapToDouble(each -> each.values.size()).reduce(1, (a, b) -> a * b);
    if (combinations > MOST_COMBINATIONS) {
      throw new InputException(
          "--vary gives %s combinations, and a study may have %s. Give fewer values."
              .formatted(
                  MessageFormats.number(combinations),
                  MessageFormats.count(MOST_COMBINATIONS, "run")));
    }
  }

  /** A comma within brackets or quotes belongs to its value. */
  private static List<String> split(String list) {
    List<String> values = new ArrayList<>();
    int start = 0;
    int depth = 0;
    char quote = 0;
    for (int at = 0; at < list.length(); at++) {
      char letter = list.charAt(at);
      boolean opensValue = depth > 0 || list.substring(start, at).isBlank();
      if (quote != 0) {
        quote = letter == quote ? 0 : quote;
      } else if (opensValue && (letter == '"' || letter == '\'')) {
        quote = letter;
      } else if ("([{".indexOf(letter) >= 0) {
        depth++;
      } else if (")]}".indexOf(letter) >= 0) {
        depth--;
      } else if (letter == ',' && depth <= 0) {
        values.add(list.substring(start, at).strip());
        start = at + 1;
      }
    }
    values.add(list.substring(start).strip());
    return values;
  }

  /** Each combination of values, with those of the last key changing fastest. */
  public static List<List<String>> combinations(List<Variation> variations) {
    List<List<String>> all = List.of(List.of());
    for (Variation variation : variations) {
      all =
          all.stream()
              .flatMap(
                  start ->
                      variation.values.stream()
                          .map(value -> Stream.concat(start.stream(), Stream.of(value)).toList()))
              .toList();
    }
    return all;
  }

  /** The overrides that give the keys one combination of values. */
  public static List<String> settings(List<Variation> variations, List<String> values) {
    return IntStream.range(0, values.size())
        .mapToObj(n -> variations.get(n).key + "=" + values.get(n))
        .toList();
  }

  /** The number that a value stands for; NaN for a word or a list. */
  public static double number(String value) {
    return CaseKeys.number(value, Map.of()).orElse(Double.NaN);
  }

  /** Whether every value is a number. */
  public boolean numeric() {
    return values.stream().allMatch(value -> Double.isFinite(number(value)));
  }

  /** The key as a reader would call it: a constant goes by its name alone. */
  public String shortKey() {
    return key.replaceFirst("^constants\\.", "");
  }

  /** The same with each value once, however it is spelt. */
  public Variation distinct() {
    List<String> kept = new ArrayList<>();
    for (String value : values) {
      if (kept.stream().noneMatch(earlier -> same(earlier, value))) {
        kept.add(value);
      }
    }
    return new Variation(key, kept);
  }

  /** With more values. Those that it has keep their spelling, and so the names of their runs. */
  public Variation with(List<String> more) {
    Variation all =
        new Variation(key, Stream.concat(values.stream(), more.stream()).toList()).distinct();
    return all.values.size() > values.size() && all.numeric() ? all.sorted() : all;
  }

  /** In rising order of the numbers. */
  public Variation sorted() {
    return new Variation(
        key, values.stream().sorted(Comparator.comparingDouble(Variation::number)).toList());
  }

  private static boolean same(String first, String second) {
    return first.equals(second) || number(first) == number(second);
  }
}
