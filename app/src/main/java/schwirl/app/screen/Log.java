package schwirl.app.screen;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A screen that also writes {@code run.log}, with what it showed before that was opened. */
public final class Log implements Screen, AutoCloseable {
  private static final long NANOS_BETWEEN_PROGRESS = 30_000_000_000L;

  /** Keeps Logback off the console. Found as a service. */
  public static final class Quiet extends ContextAwareBase implements Configurator {
    @Override
    public ExecutionStatus configure(LoggerContext context) {
      context.getLogger(Logger.ROOT_LOGGER_NAME).setLevel(Level.OFF);
      return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
  }

  private final Screen screen;
  private final List<Consumer<Logger>> backlog = new ArrayList<>();
  private ch.qos.logback.classic.@Nullable Logger logger;
  private boolean hushed;
  private long progressNanos = System.nanoTime();

  public Log(Screen screen) {
    this.screen = screen;
  }

  /** Starts to append to a file. */
  public synchronized void open(Path file) throws IOException {
    LoggerContext context = (LoggerContext) LoggerFactory.getILoggerFactory();
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setCharset(UTF_8);
    encoder.setPattern("%d{yyyy-MM-dd HH:mm:ss} %-5level %msg%n");
    encoder.start();
    OutputStreamAppender<ILoggingEvent> appender = new OutputStreamAppender<>();
    appender.setContext(context);
    appender.setEncoder(encoder);
    appender.setOutputStream(
        Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND));
    appender.start();
    logger = context.getLogger("schwirl");
    logger.setLevel(Level.DEBUG);
    logger.addAppender(appender);
    backlog.forEach(this::record);
    backlog.clear();
  }

  @Override
  public synchronized void show(Kind kind, String text) {
    if (!hushed) {
      screen.show(kind, text);
    }
    if (kind != Kind.PROGRESS) {
      text.lines()
          .forEach(
              line -> record(kind == Kind.RESULT ? log -> log.info(line) : log -> log.warn(line)));
    } else if (System.nanoTime() - progressNanos > NANOS_BETWEEN_PROGRESS) {
      progressNanos = System.nanoTime();
      record(log -> log.info(text.substring(text.indexOf(' ') + 1)));
    }
  }

  /** Shows a result that must not be kept. */
  public synchronized void sayOffTheRecord(String text) {
    screen.say(text);
  }

  /** Shows nothing until it is closed. */
  public synchronized void hush() {
    hushed = true;
  }

  /** Keeps a stack trace, which the user is spared. */
  public synchronized void trace(Throwable failure) {
    record(log -> log.error("The failure in detail:", failure));
  }

  private void record(Consumer<Logger> entry) {
    if (logger == null) {
      backlog.add(entry);
    } else {
      entry.accept(logger);
    }
  }

  @Override
  public synchronized void close() {
    hushed = false;
    if (logger != null) {
      logger.detachAndStopAllAppenders();
      logger = null;
    }
  }
}
