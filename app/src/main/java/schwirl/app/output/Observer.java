package schwirl.app.output;

import java.io.IOException;
import schwirl.app.output.queue.PendingWrite;

/**
 * One output of a run. It works in two phases: all ranks sample the flow together, and then each
 * writes by itself, on another thread. {@link RunOutputs} lists the observers.
 */
interface Observer {
  /** Whether there is something to write. All ranks must give the same answer. */
  boolean due(OutputPoint now);

  /** Samples the flow, and touches no file. Collective. */
  PendingWrite capture(OutputPoint now);

  /**
   * Puts all that has been written on the disk, before a checkpoint vouches for it. On the root's
   * writer.
   */
  default void sync() throws IOException {}
}
