package schwirl.decomposition.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class AndersonMixingTest {
  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(n -> a[n] * b[n]).sum();
  }

  /** What a least-squares fit leaves is orthogonal to every vector, even to one that repeats. */
  @Property(seed = "5", tries = 50)
  void theWeightsFitTheNewestChange(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = AndersonMixing.DEPTH) int count) {
    Random random = new Random(seed);
    double[][] vectors = new double[count + 1][];
    for (int j = 0; j <= count; j++) {
      double size = Math.pow(10, -random.nextInt(8));
      vectors[j] = random.doubles(40, -size, size).toArray();
    }
    int repeated = random.nextInt(1, count);
    vectors[repeated] = vectors[0].clone();
    double[] products =
        IntStream.rangeClosed(0, count)
            .boxed()
            .flatMapToDouble(
                i -> IntStream.rangeClosed(0, i).mapToDouble(j -> dot(vectors[i], vectors[j])))
            .toArray();
    assertThat(products).hasSize(AndersonMixing.productCount(count));
    double[] weights = AndersonMixing.weights(count, products);
    assertThat(weights[repeated]).isZero();
    double[] left = vectors[count].clone();
    for (int j = 0; j < count; j++) {
      for (int n = 0; n < left.length; n++) {
        left[n] -= weights[j] * vectors[j][n];
      }
    }
    for (int j = 0; j < count; j++) {
      assertThat(dot(left, vectors[j]) / Math.sqrt(dot(left, left) * dot(vectors[j], vectors[j])))
          .isCloseTo(0, within(1e-12));
    }
  }
}
