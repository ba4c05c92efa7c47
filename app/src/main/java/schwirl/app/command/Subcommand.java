package schwirl.app.command;

import java.io.IOException;
import schwirl.app.launch.RankContext;
import schwirl.io.InputException;

/** A command, with its options filled in. */
interface Subcommand {
  /** Returns the exit status. */
  int run(RankContext context) throws IOException, InputException;

  /** Otherwise the root alone runs it. */
  default boolean needsAllRanks() {
    return false;
  }
}
