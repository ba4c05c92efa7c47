package schwirl.io.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What parts the cells of a table. Unlike a row's {@link TextRow#fields}, its cells may be empty or
 * hold spaces, so that each stays under its heading.
 */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  BAR('|'),
  COMMA(','),
  SPACES(' ');

  /** The choice is made from so many rows that hold numbers. */
  private static final int SAMPLE = 200;

  private final char sign;

  Separator(char sign) {
    this.sign = sign;
  }

  /** The one that makes most rows of numbers alone, or else most with two; the first of equals. */
  static Separator of(List<TextRow> rows) {
    List<TextRow> sample =
        rows.stream()
            .filter(row -> !row.isComment() && row.fields().stream().anyMatch(TextRow::isNumber))
            .limit(SAMPLE)
            .toList();
    return Arrays.stream(values())
        .min(Comparator.comparingInt(separator -> -separator.score(sample)))
        .orElseThrow();
  }

  private int score(List<TextRow> rows) {
    int score = 0;
    for (TextRow row : rows) {
      List<String> cells = cells(row).stream().filter(cell -> !cell.isEmpty()).toList();
      long numbers = cells.stream().filter(TextRow::isNumber).count();
      score += numbers < 2 ? 0 : numbers == cells.size() ? 3 : 2;
    }
    return score;
  }

  /** Without their quotes and the spaces around them. */
  List<String> cells(TextRow row) {

    String text =
        TextRow.withoutComment(row.typed())
            .replaceFirst("^\\s*([#%!]+|//)(?![A-Z/0]+[!?]|N/A)", "");
    if (this == SPACES) {
      return Pattern.compile("\\s+")
          .splitAsStream(TextRow.withoutUnits(text).strip())
          .map(Separator::unquoted)
          .toList();
    }
    List<String> cells = new ArrayList<>();
    boolean quoted = false;
    int start = 0;
    for (int n = 0; n <= text.length(); n++) {
      if (n == text.length() || (text.charAt(n) == sign && !quoted)) {
        cells.add(unquoted(text.substring(start, n).strip()));
        start = n + 1;
      } else if (text.charAt(n) == '"') {
        quoted = !quoted;
      }
    }
    return cells;
  }

  /** Spreadsheets may also put an equals sign or an apostrophe before a number. */
  private static String unquoted(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && "\"'=“‘".indexOf(cell.charAt(from)) >= 0) {
      from++;
    }
    while (from < to && "\"”’".indexOf(cell.charAt(to - 1)) >= 0) {
      to--;
    }
    boolean paired = from > 0 && from < to && cell.charAt(to - 1) == '\'';
    return cell.substring(from, paired ? to - 1 : to).strip();
  }
}
