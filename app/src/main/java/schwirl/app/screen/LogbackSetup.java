package schwirl.app.screen;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LogbackServiceProvider;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.classic.util.DefaultJoranConfigurator;
import ch.qos.logback.core.UnsynchronizedAppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.spi.FilterReply;
import java.util.Optional;
import java.util.ServiceLoader;
import org.slf4j.Marker;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Sets up the Logback that the jar holds, which finds this class as a service. The command line
 * keeps it off the console. In another program it reads that program's settings, or else gives way
 * to that program's own provider, which SLF4J passes over if it comes later on the class path.
 */
public final class LogbackSetup extends ContextAwareBase implements Configurator {
  /** The system property that is true when Schwirl is the program, and not a library. */
  public static final String STANDALONE = "schwirl.standalone";

  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    if (Boolean.getBoolean(STANDALONE)) {
      root.setLevel(Level.OFF);
      return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
    Optional<ServiceLoader.Provider<SLF4JServiceProvider>> other =
        ServiceLoader.load(SLF4JServiceProvider.class, getClass().getClassLoader()).stream()
            .filter(provider -> !provider.type().equals(LogbackServiceProvider.class))
            .findFirst();
    if (other.isEmpty() || System.getProperty("slf4j.provider") != null) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    Configurator files = new DefaultJoranConfigurator();
    files.setContext(loggers);
    if (files.configure(loggers) != ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY) {
      SLF4JServiceProvider provider = other.get().get();
      provider.initialize();
      root.setLevel(Level.TRACE);
      loggers.addTurboFilter(new Levels(provider));
      Forwarder forwarder = new Forwarder(provider);
      forwarder.setContext(loggers);
      forwarder.start();
      root.addAppender(forwarder);
    }
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** Lets the other provider say which levels are on, except where a run has set one. */
  private static final class Levels extends TurboFilter {
    private final SLF4JServiceProvider provider;

    Levels(SLF4JServiceProvider provider) {
      this.provider = provider;
    }

    @Override
    public FilterReply decide(
        Marker marker,
        Logger logger,
        Level level,
        String format,
        Object[] values,
        Throwable failure) {
      if (!logger.getEffectiveLevel().equals(Level.TRACE)) {
        return FilterReply.NEUTRAL;
      }
      return provider
              .getLoggerFactory()
              .getLogger(logger.getName())
              .isEnabledForLevel(LogCapture.level(level))
          ? FilterReply.ACCEPT
          : FilterReply.DENY;
    }
  }

  private static final class Forwarder extends UnsynchronizedAppenderBase<ILoggingEvent> {
    private final SLF4JServiceProvider provider;

    Forwarder(SLF4JServiceProvider provider) {
      this.provider = provider;
    }

    @Override
    protected void append(ILoggingEvent event) {
      provider.getMDCAdapter().setContextMap(event.getMDCPropertyMap());
      provider
          .getLoggerFactory()
          .getLogger(event.getLoggerName())
          .atLevel(LogCapture.level(event.getLevel()))
          .setCause(LogCapture.failure(event))
          .log(event.getFormattedMessage());
    }
  }
}
