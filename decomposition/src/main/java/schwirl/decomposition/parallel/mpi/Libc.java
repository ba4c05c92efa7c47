package schwirl.decomposition.parallel.mpi;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import schwirl.decomposition.parallel.TransportException;

/** What a native library sees of this process, and Java has no way to set. */
@SuppressWarnings("restricted")
final class Libc {
  /** Linux's HUP, INT, QUIT, ILL, BUS, FPE, SEGV, USR2 and TERM, which the JVM relies on. */
  private static final List<Integer> JVM_SIGNALS = List.of(1, 2, 3, 4, 7, 8, 11, 12, 15);

  /** More than any system's {@code struct sigaction}. */
  private static final long ACTION_BYTES = 256;

  private Libc() {}

  /** Sets a variable of the environment. One that is set already changes only if {@code forced}. */
  static void setVariable(String name, String value, boolean forced) {
    try (Arena arena = Arena.ofConfined()) {
      call(
          "setenv",
          FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, JAVA_INT),
          arena.allocateFrom(name),
          arena.allocateFrom(value),
          forced ? 1 : 0);
    }
  }

  /** Notes the JVM's signal handlers, and returns the action that puts them back. */
  static Runnable saveSignalHandlers() {
    Arena arena = Arena.ofAuto();
    Map<Integer, MemorySegment> actions =
        JVM_SIGNALS.stream()
            .collect(Collectors.toMap(signal -> signal, _ -> arena.allocate(ACTION_BYTES, 16)));
    actions.forEach((signal, action) -> sigaction(signal, MemorySegment.NULL, action));
    return () -> actions.forEach((signal, action) -> sigaction(signal, action, MemorySegment.NULL));
  }

  private static void sigaction(int signal, MemorySegment action, MemorySegment old) {
    call(
        "sigaction",
        FunctionDescriptor.of(JAVA_INT, JAVA_INT, ADDRESS, ADDRESS),
        signal,
        action,
        old);
  }

  private static void call(String name, FunctionDescriptor signature, Object... arguments) {
    Linker linker = Linker.nativeLinker();
    MethodHandle function =
        linker.downcallHandle(linker.defaultLookup().findOrThrow(name), signature);
    int code;
    try {
      code = (Integer) function.invokeWithArguments(arguments);
    } catch (Throwable e) {
      throw new TransportException(name + " could not be called", e);
    }
    if (code != 0) {
      throw new TransportException(name + " failed", null);
    }
  }
}
