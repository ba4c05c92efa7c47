package schwirl.io.shape;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The names of a table's columns, which lie somewhere among the titles, units and rules above it.
 *
 * @param line 0 if the table has none
 * @param names without units, and fit for an expression; empty for a column that has none
 */
record Headings(int line, List<String> names) {
  private static final Pattern UNIT_IN_HEADING =
      Pattern.compile("\\(.*\\)|\\[.*]|\\{.*}|(\\s/\\s|,|\\sin\\s).*");
  private static final Pattern UNIT =
      Pattern.compile(
          "|[-1%]|[(\\[].*|[°º].*|deg|rad|ft|in|psi|atm|sec|[kMcmµμun]?(m|s|g|K|Pa|bar|N|J|W|Hz)([/^*·. ].*|[23²³])?|(1|ft)/.*");

  /**
   * Finds them.
   *
   * @param above the rows before the first of numbers
   * @param width the cells of that row
   */
  static Headings of(List<TextRow> above, Separator separator, int width) {
    Headings found = new Headings(0, List.of());
    for (TextRow row : above.reversed()) {
      List<String> cells = cells(row, separator, width);
      List<String> names = cells.stream().map(Headings::name).toList();
      long words =
          cells.stream().filter(cell -> !TextRow.isNumber(cell) && !name(cell).isEmpty()).count();
      boolean fits = separator != Separator.SPACES || names.size() == width;
      if (words >= 2 && fits && (found.line == 0 || names.size() == found.names.size())) {
        found = new Headings(row.line(), names);
        // Bare units may be the headings themselves, or lie under them.
        if (!areUnits(cells)) {
          break;
        }
      } else if (found.line > 0) {
        break;
      }
    }
    return found;
  }

  /** Columns that are set out with spaces may have single spaces in their headings. */
  private static List<String> cells(TextRow row, Separator separator, int width) {
    List<String> cells = separator.cells(row);
    return separator != Separator.SPACES || cells.size() == width
        ? cells
        : List.of(row.text().replaceFirst("^[#%!/\\s]+", "").split("\\s{2,}|\t|\"\\s\"", -1));
  }

  static boolean areUnits(List<String> cells) {
    return cells.stream().allMatch(UNIT.asMatchPredicate());
  }

  private static String name(String cell) {
    return UNIT_IN_HEADING
        .matcher(Normalizer.normalize(cell, Normalizer.Form.NFC))
        .replaceAll("")
        .replaceAll("[^\\p{L}\\p{Nd}]+", "_")
        .replaceAll("^_|_$", "");
  }

  /** Empty if a column has none. */
  String of(int column) {
    return column < names.size() ? names.get(column) : "";
  }
}
