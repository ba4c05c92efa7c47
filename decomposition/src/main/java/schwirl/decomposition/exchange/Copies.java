package schwirl.decomposition.exchange;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import schwirl.solver.gas.Variables;

/**
 * Links that are copied at once: directly within a rank, and by mail between ranks.
 *
 * <p>An exchange is {@link #post}, {@link #local} for each station, {@link #await}, and then {@link
 * #remote} for each. Those two may run on any thread.
 */
final class Copies {
  private final class Copy implements Mail.Parcel {
    final Link link;
    double[] data = new double[0];
    int at;

    Copy(Link link) {
      this.link = link;
    }

    @Override
    public int size() {
      // A seam's flux is corrected whatever its order, so flags need not cross it.
      return register != Interfaces.FLAGS
          ? link.size()
          : link.kind() == Link.Kind.GHOSTS ? link.size() / variables : 0;
    }

    @Override
    public void pack(double[] message, int start) {
      requireNonNull(link.source()).read(register, message, start);
    }

    @Override
    public void unpack(double[] message, int start) {
      data = message;
      at = start;
    }

    void deliver() {
      if (link.source() instanceof Port.Cells from && link.target() instanceof Port.Cells to) {
        from.copyTo(to, register);
      } else if (size() > 0) {
        if (link.source() != null) {
          data = data.length < size() ? new double[size()] : data;
          pack(data, 0);
        }
        requireNonNull(link.target()).write(register, data, at);
      }
    }
  }

  private final int variables;
  private final Copy[][] local;
  private final Copy[][] remote;
  private final Mail mail;
  private int register;

  Copies(Wiring wiring, List<Station> stations, List<Link> links) {
    variables = Variables.count(wiring.mesh().dimension());
    List<Copy> copies = links.stream().map(Copy::new).toList();
    mail = new Mail(wiring.ranks(), wiring.teams(), links, copies);
    Map<Integer, List<Copy>> byReceiver =
        copies.stream().collect(Collectors.groupingBy(copy -> copy.link.receiver()));
    Function<Boolean, Copy[][]> sorted =
        near ->
            stations.stream()
                .map(
                    station ->
                        byReceiver.getOrDefault(station.number(), List.of()).stream()
                            .filter(copy -> near == (copy.link.source() != null))
                            .toArray(Copy[]::new))
                .toArray(Copy[][]::new);
    local = sorted.apply(true);
    remote = sorted.apply(false);
  }

  boolean awaitsMessages() {
    return mail.receives();
  }

  List<Link> remoteLinks(int station) {
    return Arrays.stream(remote[station]).map(copy -> copy.link).toList();
  }

  void post(int exchanged) {
    register = exchanged;
    mail.post();
  }

  void local(int station) {
    for (Copy copy : local[station]) {
      copy.deliver();
    }
  }

  void await() {
    mail.await();
  }

  void remote(int station) {
    for (Copy copy : remote[station]) {
      copy.deliver();
    }
  }
}
