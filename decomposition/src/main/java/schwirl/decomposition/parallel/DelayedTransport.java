package schwirl.decomposition.parallel;

import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Holds every message back until a set time after it was sent, as a slow network would. For
 * benchmarks, on ranks that share one host and so one clock.
 */
public final class DelayedTransport implements Transport {
  /** The system property that asks for a delay, in microseconds. */
  private static final String PROPERTY = "schwirl.delay";

  private final Transport transport;
  private final long nanos;

  public DelayedTransport(Transport transport, long nanos) {
    this.transport = transport;
    this.nanos = nanos;
  }

  /** The transport itself, unless a delay is asked for. */
  public static Transport ifAsked(Transport transport) {
    long micros = Long.getLong(PROPERTY, 0);
    return micros > 0
        ? new DelayedTransport(transport, TimeUnit.MICROSECONDS.toNanos(micros))
        : transport;
  }

  @Override
  public int rank() {
    return transport.rank();
  }

  @Override
  public int size() {
    return transport.size();
  }

  @Override
  public String description() {
    return transport.description();
  }

  @Override
  public int eagerBytes() {
    return transport.eagerBytes();
  }

  @Override
  public Request send(int to, int tag, double[] data, int count) {
    double[] stamped = Arrays.copyOf(data, count + 1);
    stamped[count] = (double) (System.nanoTime() + nanos);
    return transport.send(to, tag, stamped, stamped.length);
  }

  @Override
  public Request receive(int from, int tag, double[] into, int count) {
    double[] stamped = new double[count + 1];
    Request request = transport.receive(from, tag, stamped, stamped.length);
    AtomicBoolean delivered = new AtomicBoolean();
    return () -> {
      if (!delivered.get() && request.done() && (double) System.nanoTime() >= stamped[count]) {
        System.arraycopy(stamped, 0, into, 0, count);
        delivered.set(true);
      }
      return delivered.get();
    };
  }
}
