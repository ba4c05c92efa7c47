package schwirl.app.launch;

import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import schwirl.app.screen.Screen;

/**
 * The screen of a launched rank. {@code mpirun} and {@code mpjrun} merge the ranks' streams, add
 * lines of their own and may drop the exit status. So all that our launcher needs goes to it as
 * lines that are marked with a token.
 */
final class RankOutput implements Screen {
  private static final long NANOS_BETWEEN_SIGNS = 500_000_000;

  /** Takes what the marked lines say. */
  interface Receiver extends Screen {
    void exit(int status);
  }

  private enum Tag {
    RESULT,
    NOTICE,
    PROGRESS,
    ALIVE,
    STATUS
  }

  private final String token;

  RankOutput(String token) {
    this.token = token;
  }

  static String newToken() {
    return "schwirl" + UUID.randomUUID().toString().replace("-", "");
  }

  /** Hands a line's content to a receiver. False if the line is not marked with the token. */
  static boolean deliver(String line, String token, Receiver receiver) {
    Matcher frame = Pattern.compile(token + " (\\w+) ([\\w-]*) ([\\w.-]+);").matcher(line);
    if (!frame.find()) {
      return false;
    }
    String text = LaunchArguments.decode(frame.group(2));
    double number = Double.parseDouble(frame.group(3));
    switch (Tag.valueOf(frame.group(1))) {
      case RESULT -> receiver.say(text);
      case NOTICE -> receiver.warn(text);
      case PROGRESS -> receiver.progress(number, text);
      case STATUS -> receiver.exit((int) number);
      default -> {
        // A sign of life has no content.
      }
    }
    return true;
  }

  @Override
  public void show(Kind kind, String text) {
    text.lines().forEach(line -> send(kind == Kind.RESULT ? Tag.RESULT : Tag.NOTICE, line, 0));
  }

  @Override
  public void progress(double share, String detail) {
    send(Tag.PROGRESS, detail, share);
  }

  /** From now on, tells the launcher twice a second that this rank is within reach. */
  void startSignsOfLife() {
    Thread.ofPlatform()
        .name("signs-of-life")
        .daemon()
        .start(
            () -> {
              while (true) {
                send(Tag.ALIVE, "", 0);
                LockSupport.parkNanos(NANOS_BETWEEN_SIGNS);
              }
            });
  }

  void exit(int status) {
    send(Tag.STATUS, "", status);
  }

  private void send(Tag tag, String text, double number) {
    System.out.println(token + " " + tag + " " + LaunchArguments.encode(text) + " " + number + ";");
  }
}
