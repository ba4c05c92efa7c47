package schwirl.decomposition.transport;

import java.util.Arrays;

/**
 * What a message between ranks costs.
 *
 * @param latency in seconds
 * @param bandwidth in bytes a second
 */
public record Network(double latency, double bandwidth) {
  private static final int LARGE = 1 << 15;
  private static final double SECONDS = 0.5;

  /** Between the first rank and the last, of at least two. Collective; whole on the root alone. */
  public static Network measure(Ranks ranks) {
    double latency = Double.POSITIVE_INFINITY;
    double large = Double.POSITIVE_INFINITY;
    long start = System.nanoTime();
    // The best round, because one in which the JIT holds a core is up to thirty times slower.
    do {
      latency = Math.min(latency, oneWay(ranks, 1, 200));
      large = Math.min(large, oneWay(ranks, LARGE, 9));
    } while (ranks.max((System.nanoTime() - start) / 1e9) < SECONDS);
    return new Network(latency, LARGE * Double.BYTES / Math.max(large - latency, 0.1 * large));
  }

  /** The median of half of each round trip. */
  private static double oneWay(Ranks ranks, int count, int trips) {
    int last = ranks.size() - 1;
    double[] message = new double[count];
    double[] seconds = new double[trips];
    for (int trip = 0; trip < trips; trip++) {
      long start = System.nanoTime();
      if (ranks.isRoot()) {
        ranks.await(ranks.sendGhosts(last, message, count));
        ranks.await(ranks.receiveGhosts(last, message, count));
      } else if (ranks.rank() == last) {
        ranks.await(ranks.receiveGhosts(0, message, count));
        ranks.await(ranks.sendGhosts(0, message, count));
      }
      seconds[trip] = (System.nanoTime() - start) / 2e9;
    }
    Arrays.sort(seconds);
    return seconds[trips / 2];
  }
}
