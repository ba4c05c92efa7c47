package schwirl.app.screen;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/** A screen that also writes {@code run.log}, with what it showed before that was opened. */
public final class RunLog implements Screen, AutoCloseable {
  private static final long NANOS_BETWEEN_PROGRESS = 30_000_000_000L;

  private final Screen screen;
  private final List<Consumer<LogFile>> backlog = new ArrayList<>();
  private @Nullable LogFile file;
  private @Nullable LogCapture capture;
  private boolean muted;
  private long progressNanos = System.nanoTime();

  public RunLog(Screen screen) {
    this.screen = screen;
  }

  /** Starts to append to a file. */
  public synchronized void open(Path path) throws IOException {
    file = new LogFile(path);
    capture = new LogCapture(file);
    capture.start();
    backlog.forEach(this::record);
    backlog.clear();
  }

  @Override
  public synchronized void show(Kind kind, String text) {
    if (!muted) {
      screen.show(kind, text);
    }
    Level level = kind == Kind.RESULT ? Level.INFO : Level.WARN;
    text.lines().forEach(line -> record(log -> log.write(level, line)));
  }

  @Override
  public synchronized void progress(double share, String detail) {
    if (!muted) {
      screen.progress(share, detail);
    }
    if (System.nanoTime() - progressNanos > NANOS_BETWEEN_PROGRESS) {
      progressNanos = System.nanoTime();
      record(log -> log.write(Level.INFO, detail));
    }
  }

  /** Shows a result that must not be kept. */
  public synchronized void sayUnlogged(String text) {
    screen.say(text);
  }

  /** Shows nothing until it is closed. */
  public synchronized void mute() {
    muted = true;
  }

  /** Keeps a stack trace, which the user is spared. */
  public synchronized void trace(Throwable failure) {
    record(log -> log.write(Level.ERROR, "The failure in detail:", failure));
  }

  private void record(Consumer<LogFile> entry) {
    if (file == null) {
      backlog.add(entry);
    } else {
      entry.accept(file);
    }
  }

  @Override
  public synchronized void close() {
    muted = false;
    if (capture != null) {
      capture.stop();
      capture = null;
    }
    if (file != null) {
      file.close();
      file = null;
    }
  }
}
