package schwirl.decomposition.linear;

import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/**
 * How vectors are split into parts, and how loops and sums run over those parts. This rank's parts
 * are numbered from 0.
 *
 * <p>The inner product is the mean of the products of all unknowns. A norm is therefore a root mean
 * square, and a tolerance means the same on any mesh.
 */
public interface VectorSpace {
  /** Computes what one part adds to each of several sums. It may also change that part. */
  @FunctionalInterface
  interface Terms {
    void set(int part, double[] terms);
  }

  /** The number of parts on this rank. */
  int size();

  /** An array of zeros for one part of a vector. */
  double[] newPart(int part);

  /** Calls an action with the number of each part, perhaps on several threads. */
  void forEach(IntConsumer action);

  /**
   * Several sums over the parts of all ranks, each divided by the number of unknowns. They take one
   * pass and one reduction together.
   */
  double[] means(int count, Terms terms);

  /** The root mean square, from each part's sum of squares. */
  default double norm(IntToDoubleFunction squares) {
    return Math.sqrt(means(1, (part, terms) -> terms[0] = squares.applyAsDouble(part))[0]);
  }
}
