package schwirl.io.casefile.output;

import java.util.Optional;
import schwirl.decomposition.diagnostics.field.Quantity;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;
import schwirl.solver.statistics.SampleRate;

/**
 * What {@code [statistics]} asks for.
 *
 * @param from the time at which their window starts
 * @param stated whether the case gives that time, which otherwise moves with {@code time.end}
 * @param own whether the table itself gives it, so that {@code time.settled} leaves it alone
 */
public record StatisticsSettings(double from, boolean stated, boolean own, SampleRate rate) {
  private static final long LONGEST_STRIDE = 1_000_000;

  /**
   * Reads the table, if the case has it.
   *
   * @param otherwise the defaults
   * @param end of the run; infinite for a steady one
   */
  public static Optional<StatisticsSettings> read(
      Table root, StatisticsSettings otherwise, double end) {
    Entry whole = root.get("statistics");
    Table table = whole.table();
    Entry from = table.get("from");
    Entry every = table.get("every");
    if (!whole.given()) {
      return Optional.empty();
    }
    // Adding zero turns -0 into 0.
    StatisticsSettings settings =
        new StatisticsSettings(
            from.number(Range.NOT_NEGATIVE, otherwise.from) + 0.0,
            from.given() || otherwise.stated,
            from.given(),
            every.given() ? SampleRate.every(every.whole(1, LONGEST_STRIDE)) : otherwise.rate);
    if (Double.isInfinite(end)) {
      whole.fault(
          "[statistics] averages over time, and with time.steady the steps are not in true time. The steady state is its own mean: remove [statistics], or give time.end in place of time.steady.");
    } else if (settings.from >= end) {
      // No fault, since a restart may go further.
      (from.given() ? from : whole)
          .notice(
              "statistics start at t = %s, and the run ends at t = %s, so it gathers none."
                  .formatted(MessageFormats.number(settings.from), MessageFormats.number(end)));
    }
    return Optional.of(settings);
  }

  /** Why a case does not have a field, if the want of statistics is the reason. */
  public static Optional<String> lack(Quantity field, boolean withStatistics) {
    return Optional.of(field.key() + " needs a [statistics] table in the case")
        .filter(_ -> field.statistical() && !withStatistics);
  }
}
