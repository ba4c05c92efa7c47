package schwirl.solver.implicit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * One subdomain's part of an orthonormal basis, stored in single precision (Aliaga and others
 * 2023). That halves its memory and the time of Gram-Schmidt, which streams the whole basis twice
 * in each iteration. Vectors come and go in arrays that have the padding of {@link VectorOps}. The
 * SIMD vectors are eight wide on every machine, and sums run in a fixed order.
 */
public final class KrylovBasis {
  private static final VectorSpecies<Float> EIGHT = FloatVector.SPECIES_256;

  /** Aligns the loads. */
  private static final int START = 4;

  /** So many numbers of one vector stay in the first cache, while all the others pass by. */
  private static final int RUN = 4096;

  /** Allocated when first needed. */
  private final List<float[]> vectors = new ArrayList<>();

  private final int length;

  /** For arrays of this length. */
  public KrylovBasis(int length) {
    this.length = length - VectorOps.PADDING;
  }

  private float[] vector(int number) {
    if (number == vectors.size()) {
      vectors.add(new float[START + length]);
    }
    return vectors.get(number);
  }

  /** Sets a vector, at most one past the last, to {@code factor * values}. */
  public void set(int number, double factor, double[] values) {
    float[] to = vector(number);
    for (int i = 0; i < length; i++) {
      to[START + i] = (float) (factor * values[VectorOps.START + i]);
    }
  }

  /** Sets a vector, at most one past the last, to the values less the vector before it. */
  public void setDifference(int number, double[] values) {
    float[] to = vector(number);
    float[] before = vector(number - 1);
    for (int i = 0; i < length; i++) {
      to[START + i] = (float) (values[VectorOps.START + i] - before[START + i]);
    }
  }

  /** Copies a vector out. */
  public void get(int number, double[] values) {
    float[] from = vector(number);
    for (int i = 0; i < length; i++) {
      values[VectorOps.START + i] = from[START + i];
    }
  }

  /** Sets {@code sums[n]} to the sum of the products of vector n with the last that has a sum. */
  public void dots(double[] sums) {
    Arrays.fill(sums, 0);
    float[] last = vector(sums.length - 1);
    for (int from = START; from < last.length; from += RUN) {
      for (int n = 0; n < sums.length; n++) {
        sums[n] += dotRow(last, vectors.get(n), from, Math.min(from + RUN, last.length));
      }
    }
  }

  /** Replaces the last vector that has a weight by the weighted sum of itself and all before it. */
  public void combine(double[] weights) {
    int count = weights.length - 1;
    float[] last = vector(count);
    for (int from = START; from < last.length; from += RUN) {
      int to = Math.min(from + RUN, last.length);
      addRow((float) weights[count], last, 0, last, from, to);
      for (int n = 0; n < count; n++) {
        addRow(1, last, (float) weights[n], vectors.get(n), from, to);
      }
    }
  }

  private static FloatVector at(float[] values, int i) {
    return FloatVector.fromArray(EIGHT, values, i);
  }

  private static double dotRow(float[] a, float[] b, int from, int to) {
    FloatVector even = FloatVector.zero(EIGHT);
    FloatVector odd = FloatVector.zero(EIGHT);
    int i = from;
    for (; i + 8 < to; i += 16) {
      even = at(a, i).fma(at(b, i), even);
      odd = at(a, i + 8).fma(at(b, i + 8), odd);
    }
    for (; i < to; i += 8) {
      even = at(a, i).fma(at(b, i), even);
    }
    FloatVector sum = even.add(odd);
    return (double) sum.lane(0)
        + sum.lane(1)
        + sum.lane(2)
        + sum.lane(3)
        + sum.lane(4)
        + sum.lane(5)
        + sum.lane(6)
        + sum.lane(7);
  }

  /** {@code a = own * a + other * b} */
  private static void addRow(float own, float[] a, float other, float[] b, int from, int to) {
    FloatVector weights = FloatVector.broadcast(EIGHT, other);
    for (int i = from; i < to; i += 8) {
      at(b, i).fma(weights, at(a, i).mul(own)).intoArray(a, i);
    }
  }
}
