package schwirl.app.screen;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slf4j.event.Level;

/**
 * The lines of {@code run.log}. They bypass SLF4J, whose provider and settings belong to the
 * program that calls Schwirl. A line that cannot be written is lost, and the run goes on.
 */
final class LogFile implements AutoCloseable {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

  private final PrintWriter out;

  LogFile(Path file) throws IOException {
    out =
        new PrintWriter(
            Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND),
            false,
            StandardCharsets.UTF_8);
  }

  void write(Level level, String line) {
    write(level, line, null);
  }

  synchronized void write(Level level, String line, @Nullable Throwable failure) {
    out.printf(
        Locale.ROOT,
        "%s %-5s %s%n",
        TIME.format(LocalDateTime.now(ZoneId.systemDefault())),
        level,
        line);
    if (failure != null) {
      failure.printStackTrace(out);
    }
    out.flush();
  }

  @Override
  public synchronized void close() {
    out.close();
  }
}
