package schwirl.analysis.page;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table for the screen. */
public final class TextTable {
  private TextTable() {}

  /** Its rows as lines, with the columns aligned. */
  public static String aligned(List<List<String>> table) {
    int[] widths =
        IntStream.range(0, table.getFirst().size())
            .map(
                column ->
                    table.stream().mapToInt(row -> row.get(column).length()).max().orElseThrow())
            .toArray();
    return table.stream()
        .map(
            row ->
                IntStream.range(0, widths.length)
                        .mapToObj(
                            column ->
                                row.get(column)
                                    + " ".repeat(widths[column] + 2 - row.get(column).length()))
                        .collect(Collectors.joining())
                        .stripTrailing()
                    + "\n")
        .collect(Collectors.joining());
  }
}
