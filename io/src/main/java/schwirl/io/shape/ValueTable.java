package schwirl.io.shape;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.shape.ShapeException;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.expression.PiecewiseLinear;
import schwirl.io.expression.TableColumn;

/**
 * Finds columns of values against an argument among the titles and notes of a text. A line that may
 * be a damaged row is refused, since skipping it would change the function.
 */
final class ValueTable {
  /** A row with its cells. */
  private record Row(TextRow text, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** The first column that is not empty, and the one after the last. */
    int first() {
      return (int) cells.stream().takeWhile(String::isEmpty).count();
    }

    int end() {
      return (int) cells.reversed().stream().dropWhile(String::isEmpty).count();
    }

    long numbers() {
      return cells.stream().filter(TextRow::isNumber).count();
    }

    LineException fault(String words) {
      return new LineException(text.line(), LineException.quoted(text.text()) + " " + words);
    }
  }

  private final Path file;
  private final Separator separator;
  private final Headings headings;
  private final List<Row> data = new ArrayList<>();
  private int argument;

  private ValueTable(List<TextRow> texts, Path file, Consumer<String> remarks)
      throws ShapeException {
    this.file = file;
    separator = Separator.of(texts);
    List<Row> rows = texts.stream().map(text -> new Row(text, separator.cells(text))).toList();
    int start = (int) rows.stream().takeWhile(row -> !startsData(row)).count();
    if (start == rows.size()) {
      throw new ShapeException(
          "no line starts with a number and holds another. Give an argument and its values on each line, under a line of headings.");
    }
    argument =
        rows.stream().filter(ValueTable::startsData).mapToInt(Row::first).min().orElseThrow();
    headings = Headings.of(texts.subList(0, start), separator, rows.get(start).cells.size());
    int end = rows.size();
    while (rows.get(end - 1).text.isComment()
        || !TextRow.isNumber(rows.get(end - 1).cell(argument))) {
      end--;
    }
    for (Row row : rows.subList(0, start)) {
      if (headings.line() > 0
          && row.text.line() > headings.line()
          && !row.text.isComment()
          && row.numbers() > 0
          && !Headings.areUnits(row.cells)) {
        throw notARow(row);
      }
    }
    for (Row row : rows.subList(start, end)) {
      if (!row.text.isComment()) {
        add(row);
      }
    }
    for (Row row : rows.subList(end, rows.size())) {
      checkFooter(row, remarks);
    }
  }

  /**
   * The columns after the argument's, by their headings, or else by their numbers from 1.
   *
   * @param remarks is told of what may be amiss, in words that follow "the file"
   */
  static Map<String, TableColumn> read(String text, Path file, Consumer<String> remarks)
      throws ShapeException {
    ValueTable table = new ValueTable(TextRow.all(text), file, remarks);
    table.checkDecimals(remarks);
    return table.columns();
  }

  private static boolean startsData(Row row) {
    return !row.text.isComment() && row.numbers() >= 2 && TextRow.isNumber(row.cell(row.first()));
  }

  private static LineException notARow(Row row) {
    return row.fault(
        "is not a row of the table. Give it a number in each column, or remove the line.");
  }

  private void add(Row row) throws LineException {
    if (!TextRow.isNumber(row.cell(argument))) {
      throw notARow(row);
    }
    int width =
        headings.line() > 0
            ? headings.names().size()
            : (data.isEmpty() ? row : data.getFirst()).cells.size();
    // Between spaces, nothing shows which cell is missing.
    if (row.end() > width || (row.end() < width && separator == Separator.SPACES)) {
      throw row.fault(
          "has %s, and the table has %s. Give every line the same columns, and part them with semicolons if decimals have commas."
              .formatted(
                  MessageFormats.count(row.end(), "cell"), MessageFormats.count(width, "column")));
    }
    data.add(row);
  }

  private void checkFooter(Row row, Consumer<String> remarks) throws LineException {
    if (row.text.isComment() || row.numbers() == 0) {
      return;
    }
    String first = row.cell(argument);
    if (first.isEmpty() || TextRow.isVoid(first) || first.matches(".{0,2}[.,]\\d.*|\\d.*")) {
      throw notARow(row);
    }
    if (row.cells.size() == data.getLast().cells.size()) {
      remarks.accept(
          "has words and a number, which are taken as a note, on line %s."
              .formatted(row.text.line()));
    }
  }

