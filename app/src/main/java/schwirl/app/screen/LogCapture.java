package schwirl.app.screen;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.AppenderBase;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * For the length of a run, takes what Schwirl's classes log into {@code run.log} and quietens the
 * HDF5 library. A level that the calling program has set stays, and so does any provider but
 * Logback.
 */
final class LogCapture extends AppenderBase<ILoggingEvent> {
  private final LogFile file;
  private final List<Runnable> undo = new ArrayList<>();

  LogCapture(LogFile file) {
    this.file = file;
  }

  @Override
  public void start() {
    if (LoggerFactory.getILoggerFactory() instanceof LoggerContext loggers) {
      setContext(loggers);
      super.start();
      Logger own = loggers.getLogger("schwirl");
      own.addAppender(this);
      undo.add(() -> own.detachAppender(this));
      if (own.getLevel() == null && own.isAdditive()) {
        own.setAdditive(false);
        undo.add(() -> own.setAdditive(true));
      }
      setUnlessChosen(own, Level.DEBUG);
      // It warns of every file that it writes.
      setUnlessChosen(loggers.getLogger("io.jhdf"), Level.OFF);
    }
  }

  private void setUnlessChosen(Logger logger, Level level) {
    if (logger.getLevel() == null) {
      logger.setLevel(level);
      undo.add(() -> logger.setLevel(null));
    }
  }

  @Override
  protected void append(ILoggingEvent event) {
    file.write(level(event.getLevel()), event.getFormattedMessage(), failure(event));
  }

  static org.slf4j.event.Level level(Level level) {
    return org.slf4j.event.Level.valueOf(level.toString());
  }

  static @Nullable Throwable failure(ILoggingEvent event) {
    return event.getThrowableProxy() instanceof ThrowableProxy proxy ? proxy.getThrowable() : null;
  }

  @Override
  public void stop() {
    undo.reversed().forEach(Runnable::run);
    undo.clear();
    super.stop();
  }
}
