package schwirl.decomposition.parallel.mpi;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.parallel.Transport;
import schwirl.decomposition.parallel.TransportException;

/**
 * MPJ Express. Its launcher supplies the {@code mpi} classes, so they are bound here at run time.
 */
public final class MpjExpress implements Transport {
  private static final Set<String> DEVICES =
      Set.of("smpdev", "niodev", "hybdev", "mxdev", "native");

  /** What the hybrid device adds to the launcher's three arguments. */
  private static final int HYBRID_ARGUMENTS = 5;

  private final Object world;
  private final Object doubles;
  private final Method send;
  private final Method receive;
  private final Method test;
  private final Method finish;
  private final int rank;
  private final int size;
  private final String version;

  /** Whether these are the arguments that {@code mpjrun} gives a rank. */
  public static boolean launched(List<String> arguments) {
    return arguments.size() >= 3
        && arguments.getFirst().matches("\\d+")
        && DEVICES.contains(arguments.get(2));
  }

  /** Whether a rank with these arguments talks through TCP. */
  public static boolean networked(List<String> arguments) {
    return launched(arguments) && Set.of("niodev", "hybdev").contains(arguments.get(2));
  }

  /** The user's part of a rank's arguments. */
  public static List<String> userArguments(List<String> arguments) {
    return arguments.subList(
        3 + (arguments.get(2).equals("hybdev") ? HYBRID_ARGUMENTS : 0), arguments.size());
  }

  /**
   * Joins the other ranks. Threads that use it must be started by the calling thread.
   *
   * @param version of the installation, which its classes do not tell; empty if it is not known
   */
  public MpjExpress(List<String> arguments, String version) {
    this.version = version;
    try {
      Class<?> mpi = Class.forName("mpi.MPI");
      call(mpi.getMethod("Init", String[].class), null, (Object) arguments.toArray(String[]::new));
      world = mpi.getField("COMM_WORLD").get(null);
      doubles = mpi.getField("DOUBLE").get(null);
      Class<?> comm = Class.forName("mpi.Comm");
      Class<?>[] message = {
        Object.class, int.class, int.class, Class.forName("mpi.Datatype"), int.class, int.class
      };
      send = comm.getMethod("Isend", message);
      receive = comm.getMethod("Irecv", message);
      test = Class.forName("mpi.Request").getMethod("Test");
      finish = mpi.getMethod("Finalize");
      rank = (Integer) comm.getMethod("Rank").invoke(world);
      size = (Integer) comm.getMethod("Size").invoke(world);
    } catch (ReflectiveOperationException | LinkageError e) {
      throw new TransportException(
          "MPJ Express is not whole (" + e + "). Make its home with cluster-config/setup-mpj", e);
    }
  }

  @Override
  public String description() {
    return ("MPJ Express " + version).strip();
  }

  @Override
  public int rank() {
    return rank;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public Request send(int to, int tag, double[] data, int count) {
    return request(call(send, world, data, 0, count, doubles, to, tag));
  }

  @Override
  public Request receive(int from, int tag, double[] into, int count) {
    return request(call(receive, world, into, 0, count, doubles, from, tag));
  }

  private Request request(@Nullable Object started) {
    return () -> call(test, started) != null;
  }

  @Override
  public void close() {
    call(finish, null);
  }

  private static @Nullable Object call(
      Method method, @Nullable Object target, Object... arguments) {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw new TransportException(
          "MPJ Express failed in " + method.getName() + ": " + e.getCause(), e);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
