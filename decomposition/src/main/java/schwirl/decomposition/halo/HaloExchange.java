package schwirl.decomposition.halo;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import schwirl.decomposition.parallel.Communicator;
import schwirl.solver.grid.Box;
import schwirl.solver.physics.VariableLayout;

/**
 * The halo exchange. It copies some transfers at once: directly within a rank, and in one message
 * for each pair of ranks otherwise. Its receivers are this rank's, and are numbered from 0 here.
 */
public final class HaloExchange {
  /** For a caller that has nothing to do at one of the two points. */
  public static final IntConsumer NOTHING = _ -> {};

  private final class Copy implements MessageBatch.Part {
    final Transfer transfer;
    double[] data = new double[0];
    int at;

    Copy(Transfer transfer) {
      this.transfer = transfer;
    }

    @Override
    public int size() {
      if (!payload.travelsBy(transfer.kind())) {
        return 0;
      }
      int variables = payload.variables(layout);
      return variables == layout.count()
          ? transfer.size()
          : transfer.size() / layout.count() * variables;
    }

    @Override
    public void pack(double[] message, int start) {
      requireNonNull(transfer.source()).read(payload, message, start);
    }

    @Override
    public void unpack(double[] message, int start) {
      data = message;
      at = start;
    }

    void deliver() {
      if (transfer.source() instanceof Endpoint.Cells from
          && transfer.target() instanceof Endpoint.Cells to) {
        from.copyTo(to, payload);
      } else if (size() > 0) {
        if (transfer.source() != null) {
          data = data.length < size() ? new double[size()] : data;
          pack(data, 0);
        }
        requireNonNull(transfer.target()).write(payload, data, at);
      }
    }
  }

  private final VariableLayout layout;
  private final boolean empty;

  /** For each receiver, the copies from this rank and those from others. */
  private final Copy[][] local;

  private final Copy[][] remote;
  private final MessageBatch messages;
  private final IntConsumer beforeMessages = this::beforeMessages;
  private final IntConsumer afterMessages = this::afterMessages;
  private Payload payload = Payload.State.CURRENT;
  private IntConsumer whileWaiting = NOTHING;
  private IntConsumer afterArrival = NOTHING;

  /**
   * Takes the receivers by their numbers among all subdomains, and the transfers in the order that
   * all ranks agree on.
   */
  public HaloExchange(
      Communicator communicator,
      VariableLayout layout,
      List<Integer> receivers,
      List<Transfer> transfers) {
    this.layout = layout;
    empty = transfers.isEmpty();
    List<Copy> copies = transfers.stream().map(Copy::new).toList();
    messages = new MessageBatch(communicator, transfers, copies);
    Map<Integer, List<Copy>> byReceiver =
        copies.stream().collect(Collectors.groupingBy(copy -> copy.transfer.receiver()));
    Function<Boolean, Copy[][]> sorted =
        near ->
            receivers.stream()
                .map(
                    receiver ->
                        byReceiver.getOrDefault(receiver, List.of()).stream()
                            .filter(copy -> near == (copy.transfer.source() != null))
                            .toArray(Copy[]::new))
                .toArray(Copy[][]::new);
    local = sorted.apply(true);
    remote = sorted.apply(false);
  }

  /** Whether this rank has no part in it. */
  public boolean isEmpty() {
    return empty;
  }

  /** Whether a receiver takes anything from another rank. */
  public boolean waits(int receiver) {
    return remote[receiver].length > 0;
  }

  /** The cells of a receiver that are copied from other ranks. */
  public List<Box> remoteCells(int receiver) {
    return Arrays.stream(remote[receiver])
        .flatMap(
            copy ->
                copy.transfer.target() instanceof Endpoint.Cells cells
                    ? Stream.of(cells.box())
                    : Stream.empty())
        .toList();
  }

  /**
   * Exchanges a payload, and overlaps the messages with work. Collective among the ranks that take
   * part.
   *
   * @param whileWaiting is called for each receiver once it has all that comes from this rank
   * @param afterArrival is called for each after that, once it has everything
   */
  public void run(
      Payload what, SubdomainLoop receivers, IntConsumer whileWaiting, IntConsumer afterArrival) {
    payload = what;
    this.whileWaiting = whileWaiting;
    this.afterArrival = afterArrival;
    messages.post();
    receivers.forEach(beforeMessages);
    messages.await();
    if (messages.receives()) {
      receivers.forEach(afterMessages);
    }
  }

  private void beforeMessages(int receiver) {
    deliver(local[receiver]);
    whileWaiting.accept(receiver);
    if (!waits(receiver)) {
      afterArrival.accept(receiver);
    }
  }

  private void afterMessages(int receiver) {
    if (waits(receiver)) {
      deliver(remote[receiver]);
      afterArrival.accept(receiver);
    }
  }

  private static void deliver(Copy[] copies) {
    for (Copy copy : copies) {
      copy.deliver();
    }
  }
}
