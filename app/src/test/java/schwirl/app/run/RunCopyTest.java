package schwirl.app.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import schwirl.app.Runs;
import schwirl.app.launch.InProcess;
import schwirl.io.InputException;
import schwirl.io.file.Disk;
import schwirl.io.file.FolderLock;
import schwirl.io.file.RunFolder;

/** Restarts in a copy of a run. */
class RunCopyTest {
  @TempDir Path home;

  private Path run(String name, String... overrides) {
    Path out = home.resolve(name);
    InProcess.onRanks(
            2,
            "run",
            Runs.write(home.resolve("wake.toml"), Runs.BRIEF_WAKE),
            "--out",
            out,
            "--threads",
            1,
            Runs.set(overrides))
        .exits(0);
    return out;
  }

  private static List<String> describe(Path folder) throws IOException {
    List<String> found = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted().toList()) {
        found.add(file + " " + Files.size(file) + " " + Files.getLastModifiedTime(file));
      }
    }
    return found;
  }

  @Test
  @Tag("long")
  void aCopyGoesOnAsTheRunWouldAndLeavesItAlone() throws IOException {
    Path whole = run("whole");
    Path half = run("half", "time.end=0.25");
    Files.delete(half.resolve(".lock"));
    half.resolve("history.csv").toFile().setReadOnly();
    List<String> before = describe(half);
    Path copy = home.resolve("deep/copy");
    InProcess.onRanks(3, "restart", half, "--out", copy, Runs.set("time.end=0.5")).exits(0);
    assertThat(describe(half)).isEqualTo(before);
    Disk.remove(half);
    Runs.assertSame(copy, whole);
    assertThat(Disk.list(copy.resolve("fields"), "snapshot-000000.*")).isNotEmpty();
    assertThat(Files.getPosixFilePermissions(copy.resolve("history.csv")))
        .contains(PosixFilePermission.OWNER_WRITE);
  }

  private static String refusal(Object... arguments) {
    return InProcess.onRanks(2, "restart", List.of(arguments)).exits(2).err();
  }

  @Test
  void aCopyReplacesOnlyWhatItMayAndOneCutShortIsNoRun() throws IOException, InputException {
    Path half = run("half", "time.max_steps=2");
    Path copy = home.resolve("copy");
    assertThat(refusal(half, "--out", copy, Runs.set("block.y.cells=36")))
        .contains("changes the mesh");
    try (FolderLock _ = new FolderLock(new RunFolder(half), _ -> {})) {
      assertThat(refusal(half, "--out", copy)).contains("still running");
    }
    assertThat(copy).doesNotExist();
    Path link = Files.createSymbolicLink(home.resolve("link"), half);
    assertThat(refusal(half, "--out", link, "--overwrite"))
        .contains("holds the run that is to be copied");
    InProcess.run("restart", half, "--out", copy).exits(0);
    assertThat(refusal(half, "--out", copy)).contains("already holds a run");
    InProcess.run("restart", half, "--out", copy, "--overwrite").exits(0);
    Files.createFile(new RunFolder(copy).unfinishedCopy());
    assertThat(refusal(copy)).contains("cut short");
    InProcess.run("restart", half, "--out", copy, Runs.set("time.max_steps=3")).exits(0);
    assertThat(new RunFolder(copy).unfinishedCopy()).doesNotExist();
    assertThat(Runs.summary(copy).get("steps").asInt()).isEqualTo(3);
  }
}
