package schwirl.decomposition.parallel;

import java.util.Arrays;

/**
 * What a message between ranks costs.
 *
 * @param latency in seconds
 * @param bandwidth in bytes a second
 */
public record NetworkCost(double latency, double bandwidth) {
  private static final int LARGE = 1 << 15;
  private static final double SECONDS = 0.5;

  /** Between the first rank and the last, of at least two. Collective; whole on the root alone. */
  public static NetworkCost measure(Communicator communicator) {
    double latency = Double.POSITIVE_INFINITY;
    double large = Double.POSITIVE_INFINITY;
    long start = System.nanoTime();
    // The best round, because one in which the JIT holds a core is up to thirty times slower.
    do {
      latency = Math.min(latency, oneWay(communicator, 1, 200));
      large = Math.min(large, oneWay(communicator, LARGE, 9));
    } while (communicator.allReduceMax((System.nanoTime() - start) / 1e9) < SECONDS);
    return new NetworkCost(latency, LARGE * Double.BYTES / Math.max(large - latency, 0.1 * large));
  }

  /** The median of half of each round trip. */
  private static double oneWay(Communicator communicator, int count, int trips) {
    int last = communicator.size() - 1;
    double[] message = new double[count];
    double[] seconds = new double[trips];
    for (int trip = 0; trip < trips; trip++) {
      long start = System.nanoTime();
      if (communicator.isRoot()) {
        communicator.await(communicator.sendGhosts(last, message, count));
        communicator.await(communicator.receiveGhosts(last, message, count));
      } else if (communicator.rank() == last) {
        communicator.await(communicator.receiveGhosts(0, message, count));
        communicator.await(communicator.sendGhosts(0, message, count));
      }
      seconds[trip] = (System.nanoTime() - start) / 2e9;
    }
    Arrays.sort(seconds);
    return seconds[trips / 2];
  }
}
