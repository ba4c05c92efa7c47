package schwirl.app.launch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.slf4j.LoggerFactory;
import schwirl.app.screen.Screen;

/**
 * A run in a process of its own, which a study starts. Its messages and its progress come back as
 * the marked lines of {@link RankOutput}.
 */
public final class ChildRun {
  /** The variable of the environment that gives a child its token. */
  private static final String TOKEN = "SCHWIRL_CHILD_TOKEN";

  private static final int UNMARKED_LINES_KEPT = 40;

  /** The statuses of a JVM that SIGINT or SIGTERM ended before it could handle them. */
  private static final Set<Integer> SIGNALLED = Set.of(130, 143);

  private final String token = RankOutput.newToken();
  private final Process process;

  /** Starts this program with these arguments. */
  public ChildRun(List<String> arguments) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(LauncherKind.thisProgram(arguments));
    builder.environment().put(TOKEN, token);
    process = builder.redirectErrorStream(true).start();
  }

  /**
   * The screen of this process, if it is a child. It then stops, with a checkpoint, once its input
   * closes, so that a study that is killed leaves no run going on unseen.
   */
  static Optional<Screen> screenOfThisProcess() {
    Optional<String> token = Optional.ofNullable(System.getenv(TOKEN));
    token.ifPresent(
        _ -> Thread.ofPlatform().name("parent-watch").daemon().start(ChildRun::stopWithParent));
    return token.map(RankOutput::new);
  }

  private static void stopWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      LoggerFactory.getLogger(ChildRun.class).debug("The pipe from the study broke", e);
    }
    Signals.raiseStop();
  }

  /** Asks it to write a checkpoint and end. */
  public void stop() {
    process.toHandle().destroy();
  }

  /** Shows what it says until it ends, and returns its exit status. */
  public int follow(Screen screen) throws IOException {
    RankOutput.Receiver receiver =
        new RankOutput.Receiver() {
          @Override
          public void show(Kind kind, String text) {
            screen.show(kind, text);
          }

          @Override
          public void progress(double share, String detail) {
            screen.progress(share, detail);
          }

          @Override
          public void exit(int status) {
            // The process itself gives its status.
          }
        };
    List<String> unmarked = new ArrayList<>();
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (!RankOutput.deliver(line, token, receiver)
            && !Launcher.ROUTINE.matcher(line).matches()
            && unmarked.size() < UNMARKED_LINES_KEPT) {
          unmarked.add(line);
        }
      }
    }
    int status = process.onExit().join().exitValue();
    if (status != Exit.FINISHED) {
      unmarked.forEach(screen::warn);
    }
    return SIGNALLED.contains(status) ? Exit.INTERRUPTED : status;
  }
}
