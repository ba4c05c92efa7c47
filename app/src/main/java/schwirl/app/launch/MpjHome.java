package schwirl.app.launch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import schwirl.io.InputException;
import schwirl.io.file.Disk;

/** Finds an MPJ Express that works. */
final class MpjHome {
  private static final Path DEBIAN = Path.of("/usr/share/mpj");
  private static final String REMEDY =
      "Install it (on Debian, apt install libmpj-java) or set MPJ_HOME to an unpacked release; or use --launcher mpi.";

  private MpjHome() {}

  /** MPJ_HOME, or else Debian's package. One that lacks its libraries is completed in a copy. */
  static Path find(Path scratch) throws IOException, InputException {
    String given = requireNonNullElse(System.getenv("MPJ_HOME"), "");
    Path home = given.isEmpty() ? DEBIAN : Path.of(given).toAbsolutePath();
    if (!Files.exists(home.resolve("lib/starter.jar"))) {
      throw new InputException(
          (given.isEmpty()
                  ? "--ranks needs MPJ Express, which was not found. "
                  : "MPJ_HOME is " + given + ", which holds no MPJ Express. ")
              + REMEDY);
    }
    if (!Disk.list(home.resolve("lib"), "log4j.*\\.jar").isEmpty()) {
      return home;
    }
    for (String script : List.of("setup-mpj", "find-java")) {
      try (InputStream text = requireNonNull(MpjHome.class.getResourceAsStream(script))) {
        Files.copy(text, scratch.resolve(script));
      }
    }
    Path copy = scratch.resolve("mpj");
    Process setup =
        new ProcessBuilder(
                "sh", scratch.resolve("setup-mpj").toString(), copy.toString(), home.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(setup.getInputStream().readAllBytes(), UTF_8).strip();
    if (setup.onExit().join().exitValue() != 0) {
      throw new InputException(said);
    }
    return copy;
  }
}
