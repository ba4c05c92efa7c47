package schwirl.app.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import schwirl.app.screen.Screen;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.Checkpoints;
import schwirl.io.checkpoint.Header;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;
import schwirl.io.results.History;
import schwirl.io.snapshot.Xdmf;

/** The files that the root alone keeps. */
final class RootFiles implements Closeable {
  final History history;
  final Xdmf index;

  /**
   * Opens them for a run at a step. Output past it is dropped, or set aside if a damaged checkpoint
   * vouched for it.
   */
  RootFiles(
      RunFolder folder,
      Case setup,
      Optional<Header> resumed,
      Checkpoints checkpoints,
      Screen screen)
      throws IOException {
    long step = resumed.map(header -> header.progress().steps()).orElse(-1L);
    checkpoints.removeLeftovers();
    if (checkpoints.anyAfter(step)) {
      RunFolder aside = folder.nextSetAside();
      Disk.writing(aside.path(), () -> Files.createDirectory(aside.path()));
      History.setAside(folder, setup, Math.max(step, 0), aside);
      Xdmf.setAside(folder, step, aside);
      // Last, so that a crash before this leaves the sign that there is more to keep.
      checkpoints.setAside(step, aside);
      screen.warn(
          "What lies past step %s, with the damaged checkpoint, is set aside in %s. Remove that folder once you have no use for it."
              .formatted(step, aside.path()));
    }
    Files.deleteIfExists(folder.stopRequest());
    history = new History(folder, setup, Math.max(step, 0));
    index = new Xdmf(folder, step);
    if (step > 0 && !history.continues()) {
      screen.warn(
          folder.history()
              + " is missing, so the history and the force averages begin at the checkpoint.");
    }
  }

  /** A checkpoint vouches for all output up to its step. */
  void sync() throws IOException {
    history.sync();
    index.sync();
  }

  @Override
  public void close() throws IOException {
    history.close();
    index.close();
  }
}
