package schwirl.solver.sparse;

import static schwirl.solver.sparse.DenseBlocks.WIDTH;
import static schwirl.solver.sparse.DenseBlocks.load;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;

/**
 * Joins one part of a matrix A to the next coarser level. The prolongation P gives each unknown its
 * aggregate's value, and the restriction R takes weighted sums over each aggregate. The coarse
 * matrix is then Galerkin's, R A P.
 *
 * <p>It keeps {@code -A P}, since A itself is factorised in place. Each row of that has a
 * <em>link</em> for its own aggregate, which comes first, and one for each other that it touches.
 * Coarse vectors have the slots of a {@link CoarsePattern}.
 */
public final class Aggregation {
  private final DenseBlocks blocks;
  private final CoarsePattern pattern;
  private final int[] places;
  private final int[] starts;

  /** Where each link's aggregate lies in a coarse vector. */
  private final int[] columns;

  private final int[] entries;
  private final float[] links;
  private final float[] weights;
  private final float[] coarseMatrix;
  private final float[] restricted;
  private final float[] coarseSolution;

  /**
   * With weights of 1.
   *
   * @param places where each row lies in a fine vector
   * @param starts the first link of each row, and then the number of links
   * @param aggregates of each link
   */
  public Aggregation(
      DenseBlocks blocks, CoarsePattern pattern, int[] places, int[] starts, int[] aggregates) {
    this.blocks = blocks;
    this.pattern = pattern;
    this.places = places.clone();
    this.starts = starts.clone();
    columns = Arrays.stream(aggregates).map(to -> pattern.slot(to) * blocks.pitch()).toArray();
    entries = new int[aggregates.length];
    for (int row = 0; row < places.length; row++) {
      for (int link = starts[row]; link < starts[row + 1]; link++) {
        entries[link] = pattern.entry(aggregates[starts[row]], aggregates[link]);
      }
    }
    links = new float[Math.multiplyExact(aggregates.length, blocks.length())];
    weights = new float[places.length * blocks.pitch()];
    Arrays.fill(weights, 1);
    coarseMatrix = new float[pattern.entries() * blocks.length()];
    restricted = new float[pattern.slots() * blocks.pitch()];
    coarseSolution = restricted.clone();
  }

  public CoarsePattern pattern() {
    return pattern;
  }

  /** The weight of each equation of each row, which the caller may set. */
  public float[] weights() {
    return weights;
  }

  /** This part's terms of {@code -R A P}, by the pattern's entries. */
  public float[] coarseMatrix() {
    return coarseMatrix;
  }

  /** This part's terms of the last vector that was restricted. */
  public float[] restricted() {
    return restricted;
  }

  /** The caller puts the solution of the coarse system here. */
  public float[] coarseSolution() {
    return coarseSolution;
  }

  int start(int row) {
    return starts[row];
  }

  /** The blocks of {@code -A P}, by links. */
  float[] links() {
    return links;
  }

  /** Finds the coarse matrix from the links and the weights. */
  void coarsen() {
    Arrays.fill(coarseMatrix, 0);
    for (int row = 0; row < places.length; row++) {
      coarsenRow(row);
    }
  }

  private void coarsenRow(int row) {
    int pitch = blocks.pitch();
    int length = blocks.length();
    for (int link = starts[row]; link < starts[row + 1]; link++) {
      int from = link * length;
      int to = entries[link] * length;
      for (int top = 0; top < pitch; top += WIDTH) {
        FloatVector weight = load(weights, row * pitch + top);
        for (int n = top; n < length; n += pitch) {
          load(links, from + n)
              .fma(weight, load(coarseMatrix, to + n))
              .intoArray(coarseMatrix, to + n);
        }
      }
    }
  }

  /** Sets {@link #restricted} to {@code R b}. */
  public void restrict(float[] b) {
    Arrays.fill(restricted, 0);
    for (int top = 0; top < blocks.pitch(); top += WIDTH) {
      restrictRow(b, top);
    }
  }

  private void restrictRow(float[] b, int top) {
    for (int row = 0; row < places.length; row++) {
      int to = columns[starts[row]] + top;
      load(b, places[row] + top)
          .fma(load(weights, row * blocks.pitch() + top), load(restricted, to))
          .intoArray(restricted, to);
    }
  }

  /** Subtracts {@code A P} times the coarse solution from a vector. */
  public void subtractProduct(float[] b) {
    for (int top = 0; top < blocks.pitch(); top += WIDTH) {
      subtractProductRow(b, top);
    }
  }

  private void subtractProductRow(float[] b, int top) {
    int length = blocks.length();
    for (int row = 0; row < places.length; row++) {
      FloatVector sum = load(b, places[row] + top);
      for (int link = starts[row]; link < starts[row + 1]; link++) {
        sum = sum.add(blocks.times(links, link * length + top, coarseSolution, columns[link]));
      }
      sum.intoArray(b, places[row] + top);
    }
  }

  /** Adds P times the coarse solution to a vector. */
  public void prolong(float[] x) {
    for (int top = 0; top < blocks.pitch(); top += WIDTH) {
      prolongRow(x, top);
    }
  }

  private void prolongRow(float[] x, int top) {
    for (int row = 0; row < places.length; row++) {
      load(x, places[row] + top)
          .add(load(coarseSolution, columns[starts[row]] + top))
          .intoArray(x, places[row] + top);
    }
  }
}
