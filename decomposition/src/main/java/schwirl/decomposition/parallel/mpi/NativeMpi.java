package schwirl.decomposition.parallel.mpi;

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
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.parallel.Transport;
import schwirl.decomposition.parallel.TransportException;

/**
 * A native MPI library of Open MPI's or MPICH's family, called through the foreign-function API.
 */
@SuppressWarnings("restricted")
public final class NativeMpi implements Transport {
  /**
   * The JVM takes a SIGSEGV in the ordinary course of things. These keep the network libraries UCX
   * and PSM, which would take it for a crash, from installing their own handlers as they load.
   */
  private static final Map<String, String> NO_SIGNAL_HANDLERS =
      Map.of(
          "UCX_ERROR_SIGNALS",
          "",
          "UCX_DEBUG_SIGNO",
          "0",
          "IPATH_NO_BACKTRACE",
          "1",
          "HFI_NO_BACKTRACE",
          "1");

  /** More than any library's {@code MPI_Status}. */
  private static final long STATUS_BYTES = 64;

  /**
   * Within a host, a message above Open MPI's own 4 KiB waits until both ranks call the library,
   * which undoes the overlap of messages with work.
   */
  private static final int EAGER_BYTES = 32768;

  /** The largest {@code MPI_MAX_LIBRARY_VERSION_STRING}, which is MPICH's. */
  private static final long VERSION_BYTES = 8192;

  private record Library(String name, SymbolLookup symbols) {}

  private final Library library;
  private final long world;
  private final long doubles;
  private final MethodHandle send;
  private final MethodHandle receive;
  private final MethodHandle test;
  private final MemorySegment status = Arena.ofAuto().allocate(STATUS_BYTES, Long.BYTES);
  private final MemorySegment answer = Arena.ofAuto().allocate(JAVA_INT);

  /**
   * Buffers outside the heap, where the collector cannot move them, by the logarithm of their size.
   */
  private final List<Deque<MemorySegment>> spare =
      Stream.<Deque<MemorySegment>>generate(ArrayDeque::new).limit(Long.SIZE).toList();

  private final int rank;
  private final int size;

  /** Joins the other ranks through the first of some libraries, by path or by name, that loads. */
  public NativeMpi(List<String> libraries) {
    NO_SIGNAL_HANDLERS.forEach((name, value) -> Libc.setVariable(name, value, true));
    Libc.setVariable("OMPI_MCA_btl_vader_eager_limit", Integer.toString(EAGER_BYTES), false);
    Runnable restoreHandlers = Libc.saveSignalHandlers();
    library = load(libraries);
    restoreHandlers.run();
    MpiAbi abi = MpiAbi.of(library.name, library.symbols);
    int threading =
        ask(
            bind("MPI_Init_thread", ADDRESS, ADDRESS, JAVA_INT, ADDRESS),
            MemorySegment.NULL,
            MemorySegment.NULL,
            abi.threadSerialized(),
            answer);
    // Its plug-ins load only as it starts.
    restoreHandlers.run();
    if (threading < abi.threadSerialized()) {
      throw new TransportException(library.name + " was built without support for threads", null);
    }
    world = abi.world();
    doubles = abi.doubles();
    MemoryLayout[] message = {
      ADDRESS, JAVA_INT, abi.handle(), JAVA_INT, JAVA_INT, abi.handle(), ADDRESS
    };
    send = withLongHandles(bind("MPI_Isend", message), 2, 5);
    receive = withLongHandles(bind("MPI_Irecv", message), 2, 5);
    test = bind("MPI_Test", ADDRESS, ADDRESS, ADDRESS);
    rank = ask(withLongHandles(bind("MPI_Comm_rank", abi.handle(), ADDRESS), 0), world, answer);
    size = ask(withLongHandles(bind("MPI_Comm_size", abi.handle(), ADDRESS), 0), world, answer);
  }

  private static Library load(List<String> names) {
    for (String name : names) {
      try {
        SymbolLookup symbols = SymbolLookup.libraryLookup(name, Arena.global());
        if (symbols.find("MPI_Init_thread").isPresent()) {
          return new Library(name, symbols);
        }
      } catch (IllegalArgumentException _) {
        // Only one of the names needs to load.
      }
    }
    throw new TransportException(
        "no MPI library could be loaded as %s. Add the launcher's lib folder to LD_LIBRARY_PATH, or set SCHWIRL_MPI_LIBRARY to the path of its libmpi"
            .formatted(String.join(" or ", names)),
        null);
  }

  /** The path or name of the library in use. */
  public String library() {
    return library.name;
  }

  /** Gives a function the same type in every library, whatever the width of its handles. */
  private static MethodHandle withLongHandles(MethodHandle function, int... places) {
    MethodType type = function.type();
    for (int place : places) {
      type = type.changeParameterType(place, long.class);
    }
    return MethodHandles.explicitCastArguments(function, type);
  }

  private MethodHandle bind(String name, MemoryLayout... parameters) {
    return Linker.nativeLinker()
        .downcallHandle(
            library.symbols.findOrThrow(name), FunctionDescriptor.of(JAVA_INT, parameters));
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
    return new TransportException("MPI failed: " + cause.getMessage(), cause);
  }

  /** The start of the library's own words, such as "Open MPI v4.1.4" or "MPICH 4.0.2". */
  @Override
  public synchronized String description() {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment text = arena.allocate(VERSION_BYTES + 1);
      ask(bind("MPI_Get_library_version", ADDRESS, ADDRESS), text, answer);
      return text.getString(0)
          .strip()
          .replaceFirst("(?s)[,\\n].*", "")
          .replaceFirst("\\s+Version\\s*:\\s*", " ");
    }
  }

  @Override
  public int eagerBytes() {
    return EAGER_BYTES;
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
      synchronized (NativeMpi.this) {
        if (!done && isComplete()) {
          done = true;
          if (into != null) {
            MemorySegment.copy(buffer, JAVA_DOUBLE, DATA, into, 0, count);
          }
          pool.push(buffer);
        }
        return done;
      }
    }

    private boolean isComplete() {
      try {
        check((int) test.invokeExact(buffer, answer, status));
      } catch (Throwable e) {
        throw failed(e);
      }
      return answer.get(JAVA_INT, 0) != 0;
    }
  }
}
