package schwirl.app.launch;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import schwirl.app.screen.RunLog;
import schwirl.app.screen.Screen;
import schwirl.app.screen.Terminal;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.DelayedTransport;
import schwirl.decomposition.parallel.RunRequest;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.decomposition.parallel.Transport;
import schwirl.decomposition.parallel.TransportException;
import schwirl.decomposition.parallel.TransportProvider;
import schwirl.decomposition.parallel.heartbeat.Heartbeat;
import schwirl.decomposition.text.MessageFormats;

/** This process as one of a run's ranks, which may be the only one. */
public final class RankContext {
  /** How long the ranks may take to find each other, and to disconnect. */
  static final Duration JOIN_TIMEOUT = Duration.ofMinutes(2);

  private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(5);

  private final Communicator communicator;
  private final boolean launched;
  private final List<String> arguments;
  private final Optional<RankOutput> rankOutput;
  private final Screen output;
  private final RunLog screen;
  private final Optional<Heartbeat> heartbeat;
  private long startNanos;
  private volatile Consumer<String> onLoss = _ -> {};

  /** Takes the transport for the solver, and the one for the heartbeat. */
  RankContext(
      Transport transport,
      Transport heartbeatTransport,
      List<String> given,
      Optional<LaunchArguments> launchArguments,
      Optional<RankOutput> rankOutput,
      Screen output) {
    this.rankOutput = rankOutput;
    this.output = output;
    communicator = new Communicator(DelayedTransport.ifAsked(transport));
    launched = launchArguments.isPresent() || !(transport instanceof SerialTransport);
    arguments = launchArguments.map(LaunchArguments::arguments).orElse(given);
    screen = new RunLog(communicator.isRoot() ? output : Screen.SILENT);
    Duration uptime = Duration.ofMillis(ManagementFactory.getRuntimeMXBean().getUptime());
    startNanos =
        System.nanoTime()
            - uptime
                .plus(launchArguments.map(LaunchArguments::elapsed).orElse(Duration.ZERO))
                .toNanos();
    heartbeat =
        communicator.size() > 1
            ? Optional.of(new Heartbeat(heartbeatTransport, new Loss()))
            : Optional.empty();
  }

  /** A single rank for one of several runs in this process, whose time counts from now. */
  public static RankContext serial(Screen output) {
    RankContext context =
        new RankContext(
            new SerialTransport(),
            new SerialTransport(),
            List.of(),
            Optional.empty(),
            Optional.empty(),
            output);
    context.startNanos = System.nanoTime();
    return context;
  }

  /**
   * Joins the other ranks, if a launcher started this process. Then does the work, and exits with
   * its status.
   */
  public static void serve(List<String> all, ToIntFunction<RankContext> work) {
    TransportProvider provider = Transports.ofThisProcess(all);
    List<String> given = provider.userArguments(all);
    Optional<LaunchArguments> launchArguments = LaunchArguments.in(given);
    Optional<RankOutput> rankOutput = launchArguments.map(found -> new RankOutput(found.token()));
    Screen output =
        rankOutput.isPresent()
            ? rankOutput.get()
            : ChildRun.screenOfThisProcess().orElseGet(Terminal::new);
    Consumer<String> giveUp =
        reason -> {
          output.warn("The ranks could not start: " + reason + ".");
          rankOutput.ifPresent(launcher -> launcher.exit(Exit.FAILED));
          Runtime.getRuntime().halt(Exit.FAILED);
        };
    AtomicBoolean joined =
        afterUnlessCancelled(
            JOIN_TIMEOUT,
            () ->
                giveUp.accept(
                    "they did not find each other in " + JOIN_TIMEOUT.toSeconds() + " s"));
    Transport transport;
    Transport heartbeatTransport;
    try {
      transport = provider.open(all);
      heartbeatTransport = provider.forHeartbeat(transport, all);
    } catch (TransportException e) {
      giveUp.accept(String.valueOf(e.getMessage()));
      return;
    }
    joined.set(true);
    RankContext context =
        new RankContext(transport, heartbeatTransport, given, launchArguments, rankOutput, output);
    if (!provider.forwardsSignals()) {
      // A signal ends the launcher alone, and the ranks would run on unseen.
      var _ =
          ProcessHandle.current()
              .parent()
              .map(
                  starter ->
                      starter.onExit().thenRun(() -> context.communicator.raise(RunRequest.STOP)));
    }
    int status = context.perform(work);
    Runnable end = () -> Runtime.getRuntime().halt(status);
    afterUnlessCancelled(CLOSE_TIMEOUT, end);
    try {
      transport.close();
    } catch (TransportException _) {
      end.run();
    }
    // A process that several ranks share ends by itself when the last of them returns.
    if (!provider.ranksShareProcess()) {
      System.exit(status);
    }
  }

