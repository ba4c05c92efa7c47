package schwirl.decomposition.parallel;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** All the ranks of a run, as one of them sees them. Each must make the same collective calls. */
public final class Communicator {
  private static final int GHOSTS = 1;
  private static final int COLLECTIVE = 2;
  private static final List<RunRequest> REQUESTS = List.of(RunRequest.values());
  private static final long NAP_NANOS = 100_000;

  /** Ample room for the header that a library puts on a message. */
  private static final int HEADER_BYTES = 768;

  private final Transport transport;
  private final AtomicReference<RunRequest> raised = new AtomicReference<>(RunRequest.NONE);
  private final double[] single = new double[1];
  private final Deque<Transport.Request> pendingSends = new ArrayDeque<>();
  private RunRequest agreed = RunRequest.NONE;
  private volatile long offered;
  private long watermark;
  private long waited;

  public Communicator(Transport transport) {
    this.transport = transport;
  }

  public int rank() {
    return transport.rank();
  }

  public int size() {
    return transport.size();
  }

  /** Whether this is rank 0, which alone talks to the user. */
  public boolean isRoot() {
    return rank() == 0;
  }

  /** The name and version of the library that carries the messages. */
  public String transportDescription() {
    return transport.description();
  }

  /** The time spent in {@link #await} so far. */
  public long waitedNanos() {
    return waited;
  }

  public Transport.Request sendGhosts(int to, double[] data, int count) {
    return transport.send(to, GHOSTS, data, count);
  }

  public Transport.Request receiveGhosts(int from, double[] into, int count) {
    return transport.receive(from, GHOSTS, into, count);
  }

  public void await(Transport.Request request) {
    long since = System.nanoTime();
    while (!request.done()) {
      if (!Backoff.stayAwake(since)) {
        LockSupport.parkNanos(NAP_NANOS);
      }
    }
    waited += System.nanoTime() - since;
  }

  /**
   * Sees a send of {@code count} numbers on its way. A small one has left already, but a library
   * may not say so until the receiver next calls it, and to wait for that would make ranks take
   * turns. So it is awaited in the next {@link #allReduceMax}. Await it before its array is used
   * again.
   */
  public void release(Transport.Request send, int count) {
    if (count > (transport.eagerBytes() - HEADER_BYTES) / Double.BYTES) {
      await(send);
    } else if (!send.done()) {
      pendingSends.add(send);
    }
  }

  /** Replaces each value, on every rank, by its largest on any. */
  public void allReduceMax(double[] values) {
    // Dissemination (Hensgen, Finkel and Manber 1988): the reach doubles in each round.
    for (int reach = 1; reach < size(); reach *= 2) {
      double[] theirs = new double[values.length];
      Transport.Request in =
          transport.receive(
              Math.floorMod(rank() - reach, size()), COLLECTIVE, theirs, theirs.length);
      Transport.Request out =
          transport.send((rank() + reach) % size(), COLLECTIVE, values, values.length);
      await(in);
      await(out);
      Arrays.setAll(values, i -> Math.max(values[i], theirs[i]));
    }
    while (!pendingSends.isEmpty()) {
      await(pendingSends.remove());
    }
  }

  /**
   * The largest value on any rank. Requests and the {@link #watermark} travel with it, and so cost
   * no message of their own.
   */
  public double allReduceMax(double value) {
    single[0] = value;
    allReduceMaxWithRequests(single);
    return single[0];
  }

  /** The same for several values, which it replaces. */
  public void allReduceMaxWithRequests(double[] values) {
    double[] all = Arrays.copyOf(values, values.length + 2);
    all[values.length] = REQUESTS.indexOf(raised.getAndSet(RunRequest.NONE));
    all[values.length + 1] = (double) -offered;
    allReduceMax(all);
    watermark = (long) -all[values.length + 1];
    agreed = stronger(agreed, REQUESTS.get((int) all[values.length]));
    System.arraycopy(all, 0, values, 0, values.length);
  }

  /** Asks something of the whole run. Any thread may call it. */
  public void raise(RunRequest request) {
    raised.accumulateAndGet(request, Communicator::stronger);
  }

  /** The strongest request that has gone round since the last call: the same on every rank. */
  public RunRequest takeRequest() {
    RunRequest taken = agreed;
    agreed = RunRequest.NONE;
    return taken;
  }

  /** Says how far this rank has come with work that it does aside. Any thread may call it. */
  public void offerWatermark(long reached) {
    offered = reached;
  }

  /** The least that any rank had offered when requests last went round: the same on every rank. */
  public long watermark() {
    return watermark;
  }

  /** Sets the offer and the watermark to 0. All ranks do so between the same two reductions. */
  public void resetWatermark() {
    offered = 0;
    watermark = 0;
  }

