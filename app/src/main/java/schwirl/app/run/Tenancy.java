package schwirl.app.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;
import schwirl.app.launch.Crew;
import schwirl.io.FolderLock;
import schwirl.io.InputException;
import schwirl.io.RunFolder;
import schwirl.io.Together;

/** A run's hold on its folder, which the root keeps for all ranks. */
final class Tenancy implements Closeable {
  private @Nullable FolderLock lock;

  /** Collective. */
  Tenancy(Crew crew, RunFolder folder) throws IOException, InputException {
    Together together = new Together(crew.ranks());
    together.onRoot(() -> lock = new FolderLock(folder, crew.screen()::warn));
    together.each(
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
