package schwirl.app.run;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Optional;
import schwirl.app.screen.Screen;
import schwirl.io.RunFolder;
import schwirl.io.casefile.Case;
import schwirl.io.checkpoint.Checkpoints;
import schwirl.io.checkpoint.Header;
import schwirl.io.fields.Xdmf;
import schwirl.io.report.History;

/** The files that the root alone keeps. */
final class Books implements Closeable {
  final History history;
  final Xdmf index;

  /** Opens them for a run at a step, dropping all that was written past it. */
  Books(
      RunFolder folder,
      Case setup,
      Optional<Header> resumed,
      Checkpoints checkpoints,
      Screen screen)
      throws IOException {
    long step = resumed.map(header -> header.clock().steps()).orElse(-1L);
    checkpoints.discardAfter(step);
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
