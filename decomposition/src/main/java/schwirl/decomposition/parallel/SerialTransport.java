package schwirl.decomposition.parallel;

/** The transport of a run on one rank, which sends no messages. */
public final class SerialTransport implements Transport {
  @Override
  public int rank() {
    return 0;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public Request send(int to, int tag, double[] data, int count) {
    throw new IndexOutOfBoundsException(to);
  }

  @Override
  public Request receive(int from, int tag, double[] into, int count) {
    throw new IndexOutOfBoundsException(from);
  }
}
