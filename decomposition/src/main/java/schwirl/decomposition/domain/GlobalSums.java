package schwirl.decomposition.domain;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.solver.simd.ExactSum;

/**
 * Sums over all subdomains of all ranks. They are exact until one last rounding, so they depend on
 * no order.
 */
public final class GlobalSums {
  private GlobalSums() {}

  /** What one subdomain adds. */
  @FunctionalInterface
  public interface Share {
    void add(int subdomain, ExactSum[] sums);
  }

  /** The sums, which are whole on the root alone. Collective. */
  public static double[] over(Domain domain, int count, Share share) {
    return over(domain, count, share, domain.communicator()::reduceSum);
  }

  /** The sums, on every rank. Collective. */
  public static double[] everywhere(Domain domain, int count, Share share) {
    return over(domain, count, share, domain.communicator()::allReduceSum);
  }

  private static double[] over(Domain domain, int count, Share share, Consumer<double[]> adder) {
    double[] packed = new double[count * ExactSum.PACKED_LENGTH];
    domain.forEach(
        s -> {
          ExactSum[] sums = Stream.generate(ExactSum::new).limit(count).toArray(ExactSum[]::new);
          share.add(s, sums);
          synchronized (packed) {
            for (int n = 0; n < count; n++) {
              sums[n].packInto(packed, n * ExactSum.PACKED_LENGTH);
            }
          }
        });
    adder.accept(packed);
    return IntStream.range(0, count)
        .mapToDouble(n -> ExactSum.unpack(packed, n * ExactSum.PACKED_LENGTH).value())
        .toArray();
  }
}