  private static RunRequest stronger(RunRequest a, RunRequest b) {
    return a.compareTo(b) > 0 ? a : b;
  }

  /** Returns when every rank has called it. */
  public void barrier() {
    allReduceMax(0);
  }

  /**
   * Adds every rank's values into the root's. The sum depends on the ranks unless it is exact: use
   * whole numbers, or let one rank alone give each value.
   */
  public void reduceSum(double[] values) {
    reduceAtRoot(values, Double::sum);
  }

  /** Fills the NaNs among the root's values with those of the other ranks. */
  public void mergeAtRoot(double[] values) {
    reduceAtRoot(values, (own, theirs) -> Double.isNaN(own) ? theirs : own);
  }

  private void reduceAtRoot(double[] values, DoubleBinaryOperator rule) {
    for (int reach = 1; reach < size(); reach *= 2) {
      if ((rank() & reach) != 0) {
        await(transport.send(rank() - reach, COLLECTIVE, values, values.length));
        return;
      }
      if (rank() + reach < size()) {
        double[] theirs = new double[values.length];
        await(transport.receive(rank() + reach, COLLECTIVE, theirs, theirs.length));
        Arrays.setAll(values, i -> rule.applyAsDouble(values[i], theirs[i]));
      }
    }
  }

  /** As {@link #reduceSum}, into every rank's. */
  public void allReduceSum(double[] values) {
    reduceSum(values);
    if (!isRoot()) {
      Arrays.fill(values, Double.NEGATIVE_INFINITY);
    }
    allReduceMax(values);
  }

  /** The root's numbers, on every rank. They travel down a binomial tree. */
  public double[] broadcast(double[] numbers) {
    int parent = isRoot() ? 0 : Integer.highestOneBit(rank());
    double[] shared = isRoot() ? numbers : receiveAny(rank() - parent);
    for (int reach = Math.max(1, 2 * parent); rank() + reach < size(); reach *= 2) {
      sendAny(rank() + reach, shared);
    }
    return shared;
  }

  /** The root's answer, on every rank. */
  public boolean broadcast(boolean answer) {
    return broadcast(new double[] {answer ? 1 : 0})[0] != 0;
  }

  /** The root's number, on every rank. */
  public int broadcast(int number) {
    return (int) broadcast(new double[] {number})[0];
  }

  /** The root's number, on every rank. */
  public long broadcast(long number) {
    double[] halves =
        broadcast(new double[] {(double) (number >> 32), (double) (number & 0xffffffffL)});
    return ((long) halves[0] << 32) + (long) halves[1];
  }

  /** The root's text, on every rank. */
  public String broadcast(String text) {
    return size() == 1 ? text : textOf(broadcast(numbersOf(text)));
  }

  /** The root's texts, on every rank. */
  public List<String> broadcast(List<String> texts) {
    return IntStream.range(0, broadcast(texts.size()))
        .mapToObj(n -> broadcast(isRoot() ? texts.get(n) : ""))
        .toList();
  }

  /** Every rank's text, in order, on the root; on another rank, nothing. */
  public List<String> gather(String text) {
    return size() == 1
        ? List.of(text)
        : gather(numbersOf(text)).stream().map(Communicator::textOf).toList();
  }

  /** The same for numbers. */
  public List<double[]> gather(double[] numbers) {
    if (!isRoot()) {
      sendAny(0, numbers);
      return List.of();
    }
    return IntStream.range(0, size())
        .mapToObj(from -> from == 0 ? numbers : receiveAny(from))
        .toList();
  }

  /** The text of the lowest rank that has one, on every rank; empty if none has. */
  public String first(String text) {
    if (allReduceMax(text.length()) == 0) {
      return "";
    }
    return broadcast(
        gather(text).stream().filter(given -> !given.isEmpty()).findFirst().orElse(""));
  }

  private void sendAny(int to, double[] numbers) {
    await(transport.send(to, COLLECTIVE, new double[] {numbers.length}, 1));
    if (numbers.length > 0) {
      await(transport.send(to, COLLECTIVE, numbers, numbers.length));
    }
  }

  private double[] receiveAny(int from) {
    double[] length = new double[1];
    await(transport.receive(from, COLLECTIVE, length, 1));
    double[] numbers = new double[(int) length[0]];
    if (numbers.length > 0) {
      await(transport.receive(from, COLLECTIVE, numbers, numbers.length));
    }
    return numbers;
  }

  private static double[] numbersOf(String text) {
    return text.chars().asDoubleStream().toArray();
  }

  private static String textOf(double[] characters) {
    StringBuilder text = new StringBuilder();
    Arrays.stream(characters).forEach(character -> text.append((char) character));
    return text.toString();
  }
}
