package schwirl.decomposition.parallel;

/**
 * Carries arrays of doubles between ranks, bit for bit. Messages from one rank to another with one
 * tag arrive in the order sent. No call waits for the other rank, and any thread may make one.
 */
public interface Transport extends AutoCloseable {
  /** A message on its way. Its array belongs to the transport until it is done. */
  @FunctionalInterface
  interface Request {
    /** Moves the message along, and tells whether it is through. Stays true from then on. */
    boolean done();
  }

  int rank();

  int size();

  /** The library that carries the messages, with its version where that is known. */
  default String description() {
    return "none";
  }

  /**
   * The size of the largest message that is sent eagerly, without waiting for its receiver. The
   * default is for a transport that has no smaller limit of its own.
   */
  default int eagerBytes() {
    return 32768;
  }

  /** Starts to send the first {@code count} numbers. */
  Request send(int to, int tag, double[] data, int count);

  /** Starts to receive a message of exactly {@code count} numbers. */
  Request receive(int from, int tag, double[] into, int count);

  /** Leaves the library, once no message is on its way. Collective. */
  @Override
  default void close() {}
}
