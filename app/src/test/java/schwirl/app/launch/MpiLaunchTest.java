package schwirl.app.launch;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import schwirl.app.launch.MpiInstallation.Family;

class MpiLaunchTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          sbatch script,           false, false, SLURM_NTASKS=8 SLURM_PROCID=0
          salloc shell,            false, false, SLURM_STEP_ID=4294967290 SLURM_STEP_NUM_TASKS=4
          srun --pty shell,        true,  false, SLURM_STEP_NUM_TASKS=4 PMIX_RANK=0
          srun -n 1,               false, false, SLURM_NTASKS=8 SLURM_STEP_NUM_TASKS=1 PMIX_RANK=0
          separate cases,          false, false, SLURM_STEP_NUM_TASKS=4 SCHWIRL_MPI_LIBRARY=none
          srun,                    false, true,  SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=2
          srun --mpi=pmi2,         false, true,  SLURM_STEP_NUM_TASKS=2 PMI_SIZE=2
          mpirun on one more node, false, true,  SLURM_STEP_NUM_TASKS=1 OMPI_COMM_WORLD_SIZE=8
          mpiexec from that shell, true,  true,  SLURM_STEP_NUM_TASKS=1 PMI_SIZE=2 MPI_LOCALNRANKS=2
          """)
  void onlyOneOfSeveralProcessesIsARank(
      String start, boolean inSlurmShell, boolean rank, String variables) {
    Map<String, String> environment =
        Arrays.stream(variables.split(" "))
            .map(pair -> pair.split("="))
            .collect(toMap(pair -> pair[0], pair -> pair[1]));
    assertThat(MpiLaunch.in(environment, inSlurmShell).isPresent()).as(start).isEqualTo(rank);
  }

  private Path program(String name) throws IOException {
    Path file = folder.toRealPath().resolve(name);
    Files.createDirectories(file.resolveSibling(""));
    assertThat(Files.createFile(file).toFile().setExecutable(true)).isTrue();
    return file;
  }

  @Test
  void theFirstLauncherOnThePathBringsItsLibraryUnlessAnotherStartedTheRank() throws IOException {
    Path module = program("module/bin/mpirun");
    program("module/bin/mpiexec.hydra");
    Path mpich = program("module/lib/release/libmpi.so.12");
    Path system = program("usr/bin/mpirun.openmpi");
    Path openMpi = program("usr/lib64/libmpi.so.40");
    String path = module.getParent() + ":" + system.getParent();
    assertThat(MpiInstallation.onPath(path)).contains(new MpiInstallation(module, Family.MPICH));

    MpiLaunch launch = MpiLaunch.in(Map.of("PATH", path, "PMI_SIZE", "2"), false).orElseThrow();
    assertThat(launch.libraries(Optional.empty())).startsWith(mpich.toString());
    assertThat(launch.libraries(Optional.of(new MpiInstallation(system, Family.OPEN_MPI))))
        .containsExactly(openMpi.toString(), "libmpi.so.40");
  }

  @Test
  void aMachinesFileIsRewrittenForMpich() {
    assertThat(new Machines(List.of("a", "b")).withCounts(3)).containsExactly("a:3", "b:3");
    assertThat(new Machines(List.of("a max_slots=8 slots=4", "b")).withCounts(3))
        .containsExactly("a:4", "b");
  }
}
