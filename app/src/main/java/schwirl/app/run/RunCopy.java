package schwirl.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import schwirl.app.launch.RankContext;
import schwirl.decomposition.parallel.Communicator;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.Checkpoint;
import schwirl.io.checkpoint.Checkpoints;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.Disk;
import schwirl.io.file.FolderLock;
import schwirl.io.file.RunFolder;

/**
 * A restart in a copy of a run's folder, which only reads the original. The copy is marked as
 * unfinished until all of it is on the disk, so that a crash leaves nothing that passes for a run.
 */
public final class RunCopy {
  private final RunFolder original;
  private final RunFolder copy;
  private final boolean overwrite;

  /** With {@code overwrite}, the copy may replace another run. */
  public RunCopy(RunFolder original, RunFolder copy, boolean overwrite) {
    this.original = original;
    this.copy = copy;
    this.overwrite = overwrite;
  }

  /** Refuses an original that holds no run, and a folder for the copy that does. */
  public void checkFolders() throws IOException, InputException {
    Restart.checkFolder(original);
    Optional<Path> latest = Checkpoints.latestOf(original);
    if (latest.isEmpty()) {
      throw new InputException(
          "%s has no checkpoint for a copy to go on from. Run its case anew, with --out."
              .formatted(original.path()));
    }
    if (copy.holds(latest.get())) {
      throw new InputException(
          "--out names %s, which holds the run that is to be copied. Choose another folder, or leave --out out to go on in this one."
              .formatted(copy.path()));
    }
    NewRun.checkFolder(copy, overwrite || Files.exists(copy.unfinishedCopy()));
  }

  /** Collective. Returns the exit status. */
  public int restart(RankContext context, RunSettings settings) throws IOException, InputException {
    CollectiveIo io = new CollectiveIo(context.communicator());
    io.onRoot(this::checkFolders);
    Closeable reading =
        io.askRoot(() -> FolderLock.forReading(original).orElseThrow(this::running))
            .orElse(() -> {});
    try (reading;
        Checkpoint checkpoint =
            LastState.checkpointOf(original, context.communicator(), context.screen());
        Restart.Resumption run = Restart.resume(context, settings, original, checkpoint);
        CollectiveFolderLock _ = new CollectiveFolderLock(context, copy)) {
      write(context.communicator(), checkpoint.folder(), run.plan().setup());
      reading.close();
      return run.goOn(context, settings);
    }
  }

  private InputException running() {
    return new InputException(
        "%s is still running, so a copy would not be whole. Stop it, or wait for it to end."
            .formatted(original.path()));
  }

  private void write(Communicator communicator, Path checkpoint, Case setup)
      throws IOException, InputException {
    CollectiveIo io = new CollectiveIo(communicator);
    List<String> names =
        communicator.broadcast(io.askRoot(() -> begin(checkpoint)).orElse(List.of()));
    io.each(
        () -> {
          for (int n = communicator.rank(); n < names.size(); n += communicator.size()) {
            try (InputStream in = Files.newInputStream(original.path().resolve(names.get(n)))) {
              Disk.replace(copy.path().resolve(names.get(n)), in::transferTo);
            }
          }
        });
    io.onRoot(
        () -> {
          setup.copyFilesInto(copy.path());
          Disk.replace(copy.caseFile(), setup.text().getBytes(UTF_8));
          foldersOf(names).forEach(Disk::syncFolder);
          Files.delete(copy.unfinishedCopy());
          Disk.syncFolder(copy.path());
        });
  }

  /** Marks and clears the new folder, and lists the files to copy by their paths within a run. */
  private List<String> begin(Path checkpoint) throws IOException, InputException {
    checkFolders();
    Disk.replace(copy.unfinishedCopy(), new byte[0]);
    Disk.syncFolder(copy.path());
    for (Path old : copy.contents()) {
      if (!old.equals(copy.unfinishedCopy())) {
        Disk.remove(old);
      }
    }
    List<String> names =
        Stream.concat(original.contents().stream(), Disk.list(checkpoint, ".*").stream())
            .filter(Files::isRegularFile)
            .filter(file -> !file.equals(original.report()) && !file.equals(original.caseFile()))
            .map(file -> original.path().relativize(file).toString())
            .toList();
    for (Path folder : foldersOf(names)) {
      Disk.writing(folder, () -> Files.createDirectories(folder));
    }
    return names;
  }

  private List<Path> foldersOf(List<String> names) {
    return Stream.concat(
            names.stream().map(name -> copy.path().resolve(name).resolveSibling("")),
            Stream.of(copy.checkpoints()))
        .distinct()
        .toList();
  }
}
