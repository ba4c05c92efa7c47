package schwirl.app.command.argument;

import java.util.Locale;
import java.util.Optional;
import schwirl.io.InputException;

/** The limits of the options that count something. */
public final class Counts {
  public static final int MOST_THREADS = 4096;
  public static final int MOST_RANKS = 1 << 20;

  private Counts() {}

  /** Refuses a count that is given and is not from 1 to {@code most}. */
  public static void require(String option, Optional<Integer> count, int most)
      throws InputException {
    if (count.isPresent() && (count.get() < 1 || count.get() > most)) {
      throw new InputException(
          String.format(
              Locale.ROOT, "%s must be from 1 to %,d, not %d.", option, most, count.get()));
    }
  }
}
