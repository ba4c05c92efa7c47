package schwirl.solver.implicit;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Vector arithmetic on whole arrays that a grid has laid out. Each method's name ends in "Row" so
 * that the JIT compiles it as a kernel. The SIMD vectors are four wide on every machine, and sums
 * run in a fixed order, so the bits do not depend on the machine.
 */
public final class VectorOps {
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

  /** Aligns the loads. A grid's array has padding before this index and in its last six entries. */
  static final int START = 2;

  /** The entries of an array that no operation touches. */
  static final int PADDING = 8;

  private VectorOps() {}

  private static DoubleVector at(double[] values, int i) {
    return DoubleVector.fromArray(FOUR, values, i);
  }

  private static int end(double[] values) {
    return values.length - PADDING + START;
  }

  /** The sum of {@code a * b}. */
  public static double dotRow(double[] a, double[] b) {
    DoubleVector even = DoubleVector.zero(FOUR);
    DoubleVector odd = DoubleVector.zero(FOUR);
    for (int i = START, end = end(a); i < end; i += 8) {
      even = at(a, i).fma(at(b, i), even);
      odd = at(a, i + 4).fma(at(b, i + 4), odd);
    }
    DoubleVector sum = even.add(odd);
    return sum.lane(0) + sum.lane(1) + sum.lane(2) + sum.lane(3);
  }

  /** The sum of the squares of {@code a * b}. */
  static double squaresOfRow(double[] a, double[] b) {
    DoubleVector sum = DoubleVector.zero(FOUR);
    for (int i = START, end = end(a); i < end; i += 4) {
      DoubleVector product = at(a, i).mul(at(b, i));
      sum = product.fma(product, sum);
    }
    return sum.lane(0) + sum.lane(1) + sum.lane(2) + sum.lane(3);
  }

  /** {@code out = a + weight * b} */
  public static void addRow(double[] a, double weight, double[] b, double[] out) {
    DoubleVector weights = DoubleVector.broadcast(FOUR, weight);
    for (int i = START, end = end(a); i < end; i += 4) {
      at(b, i).fma(weights, at(a, i)).intoArray(out, i);
    }
  }

  /** {@code out = factor * a} */
  public static void scaleRow(double factor, double[] a, double[] out) {
    for (int i = START, end = end(a); i < end; i += 4) {
      at(a, i).mul(factor).intoArray(out, i);
    }
  }

  /** {@code out = a + weight * (b - c)} */
  static void addDifferenceToRow(double[] a, double weight, double[] b, double[] c, double[] out) {
    for (int i = START, end = end(a); i < end; i += 4) {
      at(b, i).sub(at(c, i)).mul(weight).add(at(a, i)).intoArray(out, i);
    }
  }

  /** {@code out = mask * a}, but 0 where the mask is 0, whatever {@code a} holds there. */
  static void multiplyRow(double[] mask, double[] a, double[] out) {
    for (int i = START, end = end(a); i < end; i += 4) {
      DoubleVector weight = at(mask, i);
      weight.blend(weight.mul(at(a, i)), DoubleVector.zero(FOUR).lt(weight)).intoArray(out, i);
    }
  }

  /** {@code out = weights * (u - start) - steps * rhs}, but 0 where the weights are 0. */
  static void residualRow(
      double[] weights, double[] u, double[] start, double[] steps, double[] rhs, double[] out) {
    for (int i = START, end = end(weights); i < end; i += 4) {
      DoubleVector weight = at(weights, i);
      DoubleVector residual =
          weight.mul(at(u, i).sub(at(start, i))).sub(at(steps, i).mul(at(rhs, i)));
      weight.blend(residual, DoubleVector.zero(FOUR).lt(weight)).intoArray(out, i);
    }
  }

  /** {@code out = weights * v - factor * steps * (out - rhs)}, but 0 where the weights are 0. */
  static void productRow(
      double[] weights, double[] v, double factor, double[] steps, double[] rhs, double[] out) {
    for (int i = START, end = end(weights); i < end; i += 4) {
      DoubleVector weight = at(weights, i);
      DoubleVector product =
          weight.mul(at(v, i)).sub(at(steps, i).mul(at(out, i).sub(at(rhs, i))).mul(factor));
      weight.blend(product, DoubleVector.zero(FOUR).lt(weight)).intoArray(out, i);
    }
  }
}
