package schwirl.app.launch;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.app.Program;
import schwirl.app.Runs;

@Tag("long")
class KillsIT {
  private static final int KILLS = 20;
  private static final int STEPS_BETWEEN_KILLS = 16;

  @TempDir Path folder;

  private static long lastStep(Path run) {
    Path history = run.resolve("history.csv");
    return Files.exists(history) ? Runs.read(history).lines().count() - 2 : -1;
  }

  private static boolean checkpointing(Path run) {
    return Arrays.stream(
            requireNonNullElse(run.resolve("checkpoints").toFile().list(), new String[0]))
        .anyMatch(name -> name.endsWith(".partial"));
  }

  @Test
  void twentyKillsAndRestartsOnOtherRanksEndInTheSameBytes() throws IOException {
    Program.needsMpj();
    Program.needsOpenMpi(folder);
    Path wake =
        Runs.write(
            folder.resolve("wake.toml"),
            Runs.WAKE
                .replace("end = 2", "end = 25")
                .replace("fields_every = 0.5", "fields_every = 0.125")
                .replace("[output]", "[output]\ncheckpoint_every = 0.25\nhistory_every = 1"));
    Path unbroken = folder.resolve("unbroken");
    String warnings = InProcess.run("run", wake, "--out", unbroken).exits(0).err();
    List<Map<Runs.CellField, Double>> snapshots = Runs.snapshotValues(unbroken);
    Path run = folder.resolve("run");
    Random random = new Random(20);
    int ranks = 1;
    int duringACheckpoint = 0;
    for (int kill = 0; kill < KILLS; kill++) {
      // Past every row of the leg before, so that this leg has restarted and stepped.
      long step =
          kill == 0
              ? 2
              : Math.max(
                  lastStep(run) + 1,
                  STEPS_BETWEEN_KILLS * kill + random.nextInt(STEPS_BETWEEN_KILLS));
      try (Program program =
          new Program(
              folder,
              Program.SCHWIRL,
              kill == 0 ? List.of("run", wake, "--out", run) : List.of("restart", run),
              ranks == 1
                  ? List.of()
                  : List.of("--ranks", ranks, "--launcher", kill % 5 == 4 ? "mpi" : "mpj"))) {
        program.until("step " + step, () -> lastStep(run) >= step);
        List<ProcessHandle> family =
            Stream.concat(program.handle().descendants(), Stream.of(program.handle())).toList();
        if (kill % 2 == 1) {
          Program.await("a checkpoint", () -> checkpointing(run));
        }
        LockSupport.parkNanos(random.nextInt(8_000_000));
        family.reversed().forEach(ProcessHandle::destroyForcibly);
        Program.awaitGone(family);
      }
      List<Map<Runs.CellField, Double>> listed = Runs.snapshotValues(run);
      assertThat(listed.equals(snapshots.subList(0, listed.size())))
          .as("that the index lists only whole snapshots after kill " + kill)
          .isTrue();
      duringACheckpoint += checkpointing(run) ? 1 : 0;
      ranks = ranks == 1 ? random.nextInt(2, 5) : ranks > 2 && random.nextBoolean() ? ranks - 1 : 1;
    }
    assertThat(duringACheckpoint).isPositive();
    assertThat(InProcess.run("restart", run).exits(0).err())
        .as("the restart's warnings, which are an unbroken run's")
        .isEqualTo(warnings);
    Runs.assertSame(run, unbroken);
    assertThat(Runs.snapshotValues(run).equals(snapshots)).as("the same snapshots").isTrue();
  }
}
