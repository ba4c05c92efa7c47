package schwirl.app.command;

import java.io.IOException;
import schwirl.app.launch.Crew;
import schwirl.io.InputException;

/** A command, with its options filled in. */
interface Action {
  /** Returns the exit status. */
  int run(Crew crew) throws IOException, InputException;

  /** Otherwise the root alone runs it. */
  default boolean needsAllRanks() {
    return false;
  }
}