  private Optional<Row> firstWith(Predicate<String> test) {
    return data.stream()
        .filter(
            row -> row.cells.stream().anyMatch(cell -> test.test(cell) && TextRow.isNumber(cell)))
        .findFirst();
  }

  /** A sign that groups thousands must not pass for a decimal one. */
  private void checkDecimals(Consumer<String> remarks) throws LineException {
    Optional<Row> comma = firstWith(cell -> cell.contains(","));
    Optional<Row> point = firstWith(cell -> cell.contains("."));
    if (comma.isPresent() && point.isPresent()) {
      throw comma
          .get()
          .fault(
              "has a comma in a number, and line %s has a point. Use one decimal sign, and do not group thousands."
                  .formatted(point.get().text.line()));
    }
    if (comma.isPresent()
        && firstWith(cell -> cell.contains(",") && !cell.matches("[-+]?[1-9]\\d{0,2},\\d{3}"))
            .isEmpty()) {
      remarks.accept(
          "has commas that are taken as decimal ones, but may group thousands, as on line %s."
              .formatted(comma.get().text.line()));
    }
  }

  private double[] numbers(int column) {
    return data.stream().mapToDouble(row -> TextRow.number(row.cell(column))).toArray();
  }

  private Map<String, TableColumn> columns() throws ShapeException {
    if (data.size() < 2) {
      throw data.getFirst().fault("is the only row of numbers. Give two or more.");
    }
    double[] first = numbers(argument);
    // Data frames are saved with their rows' numbers, under no heading.
    if (headings.line() > 0
        && headings.of(argument).isEmpty()
        && IntStream.range(0, first.length).allMatch(n -> first[n] == first[0] + n)) {
      argument++;
      for (Row row : data) {
        if (!TextRow.isNumber(row.cell(argument))) {
          throw notARow(row);
        }
      }
    }
    sort();
    double[] arguments = numbers(argument);
    Map<String, TableColumn> columns = new LinkedHashMap<>();
    for (int column = argument + 1, end = data.stream().mapToInt(Row::end).max().orElseThrow();
        column < Math.max(end, headings.names().size());
        column++) {
      String heading = headings.of(column);
      if (!heading.isEmpty() || Arrays.stream(numbers(column)).anyMatch(Double::isFinite)) {
        String name = heading.isEmpty() ? String.valueOf(column + 1) : heading;
        columns.merge(
            name,
            column(arguments, column),
            (_, _) ->
                unusable(
                    new LineException(
                        headings.line(),
                        "two columns are headed %s. Give each its own heading.".formatted(name))));
      }
    }
    return columns;
  }

  /** Turns a falling table round. */
  private void sort() throws LineException {
    double[] given = numbers(argument);
    double direction = Math.signum(given[given.length - 1] - given[0]);
    for (int n = 1; n < given.length; n++) {
      if (direction == 0 || direction * (given[n] - given[n - 1]) < 0) {
        throw data.get(direction == 0 ? given.length - 1 : n)
            .fault("is out of order. Sort the rows by the first column, which is the argument.");
      }
    }
    if (direction < 0) {
      Collections.reverse(data);
    }
  }

  private TableColumn column(double[] arguments, int column) {
    double[] values = numbers(column);
    for (int n = 0; n < values.length; n++) {
      Row row = data.get(n);
      if (!Double.isFinite(values[n])) {
        return unusable(
            row.fault(
                row.cell(column).isEmpty()
                    ? "has no value in column %s. Give one, or remove the line."
                        .formatted(column + 1)
                    : "has %s in column %s, which is not a finite number. Give a plain one, or remove the line."
                        .formatted(LineException.quoted(row.cell(column)), column + 1)));
      }
      if (n > 1
          && arguments[n] == arguments[n - 2]
          && values[n - 1] != values[n]
          && values[n - 1] != values[n - 2]) {
        return unusable(
            row.fault("is the third row with this argument. Give one row, or two for a jump."));
      }
    }
    return new TableColumn.Numbers(new PiecewiseLinear(arguments, values));
  }

  private TableColumn unusable(LineException fault) {
    return new TableColumn.Unusable(LineException.describe(file, fault));
  }
}
