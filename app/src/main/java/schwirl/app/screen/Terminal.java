package schwirl.app.screen;

import java.io.Console;
import java.util.Locale;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressState;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.text.MessageFormats;

/** The standard streams: a progress bar on a terminal, and plain lines anywhere else. */
public final class Terminal implements Screen {
  private static final int TICKS = 10_000;
  private static final int WIDTH = 79;
  private static final int BAR = 20;
  private static final long NANOS_BETWEEN_LINES = 10_000_000_000L;
  private static final String ERASE_LINE = "\r\u001b[K";

  private final boolean interactive = isTerminal();
  private @Nullable ProgressBar bar;
  private double firstShare = Double.NaN;
  private long firstNanos;
  private long lineNanos;
  private int lineTenths;

  @SuppressWarnings("SystemConsoleNull") // From JDK 25 on it is null again without a terminal.
  private static boolean isTerminal() {
    Console console = System.console();
    return console != null && console.isTerminal() && !"dumb".equals(System.getenv("TERM"));
  }

  @Override
  public synchronized void show(Kind kind, String text) {
    if (bar != null) {
      bar.close();
      bar = null;
      System.out.print(ERASE_LINE);
      System.out.flush();
    }
    // A name in a case file must not be able to steer the terminal.
    (kind == Kind.RESULT ? System.out : System.err)
        .println(text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", "?"));
  }

  @Override
  public synchronized void progress(double share, String detail) {
    long now = System.nanoTime();
    if (Double.isNaN(firstShare)) {
      firstShare = share;
      firstNanos = now;
      lineNanos = now;
      lineTenths = (int) (10 * share);
    }
    double left = (now - firstNanos) / 1e9 * (1 - share) / (share - firstShare);
    String line =
        detail
            + (Double.isFinite(left) && share < 1
                ? ", " + MessageFormats.duration(Math.ceil(left)) + " left"
                : "");
    if (interactive) {
      bar = bar == null ? newBar() : bar;
      bar.stepTo(Math.round(share * TICKS)).setExtraMessage(line).refresh();
    } else if (now - lineNanos
            > NANOS_BETWEEN_LINES * (now - firstNanos > 30 * NANOS_BETWEEN_LINES ? 6 : 1)
        || (int) (10 * share) > lineTenths) {
      System.out.printf(Locale.ROOT, "%3d%%  %s%n", (int) (100 * share), line);
      lineNanos = now;
      lineTenths = (int) (10 * share);
    }
  }

  private static ProgressBar newBar() {
    return new ProgressBarBuilder()
        .setInitialMax(TICKS)
        .setUpdateIntervalMillis(1000)
        .setRenderer(Terminal::render)
        .setConsumer(
            new DelegatingProgressBarConsumer(
                line -> {
                  System.out.print(ERASE_LINE + line);
                  System.out.flush();
                },
                WIDTH))
        .build();
  }

  private static String render(ProgressState state, int width) {
    int filled = (int) (BAR * state.getNormalizedProgress());
    String line =
        String.format(
            Locale.ROOT,
            "%3d%% [%s%s] %s",
            (int) (100 * state.getNormalizedProgress()),
            "=".repeat(filled),
            " ".repeat(BAR - filled),
            state.getExtraMessage());
    return line.substring(0, Math.min(width, line.length()));
  }
}
