package schwirl.decomposition.parallel.heartbeat;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.Transport;
import schwirl.decomposition.parallel.TransportException;

/**
 * A TCP connection from each rank to the root, for the heartbeat alone: it carries one message at a
 * time each way, and ignores tags.
 *
 * <p>MPJ Express's network devices close every connection when one breaks, so on them a dead rank
 * could not be told from the living. The root listens only while the ranks connect, and takes none
 * that lacks a secret sent through MPJ Express.
 */
public final class HeartbeatSockets implements Transport {
  private static final int WAIT_MILLIS = 3000;
  private static final int GREETING = 2 * Long.BYTES + Integer.BYTES;

  private final Communicator communicator;
  private final Map<Integer, SocketChannel> channels = new ConcurrentHashMap<>();

  private HeartbeatSockets(Communicator communicator) {
    this.communicator = communicator;
  }

  /** Connects the ranks. Returns the given transport if one cannot reach the root. Collective. */
  public static Transport beside(Transport library) {
    Communicator communicator = new Communicator(library);
    HeartbeatSockets wires = new HeartbeatSockets(communicator);
    return (communicator.isRoot() ? wires.host() : wires.join()) ? wires : library;
  }

  private boolean host() {
    UUID secret = UUID.randomUUID();
    try (ServerSocketChannel server = ServerSocketChannel.open().bind(null, communicator.size())) {
      Stream<String> addresses =
          Stream.concat(
              Stream.of(InetAddress.getLocalHost().getHostName()),
              NetworkInterface.networkInterfaces()
                  .flatMap(NetworkInterface::inetAddresses)
                  .filter(address -> !address.isLoopbackAddress() && !address.isLinkLocalAddress())
                  .map(InetAddress::getHostAddress));
      communicator.broadcast(
          secret
              + " "
              + server.socket().getLocalPort()
              + addresses.map(address -> " " + address).collect(Collectors.joining()));
      Thread.ofPlatform().daemon().start(() -> admit(server, secret));
      return communicator.allReduceMax(0) == 0;
    } catch (IOException _) {
      communicator.broadcast("");
      return false;
    }
  }

  private void admit(ServerSocketChannel server, UUID secret) {
    while (server.isOpen()) {
      try {
        SocketChannel channel = server.accept();
        channel.socket().setSoTimeout(WAIT_MILLIS);
        ByteBuffer greeting =
            ByteBuffer.wrap(channel.socket().getInputStream().readNBytes(GREETING));
        if (greeting.remaining() == GREETING
            && secret.equals(new UUID(greeting.getLong(), greeting.getLong()))) {
          keep(greeting.getInt(), channel).write(ByteBuffer.allocate(1));
        } else {
          channel.close();
        }
      } catch (IOException _) {
        // A caller that says nothing, or the server's closing.
      }
    }
  }

  private boolean join() {
    List<String> invitation = List.of(communicator.broadcast("").split(" ", -1));
    if (invitation.size() < 3) {
      return false;
    }
    boolean connected =
        invitation.stream()
            .skip(2)
            .anyMatch(
                host ->
                    call(
                        new InetSocketAddress(host, Integer.parseInt(invitation.get(1))),
                        UUID.fromString(invitation.getFirst())));
    return communicator.allReduceMax(connected ? 0 : 1) == 0;
  }

  private boolean call(InetSocketAddress root, UUID secret) {
    try {
      SocketChannel channel = SocketChannel.open();
      channel.socket().connect(root, WAIT_MILLIS);
      channel.socket().setSoTimeout(2 * WAIT_MILLIS);
      channel.write(
          ByteBuffer.allocate(GREETING)
              .putLong(secret.getMostSignificantBits())
              .putLong(secret.getLeastSignificantBits())
              .putInt(rank())
              .flip());
      if (channel.socket().getInputStream().read() != 0) {
        channel.close();
        return false;
      }
      keep(0, channel);
      return true;
    } catch (IOException _) {
      return false;
    }
  }

  private SocketChannel keep(int peer, SocketChannel channel) throws IOException {
    channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
    channels.put(peer, channel);
    return channel;
  }

  @Override
  public int rank() {
    return communicator.rank();
  }

  @Override
  public int size() {
    return communicator.size();
  }

  @Override
  public Request send(int to, int tag, double[] data, int count) {
    ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES);
    bytes.asDoubleBuffer().put(data, 0, count);
    Request request = () -> move(to, bytes, true);
    request.done();
    return request;
  }

  @Override
  public Request receive(int from, int tag, double[] into, int count) {
    ByteBuffer bytes = ByteBuffer.allocate(count * Double.BYTES);
    return () -> {
      boolean done = move(from, bytes, false);
      if (done) {
        bytes.duplicate().flip().asDoubleBuffer().get(into, 0, count);
      }
      return done;
    };
  }

  private boolean move(int peer, ByteBuffer bytes, boolean out) {
    SocketChannel channel = requireNonNull(channels.get(peer));
    try {
      if (bytes.hasRemaining() && (out ? channel.write(bytes) : channel.read(bytes)) < 0) {
        throw new TransportException("rank " + peer + " has hung up", null);
      }
    } catch (IOException e) {
      throw new TransportException("the connection to rank " + peer + " is broken", e);
    }
    return !bytes.hasRemaining();
  }
}
