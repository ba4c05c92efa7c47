package schwirl.decomposition.linear;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import schwirl.solver.implicit.VectorOps;

/**
 * This rank's parts of a vector. Each operation acts on one part, so that a solver can do several
 * while that part is in cache. The arrays have the padding that {@link VectorOps} needs.
 */
public final class DistributedVector {
  private final double[][] parts;

  /** A vector of zeros. */
  public DistributedVector(VectorSpace space) {
    this(space, space::newPart);
  }

  /** A view of existing arrays. */
  public DistributedVector(VectorSpace space, IntFunction<double[]> parts) {
    this.parts = IntStream.range(0, space.size()).mapToObj(parts).toArray(double[][]::new);
  }

  public double[] part(int part) {
    return parts[part];
  }

  public void clear(int part) {
    Arrays.fill(parts[part], 0);
  }

  void scale(int part, double factor) {
    VectorOps.scaleRow(factor, parts[part], parts[part]);
  }

  /** Adds {@code weight} times the same part of another vector. */
  void add(int part, double weight, DistributedVector other) {
    VectorOps.addRow(parts[part], weight, other.parts[part], parts[part]);
  }

  /** The sum of the products with the same part of another vector. */
  double dot(int part, DistributedVector other) {
    return VectorOps.dotRow(parts[part], other.parts[part]);
  }
}
