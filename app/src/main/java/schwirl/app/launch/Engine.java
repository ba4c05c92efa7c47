package schwirl.app.launch;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import schwirl.io.InputException;

/** The programs that can start ranks. */
public enum Engine {
  MPJ {
    @Override
    ProcessBuilder command(Launcher.Request request, String ticket, Path scratch)
        throws IOException, InputException {
      Path home = MpjHome.find(scratch);
      List<String> words =
          new ArrayList<>(
              List.of(
                  java(),
                  "-Xmx128m",
                  "-XX:TieredStopAtLevel=1",
                  "-jar",
                  home.resolve("lib/starter.jar").toString(),
                  "-np",
                  Integer.toString(request.ranks())));
      if (request.machines().isPresent()) {
        Path hosts = Files.write(scratch.resolve("machines"), request.machines().get().hosts());
        words.addAll(List.of("-dev", "niodev", "-machinesfile", hosts.toString()));
      }
      // Its class path is not the one that the archive of classes was made for.
      program(List.of(ticket)).stream()
          .filter(word -> !word.startsWith("-XX:SharedArchiveFile="))
          .forEach(words::add);
      ProcessBuilder builder = new ProcessBuilder(words);
      builder.environment().put("MPJ_HOME", home.toString());
      // MPJ Express starts whichever java is on the path.
      builder
          .environment()
          .merge(
              "PATH",
              Path.of(java()).resolveSibling("").toString(),
              (path, bin) -> bin + File.pathSeparator + path);
      return builder;
    }
  },
  MPI {
    @Override
    ProcessBuilder command(Launcher.Request request, String ticket, Path scratch)
        throws IOException, InputException {
      Path mpirun =
          onPath("mpirun.openmpi")
              .or(() -> onPath("mpirun"))
              .orElseThrow(
                  () ->
                      new InputException(
                          "--launcher mpi needs Open MPI, and there is no mpirun on the PATH. Install it: on Debian, apt install openmpi-bin."));
      // Unbound, as each rank runs threads.
      List<String> words =
          new ArrayList<>(
              List.of(
                  mpirun.toString(),
                  "-np",
                  Integer.toString(request.ranks()),
                  "--bind-to",
                  "none",
                  "--oversubscribe",
                  "--allow-run-as-root"));
      if (request.machines().isPresent()) {
        Machines machines = request.machines().get();
        words.addAll(
            List.of(
                "--hostfile",
                Files.write(scratch.resolve("machines"), machines.lines()).toString()));
        if (machines.lines().equals(machines.hosts())) {
          words.addAll(
              List.of(
                  "--map-by",
                  "ppr:" + Math.ceilDiv(request.ranks(), machines.hosts().size()) + ":node"));
        }
      }
      words.addAll(thisProgram(List.of(ticket)));
      return new ProcessBuilder(words);
    }
  };

  /** The command that starts the ranks. It may keep files in {@code scratch}. */
  abstract ProcessBuilder command(Launcher.Request request, String ticket, Path scratch)
      throws IOException, InputException;

  static Optional<Path> onPath(String program) {
    return Arrays.stream(requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
        .map(folder -> Path.of(folder, program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private static String java() {
    return Path.of(System.getProperty("java.home"), "bin", "java").toString();
  }

  /** The command that starts this program again, with the options that its own JVM was given. */
  public static List<String> thisProgram(List<String> arguments) throws IOException {
    return Stream.concat(Stream.of(java()), program(arguments).stream()).toList();
  }

  private static List<String> program(List<String> arguments) throws IOException {
    return Stream.of(
            ManagementFactory.getRuntimeMXBean().getInputArguments(),
            List.of("-jar", jar().toString()),
            arguments)
        .flatMap(List::stream)
        .toList();
  }

  public static Path jar() throws IOException {
    try {
      return Path.of(Engine.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("Cannot find the program's own jar.", e);
    }
  }
}
