package schwirl.app.run;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.ObjectName;
import org.slf4j.LoggerFactory;

/**
 * Tells the JIT to compile each kernel by itself, with all its helpers inlined. Left to its own
 * counts it sometimes does otherwise, boxes the vectors, and runs several times slower.
 *
 * <p>This is done from inside, so that it holds however the JVM was started.
 */
final class Jit {
  private static final String DIRECTIVES =
      """
      [
        { match: "schwirl/solver/*.*Row", c2: { inline: ["-schwirl/solver/*.*Row", "+schwirl/solver/*.*"] } },
        { match: "schwirl/*.*", c2: { inline: ["-schwirl/solver/*.*Row"] } }
      ]
      """;

  /** Ranks that share a JVM have their own classes, but one set of properties. */
  private static final String DONE = "schwirl.jit";

  private Jit() {}

  static void addDirectives() {
    if (System.getProperties().putIfAbsent(DONE, "guided") != null) {
      return;
    }
    try {
      Path file = Files.writeString(Files.createTempFile("schwirl", ".json"), DIRECTIVES);
      try {
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "compilerDirectivesAdd",
                new Object[] {new String[] {'"' + file.toString() + '"'}},
                new String[] {String[].class.getName()});
      } finally {
        Files.delete(file);
      }
    } catch (IOException | JMException e) {
      // Only speed depends on it.
      LoggerFactory.getLogger(Jit.class).debug("The JIT takes no directives", e);
    }
  }
}
