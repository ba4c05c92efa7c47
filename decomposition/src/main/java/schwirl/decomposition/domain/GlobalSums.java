package schwirl.decomposition.domain;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.decomposition.halo.SubdomainLoop;
import schwirl.decomposition.parallel.Communicator;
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
    return over(domain::forEach, count, share, domain.communicator()::reduceSum);
  }

  /** The sums, on every rank. Collective. */
  public static double[] everywhere(Domain domain, int count, Share share) {
    return everywhere(domain::forEach, domain.communicator(), count, share);
  }

  /** The same over some of each rank's subdomains. Collective. */
  public static double[] everywhere(
      SubdomainLoop subdomains, Communicator communicator, int count, Share share) {
    return over(subdomains, count, share, communicator::allReduceSum);
  }

  /** The same for the terms that some of each rank's subdomains have already found. Collective. */
  public static double[] everywhere(Communicator communicator, int count, double[][] terms) {
    Share all =
        (_, sums) -> {
          for (double[] ofSubdomain : terms) {
            for (int n = 0; n < count; n++) {
              sums[n].add(ofSubdomain[n]);
            }
          }
        };
    return everywhere(once -> once.accept(0), communicator, count, all);
  }

  private static double[] over(
      SubdomainLoop subdomains, int count, Share share, Consumer<double[]> adder) {
    double[] packed = new double[count * ExactSum.PACKED_LENGTH];
    subdomains.forEach(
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
