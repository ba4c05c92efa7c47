package schwirl.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import schwirl.api.Simulation;

/** The jar as a library of a program that has its own logging. */
class HostLoggingIT {
  private static final Path SIMPLE = Program.ROOT.resolve("app/target/hosts/slf4j-simple.jar");

  @TempDir Path folder;

  static final class Host {
    private Host() {}

    public static void main(String[] arguments) throws Exception {
      Logger log = LoggerFactory.getLogger("host");
      log.info("before {}", "{}");
      Simulation.of("sod")
          .set("constants.n", 8)
          .set("output.pictures", "false")
          .threads(1)
          .run(Path.of("out"));
      log.debug("unwanted");
      log.error("after");
    }
  }

  /** Runs the host with a class path, which holds none of the tests' own logging settings. */
  private Outcome host(Object... classPath) throws IOException {
    String file = Host.class.getName().replace('.', '/') + ".class";
    Path copy = folder.resolve("classes").resolve(file);
    Files.createDirectories(copy.resolveSibling(""));
    Files.copy(Program.ROOT.resolve("app/target/test-classes").resolve(file), copy);
    Outcome outcome =
        Program.run(
                folder,
                List.of(Program.JAVA, Program.VECTORS, Program.QUICK, "-cp"),
                String.join(":", Outcome.words("classes", List.of(classPath))),
                Host.class.getName())
            .exits(0);
    assertThat(folder.resolve("out/run.log")).content().containsPattern("\\d INFO  Finished");
    return outcome;
  }

  @Test
  void logbacksSettingsAreTheHostsAndOnlyItsLinesAppear() throws IOException {
    Runs.write(
        folder.resolve("logback.xml"),
        """
        <configuration>
          <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
            <encoder><pattern>%logger: %msg%n</pattern></encoder>
          </appender>
          <root level="info"><appender-ref ref="console"/></root>
        </configuration>
        """);
    assertThat(host(".", Program.JAR).out().lines())
        .containsExactly("host: before {}", "host: after");
    assertThat(folder.resolve("out/run.log")).content().contains("Wrote the checkpoint");
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void anotherProviderGetsTheHostsLinesInEitherOrder(boolean first) throws IOException {
    Outcome outcome = first ? host(SIMPLE, Program.JAR) : host(Program.JAR, SIMPLE);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err().lines().filter(line -> line.contains(" host ")))
        .containsExactly("[main] INFO host - before {}", "[main] ERROR host - after");
  }
}
