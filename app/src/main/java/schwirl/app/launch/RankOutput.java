package schwirl.app.launch;

import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import schwirl.app.screen.Screen;

/**
 * The screen of a launched rank. Engines merge the streams, add chatter and drop the exit status,
 * so all that the launcher needs goes to it as marked lines.
 */
final class RankOutput implements Screen {
  static final String ALIVE = "ALIVE";
  static final String EXIT = "STATUS";

  private static final long NANOS_BETWEEN_SIGNS = 500_000_000;

  /** A marked line. */
  record Frame(String kind, String text) {
    static Optional<Frame> in(String line, String token) {
      Matcher frame = Pattern.compile(token + " (\\w+) ([\\w-]*);").matcher(line);
      return frame.find()
          ? Optional.of(new Frame(frame.group(1), LaunchArguments.decode(frame.group(2))))
          : Optional.empty();
    }
  }

  private final String token;

  RankOutput(String token) {
    this.token = token;
  }

  @Override
  public void show(Kind kind, String text) {
    text.lines().forEach(line -> send(kind.name(), line));
  }

  /** From now on, lets the launcher know that this rank is within reach. */
  void keepInTouch() {
    Thread.ofPlatform()
        .name("relay")
        .daemon()
        .start(
            () -> {
              while (true) {
                send(ALIVE, "");
                LockSupport.parkNanos(NANOS_BETWEEN_SIGNS);
              }
            });
  }

  void exit(int status) {
    send(EXIT, Integer.toString(status));
  }

  private void send(String kind, String text) {
    System.out.println(token + " " + kind + " " + LaunchArguments.encode(text) + ";");
  }
}
