package schwirl.analysis.study;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.file.FlatJson;

/** Tells the results among the keys of summaries from the counts and the timings. */
public final class SummaryKeys {
  /** The ending of the key that holds half the 95% interval of another. */
  public static final String INTERVAL = "_ci95";

  /** The groups of results, with those first that a user is most likely to have asked for. */
  private static final List<String> GROUPS =
      List.of("forces", "error", "planes", "probes", "boundaries", "totals");

  private static final Pattern TEXT =
      Pattern.compile("(?s)title|status|reason|message|transport|state_hash|notices\\..*");

  private static final Pattern HEADLINE =
      Pattern.compile(
          "(?s)forces\\..*\\.(strouhal|drag_mean|lift_mean|lift_rms|moment_mean|recirculation_length)|error\\..*\\.l1|planes\\..*\\.mass_flow");

  private static final Map<String, String> NAMES =
      Map.of(
          "strouhal", "Strouhal number",
          "drag_mean", "mean drag coefficient",
          "lift_mean", "mean lift coefficient",
          "moment_mean", "mean moment coefficient",
          "drag_rms", "rms drag coefficient",
          "lift_rms", "rms lift coefficient",
          "drag_pressure_mean", "mean pressure drag coefficient",
          "drag_friction_mean", "mean friction drag coefficient",
          "recirculation_length", "recirculation length");

  /** Results that differ by less than this share of their natural size differ by rounding. */
  private static final double ROUNDING = 1e-11;

  /** What is zero in a steady flow is left at some times its residual, as a share of its size. */
  private static final double ZERO_IN_RESIDUALS = 100;

  private static final double LARGEST_ZERO = 1e-4;

  private SummaryKeys() {}

  /** The keys under which any of some summaries has a number, or null in place of one. */
  public static List<String> numbers(List<FlatJson> summaries) {
    return summaries.stream()
        .flatMap(
            summary ->
                summary.values().keySet().stream()
                    .filter(key -> !TEXT.matcher(key).matches())
                    .filter(
                        key ->
                            summary.text(key).equals("null") || !Double.isNaN(summary.number(key))))
        .distinct()
        .toList();
  }

  /** The keys that describe the flow and have a value in some summary, with the forces first. */
  public static List<String> results(List<FlatJson> summaries) {
    return numbers(summaries).stream()
        .filter(key -> group(key) >= 0 && !key.endsWith(INTERVAL) && !key.endsWith(".periods"))
        .filter(key -> summaries.stream().anyMatch(summary -> !Double.isNaN(summary.number(key))))
        .sorted(Comparator.comparingInt(SummaryKeys::group))
        .toList();
  }

  private static int group(String key) {
    return GROUPS.indexOf(key.substring(0, Math.max(0, key.indexOf('.'))));
  }

  /** What a page calls the group of a key. */
  public static String heading(String key) {
    return group(key) < 0
        ? "Other numbers"
        : List.of("Forces", "Errors", "Planes", "Probes", "Boundaries", "Totals").get(group(key));
  }

  /** The few results that a short table should show, with those first that papers quote most. */
  public static List<String> headlines(List<String> keys) {
    return keys.stream()
        .filter(HEADLINE.asMatchPredicate())
        .sorted(Comparator.comparing(key -> !key.matches("(?s).*\\.(strouhal|drag_mean)")))
        .toList();
  }

  /** What the head of a column calls a result. */
  public static String shortLabel(String key, List<String> all) {
    return label(key, all).replaceFirst(" coefficient$", "");
  }

  /** Whether a result is taken at one moment, and not over the time of the averages. */
  public static boolean isMomentary(String key) {
    return !key.matches("(?s)(forces|probes)\\..*") || key.endsWith(".time_of_max");
  }

  /** Whether a result is a norm of the error, whose limit on fine grids is zero. */
  public static boolean isError(String key) {
    return key.startsWith("error.");
  }

