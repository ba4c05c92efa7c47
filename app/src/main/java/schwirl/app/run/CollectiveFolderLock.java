package schwirl.app.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;
import schwirl.app.launch.RankContext;
import schwirl.io.InputException;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.FolderLock;
import schwirl.io.file.RunFolder;

/** The lock on a run's folder, which the root keeps for all ranks. */
final class CollectiveFolderLock implements Closeable {
  private @Nullable FolderLock lock;

  /** Collective. */
  CollectiveFolderLock(RankContext context, RunFolder folder) throws IOException, InputException {
    CollectiveIo io = new CollectiveIo(context.communicator());
    io.onRoot(() -> lock = new FolderLock(folder, context.screen()::warn));
    io.each(
        () -> {
          if (!Files.isDirectory(folder.path())) {
            throw new InputException(
                folder.path().toAbsolutePath()
                    + " is not there. Choose a folder on a file system that all hosts share.");
          }
        });
  }

  @Override
  public void close() throws IOException {
    if (lock != null) {
      lock.close();
    }
  }
}
