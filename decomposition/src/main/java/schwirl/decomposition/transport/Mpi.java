package schwirl.decomposition.transport;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Open MPI, called through the foreign-function API. Its handles are the addresses of symbols. */
@SuppressWarnings("restricted")
public final class OpenMpi implements Transport {
  private static final String LIBRARY = "libmpi.so.40";
  private static final int THREAD_SERIALIZED = 2;

  /**
   * Within a host, a message above Open MPI's own 4 KiB waits until both ranks call the library,
   * which undoes the overlap of messages with work.
   */
  static final int EAGER_BYTES = 32768;

  private final SymbolLookup library = load();
  private final MemorySegment world = library.findOrThrow("ompi_mpi_comm_world");
  private final MemorySegment doubles = library.findOrThrow("ompi_mpi_double");
  private final MethodHandle send =
      bind("MPI_Isend", ADDRESS, JAVA_INT, ADDRESS, JAVA_INT, JAVA_INT, ADDRESS, ADDRESS);
  private final MethodHandle receive =
      bind("MPI_Irecv", ADDRESS, JAVA_INT, ADDRESS, JAVA_INT, JAVA_INT, ADDRESS, ADDRESS);
  private final MethodHandle test = bind("MPI_Test", ADDRESS, ADDRESS, ADDRESS);
  private final MemorySegment answer = Arena.ofAuto().allocate(JAVA_INT);

  /**
   * Buffers outside the heap, where the collector cannot move them, by the logarithm of their size.
   */
  private final List<Deque<MemorySegment>> spare =
      Stream.<Deque<MemorySegment>>generate(ArrayDeque::new).limit(Long.SIZE).toList();

  private final int rank;
  private final int size;

  /** Whether {@code mpirun}, or Slurm through PMIx, started this process. */
  public static boolean launched() {
    return System.getenv("OMPI_COMM_WORLD_SIZE") != null
        || (System.getenv("PMIX_RANK") != null
            && !"1".equals(System.getenv("SLURM_STEP_NUM_TASKS")));
  }

  /** Joins the other ranks. */
  public OpenMpi() {
    suggest("OMPI_MCA_btl_vader_eager_limit", Integer.toString(EAGER_BYTES));
    if (ask(
            bind("MPI_Init_thread", ADDRESS, ADDRESS, JAVA_INT, ADDRESS),
            MemorySegment.NULL,
            MemorySegment.NULL,
            THREAD_SERIALIZED,
            answer)
        < THREAD_SERIALIZED) {
      throw new TransportException("this Open MPI was built without support for threads", null);
    }
    rank = ask(bind("MPI_Comm_rank", ADDRESS, ADDRESS), world, answer);
    size = ask(bind("MPI_Comm_size", ADDRESS, ADDRESS), world, answer);
  }

  private static SymbolLookup load() {
    try {
      return SymbolLookup.libraryLookup(LIBRARY, Arena.global());
    } catch (IllegalArgumentException e) {
      throw new TransportException(
          LIBRARY + " was not found. Install Open MPI, or add its lib folder to LD_LIBRARY_PATH",
          e);
    }
  }

  /** Sets a variable of this process's environment, unless the user has. */
  private void suggest(String name, String value) {
    Linker linker = Linker.nativeLinker();
    try (Arena arena = Arena.ofConfined()) {
      ask(
          linker.downcallHandle(
              linker.defaultLookup().findOrThrow("setenv"),
              FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, JAVA_INT)),
          arena.allocateFrom(name),
          arena.allocateFrom(value),
          0);
    }
  }

  private MethodHandle bind(String name, MemoryLayout... parameters) {
    return Linker.nativeLinker()
        .downcallHandle(library.findOrThrow(name), FunctionDescriptor.of(JAVA_INT, parameters));
  }

  /** Makes a call that is rare enough to be slow, and returns what it left in {@link #answer}. */
  private int ask(MethodHandle function, Object... arguments) {
    try {
      check((Integer) function.invokeWithArguments(arguments));
    } catch (Throwable e) {
      throw failed(e);
    }
    return answer.get(JAVA_INT, 0);
  }

  private static void check(int code) {
    if (code != 0) {
      throw new IllegalStateException("error code " + code);
    }
  }

  private static TransportException failed(Throwable cause) {
    return new TransportException("Open MPI failed: " + cause.getMessage(), cause);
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
  public synchronized Request send(int to, int tag, double[] data, int count) {
    Message message = new Message(null, count);
    MemorySegment.copy(data, 0, message.buffer, JAVA_DOUBLE, Message.DATA, count);
    return message.start(send, to, tag);
  }

  @Override
  public synchronized Request receive(int from, int tag, double[] into, int count) {
    return new Message(into, count).start(receive, from, tag);
  }

  @Override
  public synchronized void close() {
    ask(bind("MPI_Finalize"));
  }

  /** A message whose buffer holds its request's handle, and then its numbers. */
  private final class Message implements Request {
    static final long DATA = 8;

    private final double @Nullable [] into;
    private final int count;
    private final Deque<MemorySegment> pool;
    private final MemorySegment buffer;
    private boolean done;

    Message(double @Nullable [] into, int count) {
      this.into = into;
      this.count = count;
      int order = Long.SIZE - Long.numberOfLeadingZeros(DATA + (long) Double.BYTES * count - 1);
      pool = spare.get(order);
      buffer = pool.isEmpty() ? Arena.global().allocate(1L << order, DATA) : pool.pop();
    }

    Request start(MethodHandle function, int peer, int tag) {
      try {
        check(
            (int)
                function.invokeExact(
                    buffer.asSlice(DATA), count, doubles, peer, tag, world, buffer));
      } catch (Throwable e) {
        throw failed(e);
      }
      return this;
    }

    @Override
    public boolean done() {
      synchronized (OpenMpi.this) {
        if (!done && through()) {
          done = true;
          if (into != null) {
            MemorySegment.copy(buffer, JAVA_DOUBLE, DATA, into, 0, count);
          }
          pool.push(buffer);
        }
        return done;
      }
    }

    private boolean through() {
      try {
        check((int) test.invokeExact(buffer, answer, MemorySegment.NULL));
      } catch (Throwable e) {
        throw failed(e);
      }
      return answer.get(JAVA_INT, 0) != 0;
    }
  }
}
