package schwirl.solver.sparse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.solver.grid.Box;
import schwirl.solver.grid.Side;

/** The {@link Aggregation} of the cells that a subdomain owns in a {@link BlockMatrix}. */
public final class CellAggregation {
  /** Gives the aggregate of an owned cell. */
  @FunctionalInterface
  public interface Aggregates {
    int of(int i, int j, int k);
  }

  /**
   * A cell's face at an interface, or a part of it.
   *
   * @param cell its {@link Box#offsetOf place} among the owned cells
   * @param aggregate the one beyond the face
   * @param share of the face
   */
  public record Contact(int cell, Side side, int aggregate, float share) {}

  private final BlockMatrix matrix;
  private final Box owned;
  private final Side[] sides;
  private final Aggregation aggregation;

  /** In the order of their cells, whose last links they are. */
  private final Contact[] contacts;

  /** For each cell, a bit for each side where the neighbour is owned and in the same aggregate. */
  private final byte[] joined;

  /** The same where it is owned and in another. */
  private final byte[] apart;

  public CellAggregation(
      BlockMatrix matrix,
      Box owned,
      CoarsePattern pattern,
      Aggregates aggregates,
      List<Contact> contacts) {
    this.matrix = matrix;
    this.owned = owned;
    this.contacts =
        contacts.stream().sorted(Comparator.comparingInt(Contact::cell)).toArray(Contact[]::new);
    sides = Side.all(matrix.dimension()).toArray(Side[]::new);
    int rows = Math.toIntExact(owned.cells());
    joined = new byte[rows];
    apart = new byte[rows];
    int[] places = new int[rows];
    int[] starts = new int[rows + 1];
    IntStream.Builder linked = IntStream.builder();
    int[] nextContact = {0};
    owned.forEach(
        (i, j, k) -> {
          int row = owned.offsetOf(i, j, k);
          int own = aggregates.of(i, j, k);
          int first = nextContact[0];
          places[row] = matrix.place(matrix.index(i, j, k));
          linked.add(own);
          for (int s = 0; s < sides.length; s++) {
            Box next = Box.cell(i, j, k).beyond(sides[s], 1);
            if (owned.contains(next.x0(), next.y0(), next.z0())) {
              int other = aggregates.of(next.x0(), next.y0(), next.z0());
              (other == own ? joined : apart)[row] |= (byte) (1 << s);
              if (other != own) {
                linked.add(other);
              }
            }
          }
          while (isContactOf(row, nextContact[0])) {
            linked.add(this.contacts[nextContact[0]++].aggregate);
          }
          starts[row + 1] = starts[row] + 1 + Integer.bitCount(apart[row]) + nextContact[0] - first;
        });
    aggregation =
        new Aggregation(matrix.blocks(), pattern, places, starts, linked.build().toArray());
  }

  private boolean isContactOf(int row, int contact) {
    return contact < contacts.length && contacts[contact].cell == row;
  }

  public Aggregation aggregation() {
    return aggregation;
  }

  /** Takes the matrix as it is now, not yet factorised, and finds its terms of the coarse one. */
  public void coarsen() {
    Arrays.fill(aggregation.links(), 0);
    for (int k = 0, contact = 0; k < owned.z1(); k++) {
      for (int j = 0; j < owned.y1(); j++) {
        contact = linkRow(owned.offsetOf(0, j, k), matrix.index(0, j, k), contact);
      }
    }
    aggregation.coarsen();
  }

  /** For a row of cells. Takes its first contact, and returns that of the next. */
  private int linkRow(int firstRow, int firstCell, int firstContact) {
    DenseBlocks blocks = matrix.blocks();
    int length = blocks.length();
    float[] links = aggregation.links();
    int contact = firstContact;
    for (int i = 0; i < owned.x1(); i++) {
      int row = firstRow + i;
      int from = (firstCell + i) * length;
      int own = aggregation.start(row) * length;
      int next = own + length;
      blocks.add(-1, matrix.diagonal(), from, links, own);
      for (int s = 0; s < sides.length; s++) {
        if ((joined[row] >> s & 1) != 0) {
          blocks.add(1, matrix.beside(sides[s]), from, links, own);
        } else if ((apart[row] >> s & 1) != 0) {
          System.arraycopy(matrix.beside(sides[s]), from, links, next, length);
          next += length;
        }
      }
      for (; isContactOf(row, contact); contact++, next += length) {
        blocks.add(
            contacts[contact].share, matrix.beside(contacts[contact].side), from, links, next);
      }
    }
    return contact;
  }
}