  /** What an axis calls a result. A solid is named only if there are several. */
  public static String label(String key, List<String> all) {
    String name = NAMES.get(key.substring(key.lastIndexOf('.') + 1));
    if (name == null || !key.startsWith("forces.")) {
      return key;
    }
    String solid = key.substring("forces.".length(), key.lastIndexOf('.'));
    return all.stream()
            .allMatch(
                other -> !other.startsWith("forces.") || other.startsWith("forces." + solid + "."))
        ? name
        : solid + ": " + name;
  }

  /** A result with its interval, if it has one; empty if there is no value. */
  public static String shown(FlatJson summary, String key) {
    double interval = summary.number(key + INTERVAL);
    return shown(summary.number(key), 6) + (interval > 0 ? " ± " + shown(interval, 2) : "");
  }

  /** Empty if there is no value. */
  public static String shown(double value, int digits) {
    return Double.isFinite(value) ? MessageFormats.number(value, digits) : "";
  }

  /** A share as a percentage; empty if there is no value. */
  public static String percent(double share) {
    return Double.isFinite(share) ? MessageFormats.number(100 * share, 3) + "%" : "";
  }

  /**
   * The change in a result that rounding can make, or the residual that a steady flow is left with.
   * A result that is zero by symmetry has no size of its own, so it is judged by that of the flow.
   *
   * @param volume of the domain; NaN if it is not known
   */
  public static double noise(String key, List<FlatJson> summaries, double volume) {
    double noise = 0;
    for (FlatJson summary : summaries) {
      double natural = largest(DoubleStream.of(naturalSize(key, summary, volume)));
      double value = largest(DoubleStream.of(summary.number(key)));
      // The start is not iterated, and an error norm is not in doubt by a share of its field.
      boolean iterated = !key.startsWith("totals.start") && !isError(key);
      double residual = iterated ? largest(DoubleStream.of(summary.number("residual"))) : 0;
      double zero = natural * Math.min(ZERO_IN_RESIDUALS * residual, LARGEST_ZERO);
      noise =
          Math.max(
              noise,
              Math.max(
                  value <= zero ? 2 * zero : 0,
                  Math.max(ROUNDING, residual) * Math.max(value, natural)));
    }
    return noise;
  }

  private static double naturalSize(String key, FlatJson summary, double volume) {
    double mass = summary.number("totals.start.mass");
    double energy = summary.number("totals.start.energy");
    if (key.startsWith("forces.")) {
      return 1;
    } else if (key.matches("totals\\.\\w+\\.momentum.*")) {
      return Math.sqrt(mass * energy);
    } else if (key.matches("(?s).*\\.[uvw]\\.(l1|l2|min|max|mean|rms)")) {
      return Math.sqrt(energy / mass);
    } else if (key.matches("(?s).*\\.(density|pressure)\\.(l1|l2|max|rms)")) {
      return (key.contains(".density.") ? mass : energy) / volume;
    } else if (key.endsWith("_flow")) {
      String kind = key.substring(key.lastIndexOf('.'));
      return largest(
          summary.values().keySet().stream()
              .filter(other -> other.endsWith(kind))
              .mapToDouble(summary::number));
    }
    return 0;
  }

  private static double largest(DoubleStream values) {
    return values.filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  /** Whether a result only repeats another, as a probe's extremes repeat its steady value. */
  public static boolean repeats(String key, List<FlatJson> summaries) {
    String mean = key.replaceFirst("\\.(min|max)$", ".mean");
    return !mean.equals(key)
        && summaries.stream().allMatch(summary -> summary.text(key).equals(summary.text(mean)));
  }

  /**
   * Whether a result is one of its own, and not the same in all summaries but for its {@link
   * #noise}.
   */
  public static boolean varies(String key, List<FlatJson> summaries, double volume) {
    DoubleSummaryStatistics values =
        summaries.stream()
            .mapToDouble(summary -> summary.number(key))
            .filter(Double::isFinite)
            .summaryStatistics();
    return !repeats(key, summaries)
        && (values.getCount() < summaries.size()
            || values.getMax() - values.getMin() > noise(key, summaries, volume));
  }
}
