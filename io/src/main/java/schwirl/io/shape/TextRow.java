package schwirl.io.shape;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import schwirl.io.Numeral;
import schwirl.io.Typography;

/**
 * A line of a table, split into fields by spaces, tabs, semicolons, bars or commas.
 *
 * @param line counted from 1
 * @param typed with its tabs and spaces at either end
 * @param numbers those that the line starts with
 */
record TextRow(int line, String typed, List<String> fields, List<Double> numbers) {
  private static final Pattern COMMENT =
      Pattern.compile("(?<=\\d[\\s,;]{0,80})(#|//|(?<!#DIV/0)!)(?![A-Z/0]+[!?]).*");
  private static final Pattern UNIT = Pattern.compile("(?<=\\p{L}) ?(\\([^)]*\\)|\\[[^]]*])");
  private static final Pattern WRAPPING = Pattern.compile("[\"')\\]],|,[\"'(\\[]|[\"'()\\[\\]]");
  private static final Pattern BRACKETED = Pattern.compile("\\(\\d*\\.?\\d+\\)");
  private static final Pattern GAP = Pattern.compile(",*[\\s;|][\\s;|,]*");
  private static final Pattern GAP_OR_COMMA = Pattern.compile("[\\s;|,]+");

  /** Fortran's fixed columns leave no room before a minus sign. */
  private static final Pattern ABUTTING = Pattern.compile("(?<=\\.\\d{1,20})(?=-\\d*\\.)");

  /** The lines of a text that hold anything. */
  static List<TextRow> all(String text) {
    List<String> lines = text.lines().toList();
    return IntStream.range(0, lines.size())
        .mapToObj(n -> of(n + 1, lines.get(n)))
        .filter(row -> !row.fields.isEmpty())
        .toList();
  }

  String text() {
    return typed.strip();
  }

  /** Less a remark that follows a number. */
  static String withoutComment(String text) {
    return COMMENT.matcher(text).replaceFirst("");
  }

  /** Less whatever is in brackets after a word. */
  static String withoutUnits(String text) {
    return UNIT.matcher(text).replaceAll("");
  }

  /** What programs write for a number that they lack. */
  static boolean isVoid(String field) {
    return field.matches("(?i)[-+]?(nan|inf|infinity)|#?n/?a|null|#.*[!?]");
  }

  /** A comma is a decimal comma where something else parts two numbers. */
  private static TextRow of(int line, String typed) {
    String text = Typography.plain(typed);
    String bare = withoutUnits(withoutComment(text.strip()));
    bare = ABUTTING.matcher(WRAPPING.matcher(bare).replaceAll(" ")).replaceAll(" ");
    TextRow spaced = of(line, text, GAP, bare);
    return spaced.fields.stream().filter(TextRow::isNumber).count() >= 2
        ? spaced
        : of(line, text, GAP_OR_COMMA, bare);
  }

  private static TextRow of(int line, String text, Pattern separator, String bare) {
    List<String> fields = separator.splitAsStream(bare).filter(field -> !field.isEmpty()).toList();
    return new TextRow(
        line,
        text,
        fields,
        fields.stream().takeWhile(TextRow::isNumber).map(TextRow::number).toList());
  }

  static boolean isNumber(String field) {
    return Double.isFinite(number(field));
  }

  /** NaN if it is none. */
  static double number(String field) {
    return Numeral.signed(field.replace(',', '.')).orElse(Double.NaN);
  }

  /** The place of the field that heads a coordinate, such as "x", "X/c" or "Points:0"; or -1. */
  int headingOf(String axis) {
    Pattern heading =
        Pattern.compile(
            "(?i)[#%%]*(points:%s|(pos(ition)?|coord\\w*?)?[-_.]?%s([-_/].*|c|coord.*)?)"
                .formatted("xyz".indexOf(axis), axis));
    List<String> headings = headings();
    for (int column = 0; column < headings.size(); column++) {
      if (heading.matcher(headings.get(column)).matches()) {
        return column;
      }
    }
    return -1;
  }

  /** The fields, less a sign that makes the line a comment. */
  List<String> headings() {
    return fields.stream().dropWhile(field -> field.matches("[#%!/]+")).toList();
  }

  /** A spreadsheet's error, such as #DIV/0!, is none. */
  boolean isComment() {
    return text().matches("([#%!]|//).*") && !fields.getFirst().matches("#[A-Z/0]+[!?]|#N/A");
  }

  /**
   * Printed tables bracket a value that is in doubt, and spreadsheets may bracket a negative one.
   */
  boolean hasBrackets() {
    return BRACKETED.matcher(typed).find();
  }

  /** Whether one coordinate is left out as in a printed table, by dots or dashes. */
  boolean hasBlank() {
    return fields.size() == 2 && numbers.size() == 1 && fields.getLast().matches("[-.…_*]+");
  }
}
