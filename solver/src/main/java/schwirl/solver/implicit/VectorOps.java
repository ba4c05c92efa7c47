package schwirl.solver.implicit;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Arithmetic on whole arrays that a grid has laid out. The vectors are four wide on every machine,
 * and a sum has eight fixed slots, so the bits do not depend on the machine.
 */
public final class VectorOps {
  private static final VectorSpecies<Double> FOUR = DoubleVector.SPECIES_256;

  /** Aligns the vectors. A grid uses neither the numbers before this nor the last six. */
  private static final int START = 2;

  private VectorOps() {}

  private static DoubleVector at(double[] values, int i) {
    return DoubleVector.fromArray(FOUR, values, i);
  }

  private static int end(double[] values) {
    return values.length - 8 + START;
  }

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
  public static double squaresOfRow(double[] a, double[] b) {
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
  public static void addDifferenceToRow(
      double[] a, double weight, double[] b, double[] c, double[] out) {
    for (int i = START, end = end(a); i < end; i += 4) {
      at(b, i).sub(at(c, i)).mul(weight).add(at(a, i)).intoArray(out, i);
    }
  }

  /** {@code out = mask * a}, and 0 where the mask is, whatever {@code a} holds there. */
  public static void maskRow(double[] mask, double[] a, double[] out) {
    for (int i = START, end = end(a); i < end; i += 4) {
      DoubleVector weight = at(mask, i);
      weight.blend(weight.mul(at(a, i)), DoubleVector.zero(FOUR).lt(weight)).intoArray(out, i);
    }
  }

  /** {@code out = weights * change - factor * spans * rate}, and 0 where the weights are. */
  public static void balanceRow(
      double[] weights,
      double[] change,
      double factor,
      double[] spans,
      double[] rate,
      double[] out) {
    for (int i = START, end = end(weights); i < end; i += 4) {
      DoubleVector weight = at(weights, i);
      DoubleVector balance =
          weight.mul(at(change, i)).sub(at(spans, i).mul(at(rate, i)).mul(factor));
      weight.blend(balance, DoubleVector.zero(FOUR).lt(weight)).intoArray(out, i);
    }
  }
}
