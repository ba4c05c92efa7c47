package schwirl.app.command.argument;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.TypeConversionException;

/** Reads a length of wall time. */
public final class Durations {
  private static final String AMOUNT = "(?:(\\d{1,7}(?:\\.\\d+)?)%s)?";
  private static final Pattern UNITS =
      Pattern.compile(
          Stream.of("d", "h", "m", "s").map(AMOUNT::formatted).collect(Collectors.joining()));

  /** As Slurm writes it, with all three parts, since two could be read in two ways. */
  private static final Pattern CLOCK =
      Pattern.compile("(?:(\\d{1,4})-)?(\\d{1,5}):(\\d\\d):(\\d\\d)");

  private static final List<Integer> SECONDS = List.of(86_400, 3600, 60, 1);

  private Durations() {}

  public static Duration parse(String text) {
    Matcher parts =
        (text.contains(":") ? CLOCK : UNITS)
            .matcher(text.toLowerCase(Locale.ROOT).replace(" ", ""));
    double seconds = 0;
    for (int unit = 0; unit < SECONDS.size() && parts.matches(); unit++) {
      seconds +=
          SECONDS.get(unit) * Double.parseDouble(requireNonNullElse(parts.group(unit + 1), "0"));
    }
    if (seconds < 1e-3) {
      throw new TypeConversionException(
          "\"" + text + "\" is not a length of time. Write it as 90s, 3h50m or 03:50:00");
    }
    return Duration.ofMillis(Math.round(1000 * seconds));
  }
}
