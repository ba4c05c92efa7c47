package schwirl.decomposition;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import schwirl.decomposition.mesh.Mesh;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.transport.Ranks;
import schwirl.decomposition.transport.Transport;
import schwirl.solver.Subdomain;
import schwirl.solver.grid.Box;

/**
 * Fills the ghost cells between subdomains with their owners' values: by copying within a rank, and
 * by one message each way between a pair of ranks.
 *
 * <p>An exchange is {@link #post}, {@link #copyLocal} for each subdomain, {@link #await}, and then
 * {@link #copyRemote} for each. The copies may run on any thread.
 */
public final class Interfaces {
  /** In place of a register: the one plane of first-order flags. */
  public static final int FLAGS = -1;

  private record Local(Subdomain donor, Box from, Box to) {}

  /** A part of a message, which starts after {@code offset} cells. */
  private record Part(Subdomain subdomain, Box box, Message message, int offset) {}

  private static final class Message {
    final int peer;
    final List<Part> parts = new ArrayList<>();
    int cells;
    double[] data = new double[0];

    Message(int peer) {
      this.peer = peer;
    }

    Part add(Subdomain subdomain, Box box) {
      Part part = new Part(subdomain, box, this, cells);
      parts.add(part);
      cells = Math.toIntExact(cells + box.cells());
      return part;
    }
  }

  private final Ranks ranks;
  private final List<Subdomain> subdomains;
  private final int variables;
  private final Local[][] local;
  private final Part[][] remote;
  private final Message[] outgoing;
  private final Message[] incoming;
  private final Deque<Transport.Request> pending = new ArrayDeque<>();

  Interfaces(Mesh mesh, Partition partition, Ranks ranks, List<Subdomain> subdomains) {
    this.ranks = ranks;
    this.subdomains = subdomains;
    variables = subdomains.getFirst().variables();
    List<Integer> held = partition.heldBy(ranks.rank());
    List<List<Local>> copies =
        Stream.<List<Local>>generate(ArrayList::new).limit(held.size()).toList();
    List<List<Part>> parts =
        Stream.<List<Part>>generate(ArrayList::new).limit(held.size()).toList();
    Map<Integer, Message> out = new TreeMap<>();
    Map<Integer, Message> in = new TreeMap<>();
    for (Transfer transfer : Transfer.touching(ranks.rank(), mesh, partition)) {
      int donor = Collections.binarySearch(held, transfer.donor());
      int receiver = Collections.binarySearch(held, transfer.receiver());
      if (receiver < 0) {
        out.computeIfAbsent(partition.rankOf(transfer.receiver()), Message::new)
            .add(subdomains.get(donor), transfer.from());
      } else if (donor < 0) {
        Message message = in.computeIfAbsent(partition.rankOf(transfer.donor()), Message::new);
        parts.get(receiver).add(message.add(subdomains.get(receiver), transfer.to()));
      } else {
        copies.get(receiver).add(new Local(subdomains.get(donor), transfer.from(), transfer.to()));
      }
    }
    local = copies.stream().map(list -> list.toArray(Local[]::new)).toArray(Local[][]::new);
    remote = parts.stream().map(list -> list.toArray(Part[]::new)).toArray(Part[][]::new);
    outgoing = out.values().toArray(Message[]::new);
    incoming = in.values().toArray(Message[]::new);
    for (Message message : Stream.concat(out.values().stream(), in.values().stream()).toList()) {
      message.data = new double[Math.multiplyExact(message.cells, variables)];
    }
  }

  /** Whether any ghost of this rank comes from another. */
  public boolean awaitsMessages() {
    return incoming.length > 0;
  }

  /** The ghosts of a subdomain that come from other ranks. */
  public List<Box> remoteGhosts(int subdomain) {
    return Arrays.stream(remote[subdomain]).map(Part::box).toList();
  }

  /** Starts the messages of an exchange. */
  public void post(int register) {
    int planes = planes(register);
    for (Message message : incoming) {
      pending.add(ranks.receiveGhosts(message.peer, message.data, planes * message.cells));
    }
    for (Message message : outgoing) {
      for (Part part : message.parts) {
        part.subdomain
            .grid()
            .pack(
                array(part.subdomain, register),
                planes,
                part.box,
                message.data,
                planes * part.offset);
      }
      pending.add(ranks.sendGhosts(message.peer, message.data, planes * message.cells));
    }
  }

  public void copyLocal(int subdomain, int register) {
    Subdomain receiver = subdomains.get(subdomain);
    for (Local copy : local[subdomain]) {
      copy.donor
          .grid()
          .copy(
              array(copy.donor, register),
              planes(register),
              copy.from,
              receiver.grid(),
              copy.to,
              array(receiver, register));
    }
  }

  public void await() {
    while (!pending.isEmpty()) {
      ranks.await(pending.remove());
    }
  }

  public void copyRemote(int subdomain, int register) {
    int planes = planes(register);
    for (Part part : remote[subdomain]) {
      part.subdomain
          .grid()
          .unpack(
              part.message.data,
              planes * part.offset,
              planes,
              part.box,
              array(part.subdomain, register));
    }
  }

  private int planes(int register) {
    return register == FLAGS ? 1 : variables;
  }

  private static double[] array(Subdomain subdomain, int register) {
    return register == FLAGS ? subdomain.flags() : subdomain.cells(register);
  }
}
