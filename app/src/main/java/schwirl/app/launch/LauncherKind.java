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
public enum LauncherKind {
  MPJ {
    @Override
    ProcessBuilder command(Launcher.Request request, String argumentWord, Path scratch)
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
      program(List.of(argumentWord)).stream()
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
    ProcessBuilder command(Launcher.Request request, String argumentWord, Path scratch)
        throws IOException, InputException {
      MpiInstallation mpi =
          MpiInstallation.onPath(searchPath())
              .orElseThrow(
                  () ->
                      new InputException(
                          "--launcher mpi needs Open MPI or MPICH, and there is no mpirun on the PATH. Install one: on Debian, apt install openmpi-bin."));
      if (MpiLaunch.NO_LIBRARY.equals(System.getenv(MpiLaunch.LIBRARY))) {
        throw new InputException(
            MpiLaunch.LIBRARY + "=none keeps ranks apart. Unset it to use --launcher mpi.");
      }
      List<String> words =
          new ArrayList<>(
              List.of(mpi.command().toString(), "-np", Integer.toString(request.ranks())));
      Path hosts = scratch.resolve("machines");
      words.addAll(
          switch (mpi.family()) {
            case OPEN_MPI -> openMpiOptions(request, hosts);
            case MPICH -> mpichOptions(request, hosts);
          });
      words.addAll(thisProgram(List.of(argumentWord)));
      return new ProcessBuilder(words);
    }
  };

  /** The command that starts the ranks. It may keep files in {@code scratch}. */
  abstract ProcessBuilder command(Launcher.Request request, String argumentWord, Path scratch)
      throws IOException, InputException;

  private static List<String> openMpiOptions(Launcher.Request request, Path hosts)
      throws IOException {
    // Unbound, as each rank runs threads.
    List<String> words =
        new ArrayList<>(List.of("--bind-to", "none", "--oversubscribe", "--allow-run-as-root"));
    if (System.getenv(MpiLaunch.LIBRARY) != null) {
      words.addAll(List.of("-x", MpiLaunch.LIBRARY));
    }
    if (request.machines().isPresent()) {
      Machines machines = request.machines().get();
      words.addAll(List.of("--hostfile", Files.write(hosts, machines.lines()).toString()));
      if (machines.lines().equals(machines.hosts())) {
        words.addAll(
            List.of(
                "--map-by",
                "ppr:" + Math.ceilDiv(request.ranks(), machines.hosts().size()) + ":node"));
      }
    }
    return words;
  }

  /** MPICH leaves ranks unbound and passes the environment on by itself. */
  private static List<String> mpichOptions(Launcher.Request request, Path hosts)
      throws IOException {
    if (request.machines().isEmpty()) {
      return List.of();
    }
    Machines machines = request.machines().get();
    int each = Math.ceilDiv(request.ranks(), machines.hosts().size());
    return List.of("-f", Files.write(hosts, machines.withCounts(each)).toString());
  }

  private static String searchPath() {
    return requireNonNullElse(System.getenv("PATH"), "");
  }

  static Optional<Path> onPath(String program) {
    return Arrays.stream(searchPath().split(File.pathSeparator))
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
            Files.isDirectory(jar())
                // Classes that are not packaged, as an IDE runs them.
                ? List.of("-cp", System.getProperty("java.class.path"), "schwirl.app.Main")
                : List.of("-jar", jar().toString()),
            arguments)
        .flatMap(List::stream)
        .toList();
  }

  public static Path jar() throws IOException {
    try {
      return Path.of(
          LauncherKind.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("Cannot find the program's own jar.", e);
    }
  }
}
