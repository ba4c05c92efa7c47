package schwirl.io.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.InputException;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;

/** The checkpoints of a run. Each is written under another name, and renamed once it is whole. */
public final class Checkpoints {
  private static final Logger LOG = LoggerFactory.getLogger(Checkpoints.class);
  private static final int KEPT = 2;
  private static final String PARTIAL = ".partial";
  private static final String OLD = ".old";

  private final Path home;
  private final Communicator communicator;
  private final CollectiveIo io;

  public Checkpoints(RunFolder folder, Communicator communicator) {
    home = folder.checkpoints();
    this.communicator = communicator;
    io = new CollectiveIo(communicator);
  }

  /** The steps that have a folder, newest first. */
  private List<Long> steps() throws IOException {
    if (Disk.mayExist(home) && !Files.isDirectory(home)) {
      // Such as a link to a disk that is not mounted, which must not pass for no checkpoints.
      throw new FileSystemException(home.toString(), null, "Not a folder that can be reached");
    }
    return Disk.list(home, "0|[1-9]\\d{0,17}").stream()
        .map(folder -> Long.valueOf(folder.getFileName().toString()))
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  /**
   * Opens the newest whole checkpoint, and reports each newer one, which is proven damaged.
   * Collective.
   *
   * @return empty if the run has none at all
   * @throws InputException if it has some and none is whole, or if one cannot be read
   */
  public Optional<Checkpoint> newest(Consumer<String> notices) throws IOException, InputException {
    List<String> listed = communicator.broadcast(io.askRoot(this::folderNames).orElse(List.of()));
    for (String step : listed) {
      Path folder = home.resolve(step);
      String found = communicator.first(io.askEach(() -> damageInShare(folder, communicator)));
      if (found.isEmpty()) {
        return Optional.of(io.askEach(() -> open(folder)));
      }
      notices.accept("Skipping the checkpoint %s, which is damaged: %s.".formatted(folder, found));
    }
    if (!listed.isEmpty()) {
      throw new InputException(
          "No checkpoint in "
              + home
              + " is whole. Restore one from a backup, or run the case anew.");
    }
    return Optional.empty();
  }

  /** Opens the checkpoint in a folder, and refuses it if it is damaged. Collective. */
  public static Checkpoint whole(Path folder, Communicator communicator)
      throws IOException, InputException {
    CollectiveIo io = new CollectiveIo(communicator);
    String found = communicator.first(io.askEach(() -> damageInShare(folder, communicator)));
    if (!found.isEmpty()) {
      throw new InputException(
          "The checkpoint %s is damaged: %s. Restore it from a backup, or name an earlier one."
              .formatted(folder, found));
    }
    return io.askEach(() -> open(folder));
  }

  /** Whether a folder holds files of a checkpoint, which may not be whole. */
  public static boolean isCheckpoint(Path folder) throws IOException {
    return !Disk.list(folder, "manifest\\.json|rank-\\d+\\.h5").isEmpty();
  }

  /** The folder of a run's newest checkpoint. */
  public static Optional<Path> latestOf(RunFolder run) throws IOException {
    return new Checkpoints(run, new Communicator(new SerialTransport())).latest();
  }

  private List<String> folderNames() throws InputException {
    try {
      return steps().stream().map(String::valueOf).toList();
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(
          "Cannot list %s: %s. Nothing was changed. Make that folder readable, and try again."
              .formatted(home, Disk.reason(e)));
    }
  }

  /** What is proven wrong with the files that this rank checks; empty if nothing is. */
  private static String damageInShare(Path folder, Communicator communicator)
      throws InputException {
    try {
      Manifest manifest = Manifest.read(folder);
      for (int file = communicator.rank();
          file < manifest.checksums().size();
          file += communicator.size()) {
        manifest.verify(folder, file);
      }
      if (communicator.isRoot()) {
        try (Checkpoint checkpoint = open(folder)) {
          if (Collections.max(checkpoint.header().files()) + 1 != manifest.checksums().size()) {
            return "its manifest does not list all its files";
          }
        }
      }
      return "";
    } catch (DamageException e) {
      return String.valueOf(e.getMessage());
    } catch (IOException e) {
      throw refusal(folder, e);
    }
  }

  private static Checkpoint open(Path folder) throws InputException {
    try {
      return new Checkpoint(folder);
    } catch (IOException e) {
      throw refusal(folder, e);
    }
  }

  private static InputException refusal(Path folder, IOException cause) {
    Object place = cause instanceof FileSystemException e ? e.getFile() : folder;
    return new InputException(
        "Cannot read %s: %s. The checkpoint may well be whole, so nothing was changed. Check its permissions and its disk, and try again; or move %s elsewhere to use the checkpoint before it."
            .formatted(place, Disk.reason(cause), folder));
  }

  /** On the root: whether any checkpoint lies past a step. */
  public boolean anyAfter(long step) throws IOException {
    return steps().stream().anyMatch(later -> later > step);
  }

  /** On the root: moves the checkpoints past a step to another folder. */
  public void setAside(long step, RunFolder aside) throws IOException {
    for (long later : steps()) {
      if (later > step) {
        Disk.moveInto(aside.checkpoints(), home.resolve(String.valueOf(later)));
      }
    }
  }

  /** On the root: removes what a killed or failed run left half written or half removed. */
  public void removeLeftovers() throws IOException {
    for (Path leftover : Disk.list(home, "\\d+\\.(partial|old)")) {
      Disk.remove(leftover);
    }
  }

  /** Renames first, so that a crash leaves no checkpoint half removed. */
  private void discard(long step) throws IOException {
    Disk.remove(Files.move(home.resolve(String.valueOf(step)), home.resolve(step + OLD)));
  }

  /**
   * Captures the current state, of a step that has no checkpoint yet, and the previous state if
   * asked. It touches no file.
   *
   * @param keep gives an array of the state in a form that lasts until the draft is written
   */
  public CheckpointDraft draft(
      Domain domain, CheckpointHeader header, boolean withPrevious, UnaryOperator<double[]> keep) {
    return new CheckpointDraft(
        this,
        communicator,
        home.resolve(header.progress().steps() + PARTIAL),
        RankFile.capture(domain, header, withPrevious, keep),
        header.progress());
  }

  void publish(Path draft, Manifest manifest, RunProgress progress) throws IOException {
    Path folder = home.resolve(String.valueOf(progress.steps()));
    manifest.write(draft, progress);
    Disk.writing(
        folder,
        () -> {
          Disk.syncFolder(draft);
          Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
          Disk.syncFolder(home);
          Disk.syncFolder(home.resolve(".."));
          for (long old : steps().stream().skip(KEPT).toList()) {
            discard(old);
          }
        });
    LOG.info("Wrote the checkpoint of step {}, t = {}", progress.steps(), progress.time());
  }

  /** On the root: the folder of the newest checkpoint. */
  public Optional<Path> latest() throws IOException {
    return steps().stream().findFirst().map(step -> home.resolve(String.valueOf(step)));
  }
}
