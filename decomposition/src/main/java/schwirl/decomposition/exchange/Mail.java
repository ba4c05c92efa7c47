package schwirl.decomposition.exchange;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import schwirl.decomposition.partition.Teams;
import schwirl.decomposition.transport.Ranks;
import schwirl.decomposition.transport.Transport;

/**
 * Gathers parcels into one message each way for each pair of ranks. Both must list them in one
 * order.
 */
final class Mail {
  /** A part of a message. */
  interface Parcel {
    /** The numbers that it has in the coming exchange, as both ranks know. */
    int size();

    void pack(double[] message, int at);

    /** The message stays as it is until the next exchange. */
    void unpack(double[] message, int at);
  }

  private static final class Message {
    final int peer;
    final List<Parcel> parcels = new ArrayList<>();
    double[] data = new double[0];
    int size;
    Transport.Request request = () -> true;

    Message(int peer) {
      this.peer = peer;
    }

    void makeRoom() {
      size = 0;
      for (int p = 0; p < parcels.size(); p++) {
        size = Math.addExact(size, parcels.get(p).size());
      }
      data = size > data.length ? new double[size] : data;
    }

    void move(boolean inwards) {
      for (int p = 0, at = 0; p < parcels.size(); p++) {
        Parcel parcel = parcels.get(p);
        int part = parcel.size();
        if (part > 0 && inwards) {
          parcel.unpack(data, at);
        } else if (part > 0) {
          parcel.pack(data, at);
        }
        at += part;
      }
    }
  }

  private final Ranks ranks;
  private final Message[] outgoing;
  private final Message[] incoming;

  /** Takes a parcel for each link. Those with both ends on this rank need no message. */
  Mail(Ranks ranks, Teams teams, List<Link> links, List<? extends Parcel> parcels) {
    this.ranks = ranks;
    Map<Integer, Message> out = new TreeMap<>();
    Map<Integer, Message> in = new TreeMap<>();
    for (int n = 0; n < links.size(); n++) {
      Link link = links.get(n);
      if (link.target() == null) {
        out.computeIfAbsent(teams.seat(link.receiver()).rank(), Message::new)
            .parcels
            .add(parcels.get(n));
      } else if (link.source() == null) {
        in.computeIfAbsent(teams.seat(link.donor()).rank(), Message::new)
            .parcels
            .add(parcels.get(n));
      }
    }
    outgoing = out.values().toArray(Message[]::new);
    incoming = in.values().toArray(Message[]::new);
  }

  boolean receives() {
    return incoming.length > 0;
  }

  void post() {
    for (Message message : incoming) {
      message.makeRoom();
      if (message.size > 0) {
        message.request = ranks.receiveGhosts(message.peer, message.data, message.size);
      }
    }
    for (Message message : outgoing) {
      ranks.await(message.request);
      message.makeRoom();
      if (message.size > 0) {
        message.move(false);
        message.request = ranks.sendGhosts(message.peer, message.data, message.size);
      }
    }
  }

  void await() {
    for (Message message : incoming) {
      ranks.await(message.request);
      message.move(true);
    }
    for (Message message : outgoing) {
      ranks.release(message.request, message.size);
    }
  }
}
