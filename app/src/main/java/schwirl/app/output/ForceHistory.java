package schwirl.app.output;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import schwirl.io.casefile.Case;
import schwirl.io.file.RunFolder;
import schwirl.io.results.History;

/**
 * The force coefficients of a run that has ended, earlier legs included. The picture and the
 * averages share one reading of the history. On the root.
 */
final class ForceHistory {
  private final RunFolder folder;
  private final Case setup;
  private @Nullable List<History.Forces> all;

  ForceHistory(RunFolder folder, Case setup) {
    this.folder = folder;
    this.setup = setup;
  }

  /** For each solid. */
  List<History.Forces> all() throws IOException {
    if (all == null) {
      all = History.forces(folder, setup, Double.NEGATIVE_INFINITY);
    }
    return all;
  }

  /** The rows from a time on. The earlier ones take no memory, unless they are loaded already. */
  List<History.Forces> from(double start) throws IOException {
    return all == null
        ? History.forces(folder, setup, start)
        : all.stream().map(forces -> forces.from(start)).toList();
  }
}
