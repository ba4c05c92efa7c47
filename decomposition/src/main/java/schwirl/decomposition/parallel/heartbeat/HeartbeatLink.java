package schwirl.decomposition.parallel.heartbeat;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import schwirl.decomposition.parallel.Transport;

/**
 * One end of the connection on which the root and another rank tell each other that they are alive.
 */
final class HeartbeatLink {
  private static final int TAG = 3;
  private static final int LENGTH = 400;
  private static final double BEAT = 0;
  private static final double FAREWELL = 1;
  private static final double ALARM = 2;

  private final Transport transport;
  private final int peer;
  private final double[] in = new double[LENGTH];
  private final double[] out = new double[LENGTH];
  private Transport.Request receiving;
  private Transport.Request sending = () -> true;
  private boolean spokeLast;
  private volatile boolean heardLast;
  private volatile boolean broken;
  private final AtomicLong silence = new AtomicLong();

  HeartbeatLink(Transport transport, int peer) {
    this.transport = transport;
    this.peer = peer;
    receiving = transport.receive(peer, TAG, in, LENGTH);
  }

  int peer() {
    return peer;
  }

  /** Takes what has come, and passes on the text of an alarm. */
  void listen(Consumer<String> alarms) {
    while (!heardLast && receiving.done()) {
      silence.set(0);
      heardLast = in[0] != BEAT;
      if (in[0] == ALARM) {
        alarms.accept(
            new String(
                Arrays.stream(in, 2, 2 + (int) in[1]).mapToInt(letter -> (int) letter).toArray(),
                0,
                (int) in[1]));
      } else if (!heardLast) {
        receiving = transport.receive(peer, TAG, in, LENGTH);
      }
    }
  }

  void beat() {
    say(BEAT, "");
  }

  void farewell() {
    say(FAREWELL, "");
  }

  void alarm(String text) {
    say(ALARM, text);
  }

  /** Does nothing while an earlier message is on its way, or after a farewell or an alarm. */
  private void say(double kind, String text) {
    if (sending.done() && !spokeLast) {
      double[] letters = text.codePoints().limit(LENGTH - 2).asDoubleStream().toArray();
      out[0] = kind;
      out[1] = letters.length;
      System.arraycopy(letters, 0, out, 2, letters.length);
      spokeLast = kind != BEAT;
      sending = transport.send(peer, TAG, out, LENGTH);
    }
  }

  /** Notes that the connection has broken, which is no loss after the last message of the peer. */
  void markBroken() {
    broken = !heardLast;
  }

  boolean broken() {
    return broken;
  }

  boolean heardLast() {
    return heardLast;
  }

  /** Whether both ends have sent their last message. */
  boolean closed() {
    return spokeLast && heardLast && sending.done();
  }

  /** Lets time pass, and returns how long the peer has been silent. For the watching thread. */
  long silentAfter(long millis) {
    return heardLast ? 0 : silence.addAndGet(millis);
  }
}