  /** Does something after a while, unless the flag that it returns has been set by then. */
  private static AtomicBoolean afterUnlessCancelled(Duration wait, Runnable action) {
    AtomicBoolean cancelled = new AtomicBoolean();
    CompletableFuture.delayedExecutor(wait.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
        .execute(
            () -> {
              if (!cancelled.get()) {
                action.run();
              }
            });
    return cancelled;
  }

  /** Does the work, and waits for the other ranks to end theirs. Returns the exit status. */
  int perform(ToIntFunction<RankContext> work) {
    if (communicator.isRoot()) {
      rankOutput.ifPresent(RankOutput::startSignsOfLife);
    }
    int status = Exit.FAILED;
    try {
      status = work.applyAsInt(this);
    } catch (RuntimeException | Error e) {
      screen.trace(e);
      String reason = describe(e);
      if (heartbeat.isPresent()) {
        // When a rank dies the library fails on the others too, so the heartbeat is given time
        // to name the dead one first.
        afterUnlessCancelled(
            e instanceof TransportException ? Heartbeat.GRACE : Duration.ZERO,
            () -> heartbeat.get().fail(reason));
        // The heartbeat ends the process.
        while (true) {
          LockSupport.park();
        }
      }
      new Loss().report("The run failed: " + reason);
    }
    heartbeat.ifPresent(Heartbeat::leave);
    if (communicator.isRoot() && rankOutput.isPresent()) {
      rankOutput.get().exit(status);
    }
    screen.close();
    return status;
  }

  private static String describe(Throwable failure) {
    return switch (failure) {
      case OutOfMemoryError _ ->
          "Java ran out of memory, with a limit of %s. Use more ranks or fewer cells, or raise the limit with SCHWIRL_JAVA_OPTS=-Xmx..."
              .formatted(MessageFormats.bytes((double) Runtime.getRuntime().maxMemory()));
      case TransportException _ -> failure.getMessage() + ".";
      default ->
          "this is a fault in Schwirl (%s, in %s)."
              .formatted(
                  failure,
                  Arrays.stream(failure.getStackTrace())
                      .findFirst()
                      .map(StackTraceElement::getMethodName)
                      .orElse("Java"));
    };
  }

  public Communicator communicator() {
    return communicator;
  }

  /** Whether a launcher started this process. */
  public boolean launched() {
    return launched;
  }

  /** The user's command line. */
  public List<String> arguments() {
    return arguments;
  }

  /** Shows nothing unless this is the root. */
  public RunLog screen() {
    return screen;
  }

  /** The time since the user gave the command. */
  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  /** Sets how long a rank may be silent before it is taken for dead. */
  public void setRankTimeout(Duration silence) {
    heartbeat.ifPresent(beats -> beats.setTimeout(silence));
  }

  /** Sets what to do, on any thread, with the cause of a failure that ends the run abruptly. */
  public void onLoss(Consumer<String> action) {
    onLoss = action;
  }

  private final class Loss implements Heartbeat.LossHandler {
    @Override
    public void report(String cause) {
      (communicator.isRoot() ? screen : output).warn(cause);
      onLoss.accept(cause);
      rankOutput.ifPresent(launcher -> launcher.exit(Exit.FAILED));
    }

    @Override
    public void end() {
      Runtime.getRuntime().halt(Exit.FAILED);
    }
  }
}
