package schwirl.io.results;

import com.fasterxml.jackson.core.io.NumberInput;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.io.file.AppendOnlyFile;

/**
 * Streams chosen columns of a CSV file of numbers. It parses no others and allocates nothing for a
 * row, so a file of any length takes constant memory. The header is skipped, as is any line that
 * lacks a number in a chosen column.
 */
public final class ColumnReader {
  /** Takes the rows in turn. */
  @FunctionalInterface
  public interface Visitor {
    /**
     * Returns false to stop.
     *
     * @param values in the order in which the columns were chosen; the next row overwrites them
     * @param end the offset in the file at which the next line starts
     */
    boolean visit(double[] values, long end);
  }

  /** No double needs as many characters. */
  private static final int LONGEST_NUMBER = 400;

  private final int[] columns;
  private final double[] values;
  private final int[] starts;
  private final char[] number = new char[LONGEST_NUMBER];

  /** Chooses at least one column, counted from 0. */
  public ColumnReader(int... columns) {
    this.columns = columns.clone();
    values = new double[columns.length];
    starts = new int[Arrays.stream(columns).max().orElseThrow() + 2];
  }

  /** Reads a file, if there is one, from the start of a line. */
  public void scan(Path file, long start, Visitor visitor) throws IOException {
    AppendOnlyFile.scanBytes(
        file,
        start,
        (bytes, from, to, end) -> !parse(bytes, from, to) || visitor.visit(values, end));
  }

  /**
   * The chosen columns, from the first row in which the first of them is at least {@code least}.
   */
  public List<double[]> read(Path file, double least) throws IOException {
    // A first pass counts the rows, as arrays that grew would take three times the memory.
    long[] start = {0};
    int[] count = {0};
    ColumnReader first = new ColumnReader(columns[0]);
    AppendOnlyFile.scanBytes(
        file,
        0,
        (bytes, from, to, end) -> {
          if (count[0] > 0 || (first.parse(bytes, from, to) && first.values[0] >= least)) {
            count[0]++;
          } else {
            start[0] = end;
          }
          return true;
        });
    List<double[]> read = Arrays.stream(columns).mapToObj(_ -> new double[count[0]]).toList();
    int[] filled = {0};
    if (count[0] > 0) {
      scan(
          file,
          start[0],
          (row, _) -> {
            for (int c = 0; c < row.length; c++) {
              read.get(c)[filled[0]] = row[c];
            }
            return ++filled[0] < count[0];
          });
    }
    return filled[0] == count[0]
        ? read
        : read.stream().map(column -> Arrays.copyOf(column, filled[0])).toList();
  }

  /** The first so many columns. */
  public static ColumnReader first(int count) {
    return new ColumnReader(IntStream.range(0, count).toArray());
  }

  /** A value of the line that was last parsed, by its place among the chosen columns. */
  double value(int chosen) {
    return values[chosen];
  }

  /** False for a line that is not a row. */
  boolean parse(byte[] bytes, int from, int to) {
    int found = 1;
    starts[0] = from;
    for (int at = from; at <= to && found < starts.length; at++) {
      if (at == to || bytes[at] == ',') {
        starts[found++] = at + 1;
      }
    }
    if (found < starts.length) {
      return false;
    }
    try {
      for (int c = 0; c < columns.length; c++) {
        int first = starts[columns[c]];
        int length = Math.min(LONGEST_NUMBER, starts[columns[c] + 1] - 1 - first);
        for (int n = 0; n < length; n++) {
          number[n] = (char) bytes[first + n];
        }
        values[c] = NumberInput.parseDouble(number, 0, length, true);
      }
      return true;
    } catch (NumberFormatException _) {
      return false;
    }
  }
}
