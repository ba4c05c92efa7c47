package schwirl.app.output;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import schwirl.app.screen.Screen;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.Checkpoints;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;
import schwirl.io.results.History;
import schwirl.io.snapshot.Xdmf;

/** The files that the root keeps open and appends to: the history, and the index of snapshots. */
record RootFiles(History history, Xdmf index) implements Closeable {
  /**
   * Opens them for a run that starts after a step, or with -1 from its initial state. Output past
   * that step is dropped, or set aside if a damaged checkpoint vouched for it.
   */
  static RootFiles open(
      RunFolder folder, Case setup, long step, Checkpoints checkpoints, Screen screen)
      throws IOException {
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
    RootFiles files =
        new RootFiles(new History(folder, setup, Math.max(step, 0)), new Xdmf(folder, step));
    if (step > 0 && !files.history.continues()) {
      screen.warn(
          folder.history()
              + " is missing, so the history and the force averages begin at the checkpoint.");
    }
    return files;
  }

  @Override
  public void close() throws IOException {
    history.close();
    index.close();
  }
}
