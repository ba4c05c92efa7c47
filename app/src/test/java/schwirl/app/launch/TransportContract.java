package schwirl.app.launch;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.RunRequest;
import schwirl.decomposition.parallel.Transport;
import schwirl.decomposition.parallel.mpi.MpjExpress;

/** What every transport must do. Launchers start it as a program, one copy for each rank. */
public final class TransportContract {
  static final String PASSED = "the contract holds";

  private TransportContract() {}

  public static void main(String[] arguments) {
    try (Transport transport =
        MpjExpress.launched(List.of(arguments))
            ? new MpjExpress(List.of(arguments), "")
            : MpiLaunch.ofThisProcess().orElseThrow().join()) {
      require(survivesAStackOverflow());
      System.out.println(check(transport));
    }
  }

  /** The JVM learns of one by a SIGSEGV, whose handler a native library may have replaced. */
  private static boolean survivesAStackOverflow() {
    try {
      return descend(Integer.MAX_VALUE) < 0;
    } catch (StackOverflowError _) {
      return true;
    }
  }

  private static int descend(int depth) {
    return depth == 0 ? 0 : 1 + descend(depth - 1);
  }

  /** Throws at the first breach. It uses no test library, so that it needs none on the ranks. */
  static String check(Transport transport) {
    // The heartbeat makes calls from a second thread meanwhile.
    boolean[] passed = {false};
    Thread other = Thread.ofPlatform().start(() -> passed[0] = ring(transport, 11));
    require(ring(transport, 10));
    collectives(new Communicator(transport));
    lateReceiver(transport);
    try {
      other.join();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    require(passed[0]);
    return PASSED;
  }

  /** Messages small and large arrive in order and bit for bit, and the rest of the array stays. */
  private static boolean ring(Transport transport, int tag) {
    int rank = transport.rank();
    int before = Math.floorMod(rank - 1, transport.size());
    List<Integer> counts = List.of(1, 7, 100_000, 3, 20_000, 2);
    List<Transport.Request> sends =
        counts.stream()
            .map(
                count ->
                    transport.send(
                        (rank + 1) % transport.size(), tag, message(rank, tag, count), count))
            .toList();
    Communicator waiter = new Communicator(transport);
    for (int count : counts) {
      double[] into = new double[count + 1];
      Transport.Request request = transport.receive(before, tag, into, count);
      waiter.await(request);
      require(
          request.done()
              && into[count] == 0
              && Arrays.equals(into, 0, count, message(before, tag, count), 0, count));
    }
    sends.forEach(waiter::await);
    return true;
  }

  private static double[] message(int from, int tag, int count) {
    double[] awkward = {-0.0, Double.MIN_VALUE, Double.NEGATIVE_INFINITY, Double.NaN};
    return IntStream.rangeClosed(0, count)
        .mapToDouble(
            i -> i > 0 && i <= awkward.length ? awkward[i - 1] : from + Math.PI * (tag + count + i))
        .toArray();
  }

  /** A small send does not hold up its rank, and is through after the next collective call. */
  private static void lateReceiver(Transport transport) {
    Communicator communicator = new Communicator(transport);
    double[] ghosts = message(0, 0, 1000);
    Transport.Request request = () -> true;
    if (communicator.rank() == 0) {
      request = communicator.sendGhosts(1, ghosts, 1000);
      communicator.release(request, 1000);
      communicator.await(transport.send(1, 12, new double[1], 1));
    } else if (communicator.rank() == 1) {
      communicator.await(transport.receive(0, 12, new double[1], 1));
      double[] into = new double[1000];
      communicator.await(communicator.receiveGhosts(0, into, 1000));
      require(Arrays.equals(into, 0, 1000, ghosts, 0, 1000));
    }
    communicator.barrier();
    require(request.done());
  }

  private static void collectives(Communicator communicator) {
    int last = communicator.size() - 1;
    for (int round = 0; round < 200; round++) {
      require(communicator.allReduceMax(communicator.rank() + round) == last + round);
    }
    double[] sum = {communicator.rank() + 1};
    communicator.reduceSum(sum);
    require(
        !communicator.isRoot() || sum[0] == communicator.size() * (communicator.size() + 1) / 2.0);
    require(communicator.broadcast("ρ " + communicator.rank()).equals("ρ 0"));
    require(communicator.broadcast(communicator.isRoot()));
    require(communicator.broadcast(Long.MIN_VALUE + 1 + communicator.rank()) == Long.MIN_VALUE + 1);
    require(
        communicator
            .broadcast(communicator.isRoot() ? List.of("", "b") : List.of())
            .equals(List.of("", "b")));
    require(
        communicator
            .gather("r" + communicator.rank())
            .equals(
                communicator.isRoot()
                    ? IntStream.rangeClosed(0, last).mapToObj(r -> "r" + r).toList()
                    : List.of()));
    require(
        communicator.first(communicator.isRoot() ? "" : "r" + communicator.rank()).equals("r1"));
    communicator.raise(communicator.rank() == last ? RunRequest.STOP : RunRequest.CHECKPOINT);
    communicator.barrier();
    require(
        communicator.takeRequest() == RunRequest.STOP
            && communicator.takeRequest() == RunRequest.NONE);
  }

  private static void require(boolean holds) {
    if (!holds) {
      throw new AssertionError("the contract is broken");
    }
  }
}
