package schwirl.app.output.queue;

import java.util.Optional;
import schwirl.io.file.CollectiveIo;

/**
 * The file work for an output that has been captured. The two actions run on the writer's thread
 * while the run steps on. So they make no collective call, and read only what is immutable or has
 * come from {@link StagingBuffers#keep}.
 *
 * @param onEachRank writes a rank's own files
 * @param gather brings the root what it needs to know of those, on the stepping thread. Collective
 * @param onRoot writes the shared files, once every rank has written its own
 */
public record PendingWrite(
    Optional<CollectiveIo.Action> onEachRank, Runnable gather, CollectiveIo.Action onRoot) {
  /** For an output whose root needs nothing more from the other ranks. */
  public PendingWrite(Optional<CollectiveIo.Action> onEachRank, CollectiveIo.Action onRoot) {
    this(onEachRank, () -> {}, onRoot);
  }

  /** For an output that the root writes alone. */
  public static PendingWrite byRoot(CollectiveIo.Action write) {
    return new PendingWrite(Optional.empty(), write);
  }
}
