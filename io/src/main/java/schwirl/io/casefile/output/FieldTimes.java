package schwirl.io.casefile.output;

import java.util.List;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.toml.Entry;
import schwirl.io.casefile.toml.Range;
import schwirl.io.casefile.toml.Table;

/**
 * When snapshots are written, apart from their period. A steady run counts in steps.
 *
 * @param from the time before which neither the first state nor the period gives one
 * @param at further times, in rising order
 */
public record FieldTimes(double from, List<Double> at) {
  private static final long MOST_STEPS = 1L << 53;

  /** Reads them from {@code [output]}. Takes the end of an unsteady run. */
  public static FieldTimes read(Table table, boolean steady, double end) {
    Entry from = table.get("fields_from");
    Entry at = table.get("fields_at");
    FieldTimes times =
        new FieldTimes(
            from.given() ? time(from, steady) : 0,
            at.items().stream().map(item -> time(item, steady)).distinct().sorted().toList());
    // Neither is a fault, since a restart may go further.
    if (times.from > end) {
      from.notice(
          "%s = %s is after time.end = %s, so it leaves only the last snapshot."
              .formatted(
                  from.name(), MessageFormats.number(times.from), MessageFormats.number(end)));
    }
    times.at.stream()
        .filter(time -> time > end * (1 + 1e-12))
        .findFirst()
        .ifPresent(
            time ->
                at.notice(
                    "the run ends at t = %s, so it does not reach %s in %s."
                        .formatted(
                            MessageFormats.number(end), MessageFormats.number(time), at.name())));
    return times;
  }

  private static double time(Entry entry, boolean steady) {
    // Adding zero turns -0 into 0.
    return steady ? (double) entry.whole(0, MOST_STEPS) : entry.number(Range.NOT_NEGATIVE) + 0.0;
  }
}
