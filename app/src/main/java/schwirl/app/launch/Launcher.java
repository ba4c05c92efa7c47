package schwirl.app.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import schwirl.app.screen.Screen;
import schwirl.decomposition.parallel.heartbeat.Heartbeat;
import schwirl.io.InputException;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;
import schwirl.io.results.StopReason;
import schwirl.io.results.Summary;

/**
 * Starts ranks through {@code mpirun} or {@code mpjrun}, shows their output, and returns their true
 * exit status.
 */
public final class Launcher {
  /**
   * Runs the external launcher in a process group of its own, out of reach of Ctrl-C. It kills that
   * group when this process closes the pipe or dies.
   */
  private static final String PROCESS_GROUP_WRAPPER =
      """
      scratch=$1
      shift
      exec 3<&0
      ( { read -r _ <&3; rm -rf "$scratch"; kill -KILL 0; } >/dev/null 2>&1 & )
      exec "$@" </dev/null 3<&-
      """;

  private static final long TICK_MILLIS = 100;
  private static final Duration EXIT_TIMEOUT = Duration.ofSeconds(3);

  /**
   * What the launcher is assumed to take before the ranks' own clocks start, and after they stop.
   */
  private static final Duration OVERHEAD = Duration.ofSeconds(1);

  private static final int UNMARKED_LINES_KEPT = 40;

  /** The lines of launchers and of the JVM that a user need not see. */
  static final Pattern ROUTINE =
      Pattern.compile(
          "|-+|WARNING: .*|MPJ Express \\(.*|(Starting|Stopping) [pP]rocess .*|\\s*at .*\\(.*\\)|Picked up .*");

  /** What to start. */
  public record Request(
      LauncherKind kind, int ranks, Optional<Machines> machines, Duration timeout) {}

  private final Screen screen;
  private final String token = RankOutput.newToken();
  private final AtomicLong silentMillis = new AtomicLong();
  private final AtomicInteger status = new AtomicInteger(-1);
  private final Queue<String> unmarkedLines = new ConcurrentLinkedQueue<>();
  private final Set<String> notices = new HashSet<>();
  private final AtomicBoolean stop = new AtomicBoolean();
  private volatile boolean heard;
  private volatile boolean stepping;
  private boolean stopSent;

  private Launcher(Screen screen) {
    this.screen = screen;
  }

  /** Gives the ranks this process's own command line. They write in {@code folder}. */
  public static int run(Request request, RankContext context, RunFolder folder)
      throws IOException, InputException {
    Launcher launcher = new Launcher(context.screen());
    Signals.onStop(() -> launcher.stop.set(true));
    Path scratch = Files.createTempDirectory("schwirl");
    Process process;
    try {
      String argumentWord =
          new LaunchArguments(launcher.token, context.elapsed().plus(OVERHEAD), context.arguments())
              .word();
      ProcessBuilder command = request.kind().command(request, argumentWord, scratch);
      LauncherKind.onPath("setsid")
          .ifPresent(
              setsid ->
                  command
                      .command()
                      .addAll(
                          0,
                          List.of(
                              setsid.toString(),
                              "sh",
                              "-c",
                              PROCESS_GROUP_WRAPPER,
                              "sh",
                              scratch.toString())));
      process = command.redirectErrorStream(true).start();
    } catch (IOException | InputException e) {
      Disk.remove(scratch);
      throw e;
    }
    return launcher.follow(process, request, folder);
  }

  private int follow(Process process, Request request, RunFolder folder) throws IOException {
    Thread reader = Thread.ofPlatform().daemon().start(() -> read(process));
    Duration timeout = request.timeout().plus(Heartbeat.GRACE.multipliedBy(2));
    try {
      while (reader.isAlive() && !overdue(timeout)) {
        // Launchers do not pass signals on gently, so the request goes by way of the folder.
        if (stepping && stop.get() && !stopSent) {
          Disk.replace(folder.stopRequest(), new byte[0]);
          stopSent = true;
        }
        reader.join(TICK_MILLIS);
        silentMillis.addAndGet(TICK_MILLIS);
      }
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.toHandle().destroyForcibly();
      process.getOutputStream().close();
    }
    if (status.get() < 0 && stepping && stop.get() && stoppedUnheard(folder, timeout)) {
      screen.say("Stopped with a checkpoint in " + folder.path() + ", which restart continues.");
      return Exit.INTERRUPTED;
    }
    if (status.get() < 0) {
      unmarkedLines.forEach(screen::warn);
      String cause =
          !heard
              ? "The ranks could not be started."
                  + (request.machines().isPresent() && request.kind() == LauncherKind.MPJ
                      ? " Is a daemon running on each host? Start them with mpjboot."
                      : "")
              : reader.isAlive()
                  ? "Nothing was heard from rank 0: killed, frozen or cut off."
                  : request.kind() == LauncherKind.MPJ && request.machines().isEmpty()
                      ? "The process that holds rank 0 and all the others was killed."
                      : "A rank was killed, and the others were ended.";
      screen.warn(cause);
    }
    if (stepping && (status.get() < 0 || status.get() == Exit.FAILED)) {
      Summary.markFailed(folder, StopReason.ABORTED);
    }
    return status.get() < 0 ? Exit.FAILED : status.get();
  }

  /**
   * A scheduler signals a whole job, and the daemons that carry the ranks' output end before the
   * ranks do.
   */
  private static boolean stoppedUnheard(RunFolder folder, Duration timeout) {
    Optional<Summary.Status> running = Optional.of(Summary.Status.RUNNING);
    for (long waited = 0;
        waited < timeout.toMillis() && Summary.statusIn(folder).equals(running);
        waited += TICK_MILLIS) {
      LockSupport.parkNanos(TICK_MILLIS * 1_000_000);
    }
    return Summary.statusIn(folder).equals(Optional.of(Summary.Status.INTERRUPTED));
  }

  private boolean overdue(Duration timeout) {
    return silentMillis.get()
        > (status.get() >= 0
                ? EXIT_TIMEOUT
                : heard ? timeout : RankContext.JOIN_TIMEOUT.plus(EXIT_TIMEOUT))
            .toMillis();
  }

  private void read(Process process) {
    Receiver receiver = new Receiver();
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        boolean running = status.get() < 0;
        if (RankOutput.deliver(line, token, receiver)) {
          heard = true;
          if (running) {
            silentMillis.set(0);
          }
        } else if (!ROUTINE.matcher(line).matches() && unmarkedLines.size() < UNMARKED_LINES_KEPT) {
          unmarkedLines.add(line);
        }
      }
    } catch (IOException e) {
      unmarkedLines.add(Disk.reason(e));
    }
  }

  private final class Receiver implements RankOutput.Receiver {
    @Override
    public void show(Kind kind, String text) {
      // Every rank that loses the root says so, and once is enough.
      if (kind != Kind.NOTICE || notices.add(text)) {
        screen.show(kind, text);
      }
    }

    @Override
    public void progress(double share, String detail) {
      stepping = true;
      screen.progress(share, detail);
    }

    @Override
    public void exit(int code) {
      // Before the status is set, as a shorter wait then applies.
      if (status.get() < 0) {
        silentMillis.set(0);
        status.set(code);
      }
    }
  }
}
