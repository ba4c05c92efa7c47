package schwirl.decomposition.halo;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.Transport;

/**
 * Packs all that goes between two ranks into one message each way. Both ranks must list the parts
 * in the same order.
 */
public final class MessageBatch {
  /** The two ends of some numbers' way. An end is null if it is on another rank, the peer. */
  public interface Route {
    @Nullable Object source();

    @Nullable Object target();

    int peer();
  }

  /** A part of a message. */
  public interface Part {
    /** The numbers that it has in the coming exchange, as both ranks know. */
    int size();

    void pack(double[] message, int at);

    /** The message stays as it is until the next exchange. */
    void unpack(double[] message, int at);
  }

  private static final class Message {
    final int peer;
    final List<Part> parts = new ArrayList<>();
    double[] data = new double[0];
    int size;
    Transport.Request request = () -> true;

    Message(int peer) {
      this.peer = peer;
    }

    void makeRoom() {
      size = 0;
      for (int p = 0; p < parts.size(); p++) {
        size = Math.addExact(size, parts.get(p).size());
      }
      data = size > data.length ? new double[size] : data;
    }

    void move(boolean inwards) {
      for (int p = 0, at = 0; p < parts.size(); p++) {
        Part part = parts.get(p);
        int length = part.size();
        if (length > 0 && inwards) {
          part.unpack(data, at);
        } else if (length > 0) {
          part.pack(data, at);
        }
        at += length;
      }
    }
  }

  private final Communicator communicator;
  private final Message[] outgoing;
  private final Message[] incoming;

  /** Takes a part for each route. Those with both ends on this rank need no message. */
  public MessageBatch(
      Communicator communicator, List<? extends Route> routes, List<? extends Part> parts) {
    this.communicator = communicator;
    Map<Integer, Message> out = new TreeMap<>();
    Map<Integer, Message> in = new TreeMap<>();
    for (int n = 0; n < routes.size(); n++) {
      Route route = routes.get(n);
      if (route.target() == null) {
        out.computeIfAbsent(route.peer(), Message::new).parts.add(parts.get(n));
      } else if (route.source() == null) {
        in.computeIfAbsent(route.peer(), Message::new).parts.add(parts.get(n));
      }
    }
    outgoing = out.values().toArray(Message[]::new);
    incoming = in.values().toArray(Message[]::new);
  }

  boolean receives() {
    return incoming.length > 0;
  }

  public void post() {
    for (Message message : incoming) {
      message.makeRoom();
      if (message.size > 0) {
        message.request = communicator.receiveGhosts(message.peer, message.data, message.size);
      }
    }
    for (Message message : outgoing) {
      communicator.await(message.request);
      message.makeRoom();
      if (message.size > 0) {
        message.move(false);
        message.request = communicator.sendGhosts(message.peer, message.data, message.size);
      }
    }
  }

  public void await() {
    for (Message message : incoming) {
      communicator.await(message.request);
      message.move(true);
    }
    for (Message message : outgoing) {
      communicator.release(message.request, message.size);
    }
  }
}
