package schwirl.app.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import schwirl.app.launch.MpiInstallation.Family;
import schwirl.decomposition.parallel.TransportException;
import schwirl.decomposition.parallel.mpi.NativeMpi;
import schwirl.decomposition.text.MessageFormats;

/**
 * What the environment says of the {@code mpirun}, {@code mpiexec} or {@code srun} that started
 * this process.
 */
final class MpiLaunch {
  /** The variable that names the library. */
  static final String LIBRARY = "SCHWIRL_MPI_LIBRARY";

  /** Its value for processes that are to run apart. */
  static final String NO_LIBRARY = "none";

  private static final String OPEN_MPI_SIZE = "OMPI_COMM_WORLD_SIZE";

  /**
   * The counts of processes, the nearest launcher's first: under {@code mpirun} in a Slurm job, the
   * step counts daemons. A job's own {@code SLURM_NTASKS} says nothing about this process.
   */
  private static final List<String> SIZES =
      List.of(OPEN_MPI_SIZE, "PMI_SIZE", "SLURM_STEP_NUM_TASKS");

  /** Signs of a launcher through which a library can find the other processes. */
  private static final List<String> CONTACTS =
      List.of(OPEN_MPI_SIZE, "PMIX_RANK", "PMI_RANK", "PMI_SIZE", "PMI_PORT");

  /** Slurm numbers a job's batch script and its interactive shell as steps from here on. */
  private static final long SPECIAL_STEPS = 0xfffffff0L;

  private static final String APART =
      "To run them as separate programs, each with its own --out, set " + LIBRARY + "=none";

  private final Map<String, String> environment;

  private MpiLaunch(Map<String, String> environment) {
    this.environment = environment;
  }

  /** Empty if this process is to run by itself. */
  static Optional<MpiLaunch> ofThisProcess() {
    return in(System.getenv(), System.getenv("SLURM_PTY_PORT") != null && hasTerminal());
  }

  /** With {@code inSlurmShell} if the process runs in the terminal of {@code srun --pty}. */
  static Optional<MpiLaunch> in(Map<String, String> environment, boolean inSlurmShell) {
    return Optional.of(new MpiLaunch(environment)).filter(launch -> launch.isRank(inSlurmShell));
  }

  private boolean isRank(boolean inSlurmShell) {
    if (value(LIBRARY).equals(Optional.of(NO_LIBRARY))) {
      return false;
    }
    if (value(OPEN_MPI_SIZE).isPresent()) {
      return true;
    }
    boolean underHydra = value("MPI_LOCALNRANKS").isPresent();
    if (!underHydra && (inSlurmShell || number("SLURM_STEP_ID").orElse(0L) >= SPECIAL_STEPS)) {
      return false;
    }
    return size().map(count -> count > 1).orElse(hasContact());
  }

  /** Joins the other ranks, or refuses to run as one of several copies of a serial run. */
  NativeMpi join() {
    if (!hasContact() && value(LIBRARY).isEmpty()) {
      throw new TransportException(
          String.format(
              Locale.ROOT,
              "srun started %d tasks with no way to reach each other. Use srun --mpi=pmix (or --mpi=pmi2 for MPICH), or srun -n 1 for one process. %s",
              size().orElseThrow(),
              APART),
          null);
    }
    NativeMpi mpi = new NativeMpi(libraries(MpiInstallation.ofAncestor()));
    if (size().isPresent() && size().get() != mpi.size()) {
      throw new TransportException(
          String.format(
              Locale.ROOT,
              "the launcher started %s, but %s joined %d, so the two do not belong together. Use that library's own mpirun, or set %s to the launcher's library. %s",
              MessageFormats.count(size().get(), "rank"),
              mpi.library(),
              mpi.size(),
              LIBRARY,
              APART),
          null);
    }
    return mpi;
  }

  /** The libraries to try, in order: paths, and then names for the system's own search. */
  List<String> libraries(Optional<MpiInstallation> ancestor) {
    if (value(LIBRARY).isPresent()) {
      return List.of(value(LIBRARY).get());
    }
    Optional<Family> family =
        value(OPEN_MPI_SIZE)
            .map(_ -> Family.OPEN_MPI)
            .or(() -> ancestor.map(MpiInstallation::family));
    Stream<String> beside =
        Stream.concat(ancestor.stream(), value("PATH").flatMap(MpiInstallation::onPath).stream())
            .filter(found -> family.map(found.family()::equals).orElse(true))
            .flatMap(MpiInstallation::libraries);
    Stream<String> told =
        value("OMPI_LIBDIR_LOC").stream()
            .flatMap(folder -> Family.OPEN_MPI.libraries().map(name -> folder + "/" + name));
    Stream<String> searched =
        family.map(Stream::of).orElse(Arrays.stream(Family.values())).flatMap(Family::libraries);
    return Stream.of(told, beside, searched).flatMap(names -> names).distinct().toList();
  }

  private boolean hasContact() {
    return CONTACTS.stream().anyMatch(name -> value(name).isPresent());
  }

  private Optional<Long> size() {
    return SIZES.stream().flatMap(name -> number(name).stream()).findFirst();
  }

  private Optional<Long> number(String name) {
    return value(name).filter(text -> text.matches("\\d{1,18}")).map(Long::valueOf);
  }

  private Optional<String> value(String name) {
    return Optional.ofNullable(environment.get(name)).filter(text -> !text.isEmpty());
  }

  /** The tasks of a further {@code srun} inherit the shell's variables, but not its terminal. */
  private static boolean hasTerminal() {
    try {
      String status = Files.readString(Path.of("/proc/self/stat"));
      // After the program's name come its state, parent, group, session and terminal.
      return !status.matches("(?s).*\\) (\\S+ ){4}0 .*");
    } catch (IOException _) {
      return false;
    }
  }
}
