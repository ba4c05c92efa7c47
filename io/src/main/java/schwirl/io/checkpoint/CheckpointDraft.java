package schwirl.io.checkpoint;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.file.Disk;
import schwirl.io.file.Hdf5;
import schwirl.io.file.Hdf5Group;

/**
 * A checkpoint on its way to the disk. Its three methods are called in turn, each once the one
 * before has returned on all ranks. They may be called on different threads.
 */
public final class CheckpointDraft {
  private final Checkpoints checkpoints;
  private final Communicator communicator;
  private final Path folder;
  private final Hdf5Group content;
  private final RunProgress progress;
  private volatile Manifest.@Nullable Checksum checksum;
  private volatile @Nullable Manifest manifest;

  CheckpointDraft(
      Checkpoints checkpoints,
      Communicator communicator,
      Path folder,
      Hdf5Group content,
      RunProgress progress) {
    this.checkpoints = checkpoints;
    this.communicator = communicator;
    this.folder = folder;
    this.content = content;
    this.progress = progress;
  }

  /** Writes this rank's file, and syncs it. It makes no collective call. */
  public void write() throws IOException {
    Path file = folder.resolve(Manifest.fileOf(communicator.rank()));
    Disk.writing(folder, () -> Files.createDirectories(folder));
    Hdf5.write(file, content);
    checksum = Manifest.Checksum.of(file);
  }

  /** Collective, and touches no file. */
  public void gatherChecksums() {
    manifest = Manifest.gather(communicator, requireNonNull(checksum));
  }

  /** On the root: adds the manifest, and gives the folder its name. */
  public void publish() throws IOException {
    checkpoints.publish(folder, requireNonNull(manifest), progress);
  }
}
