package schwirl.io.shape;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import schwirl.decomposition.geometry.shape.ShapeException;
import schwirl.decomposition.text.MessageFormats;
import schwirl.solver.grid.Point;

/**
 * Finds the points among the titles, headings and prose of a text. A line that may be a damaged
 * point is refused, since skipping it would change the body.
 */
final class PointTable {
  /** A point with its line. */
  record Entry(int line, Point point) {}

  private final List<TextRow> rows;
  private final List<TextRow> data = new ArrayList<>();

  /** The columns of x and y, as a heading names them; empty if none does. */
  private List<Integer> named = List.of();

  private int width;

  private PointTable(List<TextRow> rows) {
    this.rows = rows;
  }

  /** Tells {@code remarks} of the rows that it skips. */
  static List<Entry> read(String text, Consumer<String> remarks) throws ShapeException {

    PointTable table =
        new PointTable(
            TextRow.all(text).stream()
                // Airfoil plotters add these curves after the outline.
                .takeWhile(
                    row -> row.line() < 4 || !row.text().matches("(?i)(camber|chord) line,*"))
                .toList());
    table.findData();
    table.checkOthers(remarks);
    return table.entries();
  }

  private void findData() throws ShapeException {
    for (TextRow row : rows) {
      if (isData(row)) {
        data.add(row);
      } else if (data.isEmpty() && row.headingOf("x") >= 0) {
        int second = row.headingOf("y") >= 0 ? row.headingOf("y") : row.headingOf("z");
        named = second < 0 ? List.of() : List.of(row.headingOf("x"), second);
        width = row.headings().size();
      }
    }
    // The format of MSES and XFOIL may give the four sides of a grid before the points.
    if (data.size() > 1 && data.get(0).numbers().size() >= 4 && data.get(1).numbers().size() == 2) {
      data.removeFirst();
    }
    if (data.isEmpty()) {
      throw new ShapeException("no line holds a point. Give x and y on each line.");
    }
  }

  private boolean fitsHeading(TextRow row) {
    return !named.isEmpty()
        && row.fields().size() == width
        && named.stream().allMatch(column -> TextRow.isNumber(row.fields().get(column)));
  }

  /** Before the first point, whole numbers with words after them are a title. */
  private boolean isData(TextRow row) {
    return fitsHeading(row)
        || (row.numbers().size() >= 2
            && (row.numbers().size() == row.fields().size()
                || !data.isEmpty()
                || hasFraction(row.fields().getFirst())));
  }

  private static boolean hasFraction(String field) {
    return field.matches("[-+]?\\d*[.,]\\d+([eEdD][-+]?\\d+)?");
  }

  private void checkOthers(Consumer<String> remarks) throws LineException {
    int next = 0;
    List<TextRow> others = new ArrayList<>();
    for (TextRow row : rows) {
      if (next < data.size() && data.get(next).line() == row.line()) {
        next++;
      } else if (!row.isComment()) {
        others.add(row);
      }
    }
    for (TextRow row : others) {
      if (!row.hasBlank() && isDamagedPoint(row)) {
        throw new LineException(
            row.line(),
            "%s is not a point. Give two numbers, x and y, or remove the line.%s"
                .formatted(
                    LineException.quoted(row.text()),
                    row.line() == rows.getLast().line() ? " The file may be cut short." : ""));
      }
    }
    remark(others, TextRow::hasBlank, "no y, so that the point is left out", remarks);
    remark(
        others,
        this::resemblesPoint,
        "words and a number, which are taken as a title or note",
        remarks);
    remark(
        data, TextRow::hasBrackets, "a number in brackets, whose sign is left as it is", remarks);
  }

  private static void remark(
      List<TextRow> among, Predicate<TextRow> odd, String what, Consumer<String> remarks) {
    List<TextRow> found = among.stream().filter(odd).toList();
    if (!found.isEmpty()) {
      remarks.accept(
          "has %s, on line %s%s."
              .formatted(
                  what,
                  found.getFirst().line(),
                  found.size() > 1 ? " and " + (found.size() - 1) + " more" : ""));
    }
  }

  private boolean isDamagedPoint(TextRow row) {
    boolean fits = row.fields().size() <= data.getFirst().fields().size();
    if (row.line() > data.getFirst().line() && row.line() < data.getLast().line()) {
      return !row.numbers().isEmpty()
          || row.fields().stream()
              .anyMatch(
                  field ->
                      TextRow.isVoid(field)
                          || hasFraction(field)
                          || (fits && TextRow.isNumber(field)));
    }
    String first = row.fields().getFirst();
    return fits
        && (hasFraction(first)
            || (row.line() > data.getLast().line() && row.numbers().size() == row.fields().size())
            || ((TextRow.isVoid(first) || first.matches(".{0,2}[.,]\\d.*"))
                && TextRow.isNumber(row.fields().getLast())));
  }

  /** Whether a line next to the points might be meant as one. */
  private boolean resemblesPoint(TextRow row) {
    return (row.line() == data.getFirst().line() - 1 || row.line() == data.getLast().line() + 1)
        && row.fields().size() <= data.getFirst().fields().size() + 1
        && hasFraction(row.fields().getLast());
  }

  private List<Entry> entries() throws LineException {
    if (data.stream().allMatch(this::fitsHeading)) {
      return entries(named);
    }
    int columns = data.get(data.size() / 2).numbers().size();
    for (TextRow row : data) {
      if (row.numbers().size() != columns) {
        throw new LineException(
            row.line(),
            "%s has %s, where another line has %s. Give every point the same columns."
                .formatted(
                    LineException.quoted(row.text()),
                    MessageFormats.count(row.numbers().size(), "number"),
                    columns));
      }
    }
    if (!named.isEmpty() && columns == width + 1 && counts(0)) {
      return entries(named.stream().map(column -> column + 1).toList());
    }
    List<Integer> varying = new ArrayList<>(IntStream.range(0, columns).boxed().toList());
    for (int column = columns - 1; column >= 0 && varying.size() > 2; column--) {
      if (isConstant(column) || (column <= 1 && counts(column))) {
        varying.remove(Integer.valueOf(column));
      }
    }
    if (varying.size() != 2) {
      throw new LineException(
          data.getFirst().line(),
          "there are %s, and no heading says which are x and y. Keep those two, or head them so."
              .formatted(MessageFormats.count(columns, "column")));
    }
    return entries(varying);
  }

  private boolean isConstant(int column) {
    double first = data.getFirst().numbers().get(column);
    return data.stream().allMatch(row -> row.numbers().get(column) == first);
  }

  /** Whether a column numbers the rows. */
  private boolean counts(int column) {
    double first = data.getFirst().numbers().get(column);
    return IntStream.range(0, data.size())
        .allMatch(n -> data.get(n).numbers().get(column) == first + n);
  }

  private List<Entry> entries(List<Integer> columns) {
    return data.stream()
        .map(
            row ->
                new Entry(
                    row.line(),
                    Point.of(
                        axis ->
                            axis < 2 ? TextRow.number(row.fields().get(columns.get(axis))) : 0)))
        .toList();
  }
}
