package schwirl.app.launch;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.LoggerFactory;

/** The signals by which a user or a scheduler asks a run to stop. */
public final class Signals {
  private static final int IMPATIENT = 130;

  private Signals() {}

  /** From now on they call {@code stop} and leave the process alive. A second Ctrl-C ends it. */
  public static void onStop(Runnable stop) {
    AtomicBoolean interrupted = new AtomicBoolean();
    List.of("TERM", "HUP", "USR1").forEach(name -> handle(name, stop));
    handle(
        "INT",
        () -> {
          if (interrupted.getAndSet(true)) {
            Runtime.getRuntime().halt(IMPATIENT);
          }
          stop.run();
        });
  }

  /** Sends this process SIGTERM. */
  static void raiseStop() {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      signal
          .getMethod("raise", signal)
          .invoke(null, signal.getConstructor(String.class).newInstance("TERM"));
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(Signals.class).debug("SIGTERM cannot be raised", e);
    }
  }

  /** By reflection, as the compiler's warning about sun.misc cannot be turned off. */
  private static void handle(String name, Runnable action) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      MethodHandle run =
          MethodHandles.publicLookup()
              .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
              .bindTo(action);
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance(name),
              MethodHandleProxies.asInterfaceInstance(
                  handler, MethodHandles.dropArguments(run, 0, signal)));
    } catch (ReflectiveOperationException e) {
      // The system lacks this signal, or the JVM was told to leave it alone.
      LoggerFactory.getLogger(Signals.class).debug("SIG{} is not handled", name, e);
    }
  }
}
