package schwirl.solver.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The blocks of a coarse matrix that one part of a finer matrix adds to. The rows and columns of
 * the coarse matrix belong to <em>aggregates</em> of finer unknowns, which have the same numbers in
 * all parts. The <em>entries</em> are the pairs of a row and a column, in the order of the rows.
 */
public final class CoarsePattern {
  private final long[] pairs;
  private final int[] aggregates;

  /** Takes what {@link #pair} has made, in any order and with repeats. */
  public CoarsePattern(LongStream pairs) {
    this.pairs = distinct(pairs.toArray());
    long[] both = new long[2 * this.pairs.length];
    Arrays.setAll(both, n -> n % 2 == 0 ? row(n / 2) : column(n / 2));
    aggregates = Arrays.stream(distinct(both)).mapToInt(number -> (int) number).toArray();
  }

  private static long[] distinct(long[] numbers) {
    Arrays.sort(numbers);
    return IntStream.range(0, numbers.length)
        .filter(n -> n == 0 || numbers[n] != numbers[n - 1])
        .mapToLong(n -> numbers[n])
        .toArray();
  }

  public static long pair(int row, int column) {
    return (long) row << Integer.SIZE | column;
  }

  public int entries() {
    return pairs.length;
  }

  public int row(int entry) {
    return (int) (pairs[entry] >> Integer.SIZE);
  }

  public int column(int entry) {
    return (int) pairs[entry];
  }

  /** Negative if there is no such entry. */
  public int entry(int row, int column) {
    return Arrays.binarySearch(pairs, pair(row, column));
  }

  /** How many aggregates it names, as rows or as columns. */
  public int slots() {
    return aggregates.length;
  }

  /** The place of an aggregate among those, which are in order. */
  public int slot(int aggregate) {
    return Arrays.binarySearch(aggregates, aggregate);
  }

  public int aggregate(int slot) {
    return aggregates[slot];
  }

  /** Whether an aggregate is among the rows. Every row has its diagonal entry. */
  public boolean hasRow(int aggregate) {
    return entry(aggregate, aggregate) >= 0;
  }
}
