package schwirl.app.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import schwirl.app.Runs;

/** Reads the tables of studies as a user's script would. */
final class StudyTables {
  private StudyTables() {}

  /** Each row, by the names of the columns in their order. */
  static List<Map<String, String>> rows(Path file) {
    List<List<String>> lines =
        Runs.read(file)
            .lines()
            .map(line -> List.of(line.split(",(?=([^\"]*+\"[^\"]*+\")*+[^\"]*+$)", -1)))
            .toList();
    List<Map<String, String>> rows = new ArrayList<>();
    for (List<String> cells : lines.subList(1, lines.size())) {
      assertThat(cells).hasSameSizeAs(lines.getFirst());
      Map<String, String> row = new LinkedHashMap<>();
      for (int n = 0; n < cells.size(); n++) {
        row.put(lines.getFirst().get(n), cells.get(n).replaceAll("^\"|\"$", ""));
      }
      rows.add(row);
    }
    return rows;
  }

  static List<String> column(Path file, String name) {
    return rows(file).stream().map(row -> row.get(name)).toList();
  }

  /** The row of a result in a grid study. */
  static Map<String, String> result(Path study, String quantity) {
    return rows(study.resolve("convergence.csv")).stream()
        .filter(row -> quantity.equals(row.get("quantity")))
        .findFirst()
        .orElseThrow();
  }

  static double number(Map<String, String> row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
