package schwirl.decomposition.halo;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import schwirl.decomposition.domain.Connectivity;
import schwirl.decomposition.domain.LocalSubdomain;
import schwirl.solver.physics.VariableLayout;

/**
 * Links that are copied at once: directly within a rank, and by mail between ranks.
 *
 * <p>An exchange is {@link #post}, {@link #copyLocal} for each subdomain, {@link #await}, and then
 * {@link #copyRemote} for each. Those two may run on any thread.
 */
final class CopyPlan {
  private final class Copy implements MessageBatch.Part {
    final Transfer transfer;
    double[] data = new double[0];
    int at;

    Copy(Transfer transfer) {
      this.transfer = transfer;
    }

    @Override
    public int size() {
      // A seam's flux is corrected whatever its order, so flags need not cross it.
      return slot != HaloExchange.FLAGS
          ? transfer.size()
          : transfer.kind() == Transfer.Kind.GHOSTS ? transfer.size() / variables : 0;
    }

    @Override
    public void pack(double[] message, int start) {
      requireNonNull(transfer.source()).read(slot, message, start);
    }

    @Override
    public void unpack(double[] message, int start) {
      data = message;
      at = start;
    }

    void deliver() {
      if (transfer.source() instanceof Endpoint.Cells from
          && transfer.target() instanceof Endpoint.Cells to) {
        from.copyTo(to, slot);
      } else if (size() > 0) {
        if (transfer.source() != null) {
          data = data.length < size() ? new double[size()] : data;
          pack(data, 0);
        }
        requireNonNull(transfer.target()).write(slot, data, at);
      }
    }
  }

  private final int variables;
  private final Copy[][] localCopies;
  private final Copy[][] remoteCopies;
  private final MessageBatch messages;
  private int slot;

  CopyPlan(Connectivity connectivity, List<LocalSubdomain> locals, List<Transfer> transfers) {
    variables = VariableLayout.count(connectivity.mesh().dimension());
    List<Copy> copies = transfers.stream().map(Copy::new).toList();
    messages =
        new MessageBatch(connectivity.communicator(), connectivity.groups(), transfers, copies);
    Map<Integer, List<Copy>> byReceiver =
        copies.stream().collect(Collectors.groupingBy(copy -> copy.transfer.receiver()));
    Function<Boolean, Copy[][]> sorted =
        near ->
            locals.stream()
                .map(
                    subdomain ->
                        byReceiver.getOrDefault(subdomain.number(), List.of()).stream()
                            .filter(copy -> near == (copy.transfer.source() != null))
                            .toArray(Copy[]::new))
                .toArray(Copy[][]::new);
    localCopies = sorted.apply(true);
    remoteCopies = sorted.apply(false);
  }

  boolean awaitsMessages() {
    return messages.receives();
  }

  List<Transfer> remoteLinks(int subdomain) {
    return Arrays.stream(remoteCopies[subdomain]).map(copy -> copy.transfer).toList();
  }

  void post(int exchanged) {
    slot = exchanged;
    messages.post();
  }

  void copyLocal(int subdomain) {
    for (Copy copy : localCopies[subdomain]) {
      copy.deliver();
    }
  }

  void await() {
    messages.await();
  }

  void copyRemote(int subdomain) {
    for (Copy copy : remoteCopies[subdomain]) {
      copy.deliver();
    }
  }
}
