package schwirl.app.launch;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * One of the MPI installations on a host. A library joins only the ranks that its own launcher has
 * started.
 *
 * @param program its launcher, or the daemon that starts ranks for that
 */
record MpiInstallation(Path program, Family family) {
  /** Installations whose launchers take the same options. */
  enum Family {
    OPEN_MPI("libmpi.so.40"),
    MPICH("libmpi.so.12 libmpich.so.12 libmpi_cray.so.12");

    private final String libraries;

    Family(String libraries) {
      this.libraries = libraries;
    }

    Stream<String> libraries() {
      return Arrays.stream(libraries.split(" "));
    }
  }

  /** Debian keeps both families in one folder, and there Open MPI is preferred. */
  private static final List<String> LAUNCHERS = List.of("mpirun.openmpi", "mpirun", "mpiexec");

  /** The first on a search path. */
  static Optional<MpiInstallation> onPath(String path) {
    return Arrays.stream(path.split(File.pathSeparator))
        .flatMap(folder -> LAUNCHERS.stream().map(name -> Path.of(folder, name).toAbsolutePath()))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst()
        .map(launcher -> new MpiInstallation(launcher, familyOf(real(launcher))));
  }

  /** Intel's launcher is a script, which only its neighbours give away. */
  private static Family familyOf(Path launcher) {
    return named(launcher)
        .orElseGet(
            () ->
                Files.exists(launcher.resolveSibling("mpiexec.hydra"))
                        && !Files.exists(launcher.resolveSibling("ompi_info"))
                    ? Family.MPICH
                    : Family.OPEN_MPI);
  }

  /** The one that started this process, perhaps by way of scripts. */
  static Optional<MpiInstallation> ofAncestor() {
    return Stream.iterate(
            ProcessHandle.current().parent(),
            Optional::isPresent,
            process -> process.flatMap(ProcessHandle::parent))
        .flatMap(process -> process.flatMap(found -> found.info().command()).stream())
        .map(Path::of)
        .flatMap(program -> named(program).map(kind -> new MpiInstallation(program, kind)).stream())
        .findFirst();
  }

  private static Optional<Family> named(Path program) {
    String name = String.valueOf(program.getFileName());
    if (name.matches("orterun|orted|prte|prted|prterun")) {
      return Optional.of(Family.OPEN_MPI);
    }
    return Optional.of(Family.MPICH)
        .filter(_ -> name.matches("mpiexec\\.(hydra|gforker)|(hydra_)?pmi_proxy"));
  }

  /**
   * The file to start. MPICH's launcher looks for its helpers beside the name that it is called by.
   */
  Path command() {
    return family == Family.MPICH ? real(program) : program;
  }

  /** Its library files. */
  Stream<String> libraries() {
    Path prefix = real(program).resolveSibling("..").normalize();
    String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
    return Stream.of("lib", "lib64", "lib/release", "lib/" + processor + "-linux-gnu")
        .flatMap(folder -> family.libraries().map(prefix.resolve(folder)::resolve))
        .filter(Files::isRegularFile)
        .map(Path::toString);
  }

  private static Path real(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException _) {
      return file;
    }
  }
}
