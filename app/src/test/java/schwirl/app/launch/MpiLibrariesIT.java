package schwirl.app.launch;

import static java.util.Objects.requireNonNullElse;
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
import schwirl.app.Outcome;
import schwirl.app.Program;
import schwirl.app.Runs;

/** Several MPI installations on one host, each with its real launcher. */
class MpiLibrariesIT {
  /** Where .ci/run puts Open MPI 5. */
  private static final Path OPEN_MPI_5 =
      Path.of(
          requireNonNullElse(System.getenv("XDG_CACHE_HOME"), System.getenv("HOME") + "/.cache"),
          "schwirl/openmpi5/bin/mpirun");

  private static final Path MPICH = Path.of("/usr/bin/mpiexec.mpich");
  private static final List<String> JOB =
      List.of("run", "sod", "--threads", "1", "--set", "output.pictures=false", "--out");

  @TempDir Path folder;

  private Path launcher(String name) {
    Path launcher = name.equals("MPICH") ? MPICH : OPEN_MPI_5;
    Program.needs(name + " as " + launcher, folder, launcher, "--version");
    return launcher;
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"MPICH", "Open MPI 5"})
  void aLauncherThatIsNotOnThePathFindsItsOwnLibrary(String name) {
    LaunchersIT.assertContractHolds(
        Program.run(folder, launcher(name), "-n", 2, Program.JAVA, LaunchersIT.contract()), 2);
  }

  /** Debian's settings exclude UCX, and this one lets it load as on an InfiniBand cluster. */
  @Test
  void ucxLeavesTheJvmItsSignals() {
    Program.needsOpenMpi(folder);
    LaunchersIT.assertContractHolds(
        Program.run(
            folder, "OMPI_MCA_pml=^v", "mpirun", "-np", 2, Program.JAVA, LaunchersIT.contract()),
        2);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"MPICH", "Open MPI 5"})
  void theFirstLauncherOnThePathStartsTheRanksAndGivesTheSameBytes(String name) throws IOException {
    Path bin = Files.createDirectory(folder.resolve("bin"));
    Files.createSymbolicLink(bin.resolve("mpirun"), launcher(name));
    Path machines = Runs.write(folder.resolve("machines"), "localhost\n");
    Program.run(
            folder,
            "PATH=" + bin + ":" + System.getenv("PATH"),
            Program.SCHWIRL,
            JOB,
            "ranks",
            List.of("--ranks", 2, "--launcher", "mpi", "--machines", machines))
        .exits(0);
    InProcess.run(JOB, folder.resolve("threads")).exits(0);
    assertThat(Runs.summary(folder.resolve("ranks")).get("ranks").asInt()).isEqualTo(2);
    assertThat(Runs.summary(folder.resolve("ranks")).get("transport").asText())
        .matches(name.equals("MPICH") ? "MPICH [\\d.]+" : "Open MPI v5[\\d.]+");
    Runs.assertSame(folder.resolve("ranks"), folder.resolve("threads"));
  }

  @Test
  void aLibraryThatJoinsTooFewIsRefused() {
    Program.needsOpenMpi(folder);
    Outcome outcome =
        Program.run(
            folder,
            "SCHWIRL_MPI_LIBRARY=libmpi.so.40",
            launcher("MPICH"),
            "-n",
            2,
            Program.SCHWIRL,
            JOB,
            "out");
    assertThat(outcome.status()).isNotZero();
    assertThat(outcome.err()).contains("started 2 ranks, but libmpi.so.40 joined 1");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aPlainSrunAndAMissingLibraryAreRefusedWithTheRemedy() {
    assertThat(
            Program.run(folder, "SLURM_STEP_NUM_TASKS=2", Program.SCHWIRL, JOB, "out")
                .exits(1)
                .err())
        .contains("srun started 2 tasks", "--mpi=pmix");
    assertThat(
            Program.run(
                    folder,
                    "PMI_SIZE=2",
                    "SCHWIRL_MPI_LIBRARY=absent.so",
                    Program.SCHWIRL,
                    JOB,
                    "out")
                .exits(1)
                .err())
        .contains("no MPI library could be loaded as absent.so");
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
