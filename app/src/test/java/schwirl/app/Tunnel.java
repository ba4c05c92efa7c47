package schwirl.app;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/** Forwards a free port of the loopback to another, as ssh would, and can be cut. */
final class Tunnel implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.ofLiteral("127.0.0.1");

  private final ServerSocket entrance = new ServerSocket(0, 0, LOOPBACK);
  private final List<Socket> sockets = new ArrayList<>();
  private boolean cut;

  Tunnel(int target) throws IOException {
    Thread.startVirtualThread(
        () -> {
          while (!entrance.isClosed()) {
            try {
              join(entrance.accept(), target);
            } catch (IOException _) {
              // One end has gone, which the other learns from its own socket.
            }
          }
        });
  }

  private synchronized void join(Socket near, int target) throws IOException {
    if (cut) {
      near.close();
      return;
    }
    sockets.add(near);
    Socket far = new Socket(LOOPBACK, target);
    sockets.add(far);
    forward(near, far);
    forward(far, near);
  }

  private static void forward(Socket from, Socket to) {
    Thread.startVirtualThread(
        () -> {
          try (to) {
            from.getInputStream().transferTo(to.getOutputStream());
          } catch (IOException _) {
            // Closing the other end passes the cut on.
          }
        });
  }

  int port() {
    return entrance.getLocalPort();
  }

  synchronized void cut() throws IOException {
    cut = true;
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  synchronized void mend() {
    cut = false;
  }

  @Override
  public void close() throws IOException {
    entrance.close();
    cut();
  }
}
