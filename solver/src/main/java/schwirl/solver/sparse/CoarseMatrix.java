package schwirl.solver.sparse;

import static schwirl.solver.sparse.DenseBlocks.WIDTH;
import static schwirl.solver.sparse.DenseBlocks.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import jdk.incubator.vector.FloatVector;

/**
 * One part of the matrix A of a coarse level, stored by the entries of a {@link CoarsePattern}, and
 * negated. Its vectors have the pattern's slots. It is factorised in place as a {@link
 * BlockFactorisation} does it, but without the columns that belong to other parts.
 */
public final class CoarseMatrix {
  /**
   * The diagonal is raised by this share. A closed steady flow leaves its mass open, so the matrix
   * would otherwise be singular to single precision.
   */
  private static final float SHIFT = 1e-4f;

  /** See {@link FactorisationKind#RELAXED_LU}. */
  private static final float RELAXATION = 0.3f;

  private final DenseBlocks blocks;
  private final CoarsePattern pattern;
  private final float[] values;

  /** The first entry of each slot's row, and then the number of entries. */
  private final int[] starts;

  /** The diagonal entry of each slot's row; negative if the row is another part's. */
  private final int[] diagonals;

  /** The slot of each entry's column. */
  private final int[] columns;

  private final int[] rows;
  private final float[] pivot;
  private final float[] scratch;

  /** The link of the next level that each entry adds to. */
  private int[] linkOf = {};

  public CoarseMatrix(DenseBlocks blocks, CoarsePattern pattern) {
    this.blocks = blocks;
    this.pattern = pattern;
    values = new float[pattern.entries() * blocks.length()];
    starts = new int[pattern.slots() + 1];
    columns = new int[pattern.entries()];
    for (int entry = 0; entry < columns.length; entry++) {
      columns[entry] = pattern.slot(pattern.column(entry));
      starts[pattern.slot(pattern.row(entry)) + 1]++;
    }
    for (int slot = 0; slot < pattern.slots(); slot++) {
      starts[slot + 1] += starts[slot];
    }
    diagonals =
        IntStream.range(0, pattern.slots())
            .map(pattern::aggregate)
            .map(row -> pattern.entry(row, row))
            .toArray();
    rows = IntStream.range(0, diagonals.length).filter(slot -> diagonals[slot] >= 0).toArray();
    pivot = new float[blocks.length()];
    scratch = new float[blocks.length()];
  }

  /** The blocks of {@code -A}, for the caller to set. */
  public float[] values() {
    return values;
  }

  public float[] newVector() {
    return new float[pattern.slots() * blocks.pitch()];
  }

  /** Joins it to the next level, in which {@code parent} gives the aggregate of each of its own. */
  public Aggregation aggregate(CoarsePattern coarser, IntUnaryOperator parent) {
    linkOf = new int[columns.length];
    IntStream.Builder all = IntStream.builder();
    int[] linkStarts = new int[rows.length + 1];
    for (int n = 0; n < rows.length; n++) {
      List<Integer> linked =
          new ArrayList<>(List.of(parent.applyAsInt(pattern.aggregate(rows[n]))));
      for (int entry = starts[rows[n]]; entry < starts[rows[n] + 1]; entry++) {
        int other = parent.applyAsInt(pattern.column(entry));
        if (!linked.contains(other)) {
          linked.add(other);
        }
        linkOf[entry] = linkStarts[n] + linked.indexOf(other);
      }
      linked.forEach(all::add);
      linkStarts[n + 1] = linkStarts[n] + linked.size();
    }
    int[] places = Arrays.stream(rows).map(row -> row * blocks.pitch()).toArray();
    return new Aggregation(blocks, coarser, places, linkStarts, all.build().toArray());
  }

  /** Finds its terms of the next level's matrix, in what {@link #aggregate} returned. */
  public void coarsen(Aggregation aggregation) {
    Arrays.fill(aggregation.links(), 0);
    linkRow(aggregation.links());
    aggregation.coarsen();
  }

  private void linkRow(float[] links) {
    for (int entry = 0; entry < linkOf.length; entry++) {
      blocks.add(1, values, entry * blocks.length(), links, linkOf[entry] * blocks.length());
    }
  }

  /** Replaces the values by their factors. */
  public void factorise() {
    for (int row : rows) {
      factoriseRow(row);
    }
  }

  private void factoriseRow(int row) {
    int length = blocks.length();
    Arrays.fill(pivot, 0);
    blocks.add(-1, values, diagonals[row] * length, pivot, 0);
    for (int v = 0; v < blocks.size(); v++) {
      // An aggregate inside a body has no equations.
      int at = blocks.offset(v, v);
      pivot[at] = pivot[at] == 0 ? 1 : pivot[at] + SHIFT * Math.abs(pivot[at]);
    }
    for (int entry = starts[row]; entry < diagonals[row]; entry++) {
      int lower = columns[entry];
      if (diagonals[lower] >= 0) {
        Arrays.fill(scratch, 0);
        for (int upper = diagonals[lower] + 1; upper < starts[lower + 1]; upper++) {
          float share = columns[upper] == row ? 1 : diagonals[columns[upper]] < 0 ? 0 : RELAXATION;
          blocks.add(share, values, upper * length, scratch, 0);
        }
        blocks.subtractProductRow(values, entry * length, scratch, 0, pivot);
      }
    }
    blocks.invertRow(pivot, values, diagonals[row] * length);
    for (int entry = starts[row]; entry < starts[row + 1]; entry++) {
      if (entry != diagonals[row]) {
        blocks.premultiplyRow(values, diagonals[row] * length, values, entry * length, scratch);
      }
    }
  }

  /** Sets {@code x = M^-1 b}. The slots of x that belong to other parts must hold zeros. */
  public void solve(float[] b, float[] x) {
    forwardRow(b, x);
    backwardRow(x);
  }

  private void forwardRow(float[] b, float[] y) {
    int pitch = blocks.pitch();
    int length = blocks.length();
    for (int row : rows) {
      for (int top = 0; top < pitch; top += WIDTH) {
        FloatVector sum = blocks.times(values, diagonals[row] * length + top, b, row * pitch);
        for (int entry = starts[row]; entry < diagonals[row]; entry++) {
          sum = sum.add(blocks.times(values, entry * length + top, y, columns[entry] * pitch));
        }
        sum.intoArray(y, row * pitch + top);
      }
    }
  }

  private void backwardRow(float[] x) {
    int pitch = blocks.pitch();
    int length = blocks.length();
    for (int n = rows.length - 1; n >= 0; n--) {
      int row = rows[n];
      for (int top = 0; top < pitch; top += WIDTH) {
        FloatVector sum = load(x, row * pitch + top);
        for (int entry = starts[row + 1] - 1; entry > diagonals[row]; entry--) {
          sum = sum.add(blocks.times(values, entry * length + top, x, columns[entry] * pitch));
        }
        sum.intoArray(x, row * pitch + top);
      }
    }
  }
}
