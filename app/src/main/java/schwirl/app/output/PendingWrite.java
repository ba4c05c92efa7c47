package schwirl.app.output;

import java.io.IOException;
import java.util.Optional;
import schwirl.io.InputException;
import schwirl.io.file.CollectiveIo;

/**
 * The file work for what an {@link Observer} has captured. It makes no collective call. It is done
 * before the next step, so it may read the state itself in place of a copy.
 *
 * @param onEachRank writes a rank's own files
 * @param onRoot writes the shared files, once every rank has written its own
 */
record PendingWrite(Optional<CollectiveIo.Action> onEachRank, CollectiveIo.Action onRoot) {
  /** For an output that the root writes alone. */
  static PendingWrite byRoot(CollectiveIo.Action write) {
    return new PendingWrite(Optional.empty(), write);
  }

  /** Does the work, which fails on all ranks or on none. */
  void write(CollectiveIo io) throws IOException, InputException {
    if (onEachRank.isPresent()) {
      io.each(onEachRank.get());
    }
    io.onRoot(onRoot);
  }
}
