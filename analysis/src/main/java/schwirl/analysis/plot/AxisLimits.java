package schwirl.analysis.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import schwirl.decomposition.text.MessageFormats;

/**
 * The ends of an axis, the same in a picture and on a page.
 *
 * @param whole whether its ticks are whole numbers, as for workers or steps
 * @param remark what a reader should know of how the ends were chosen; often empty
 */
public record AxisLimits(
    double low, double high, boolean logarithmic, boolean whole, String remark) {
  /** Values that differ by less than this share of their size differ by rounding alone. */
  static final double ROUNDING = 1e-11;

  /** The share of a history that an impulsive start may take. */
  private static final double START = 0.05;

  private static final double MARGIN = 0.05;
  private static final double LOGARITHMIC_MARGIN = 1.15;

  /** A logarithmic axis has its ticks at powers of two, and needs a few. */
  private static final double LEAST_RATIO = 4;

  /** Of the axis that a plot's panels share. */
  public static AxisLimits along(Plot plot) {
    double[] places =
        DoubleStream.concat(
                plot.reach().stream().mapToDouble(Double::doubleValue),
                plot.panels().stream()
                    .flatMap(panel -> panel.curves().stream())
                    .flatMapToDouble(curve -> Arrays.stream(curve.x())))
            .filter(Double::isFinite)
            .toArray();
    double low = Arrays.stream(places).min().orElse(0);
    double high = Arrays.stream(places).max().orElse(1);
    if (plot.logarithmic()) {
      return doublings(low, high);
    }
    boolean whole = Arrays.stream(places).allMatch(x -> x == Math.rint(x));
    double room = high > low ? 0 : whole ? 1 : MARGIN * Math.abs(high);
    return new AxisLimits(low - room, high + room, false, whole, "");
  }

  /** Of a panel's values. */
  public static AxisLimits of(Plot.Panel panel) {
    DoubleSummaryStatistics all = values(panel, _ -> true);
    if (all.getCount() == 0) {
      return new AxisLimits(0, 1, false, false, "There is no value to draw.");
    }
    if (all.getCount() == 1 && panel.fit() != Plot.Fit.FROM_ZERO) {
      AxisLimits level = around(all.getMin(), all.getMax(), panel.size());
      return new AxisLimits(level.low, level.high, false, false, "");
    }
    return switch (panel.fit()) {
      case ALL -> around(all.getMin(), all.getMax(), panel.size());
      case WITH_ZERO -> around(Math.min(0, all.getMin()), Math.max(0, all.getMax()), panel.size());
      case FROM_ZERO -> fromZero(all);
      case LOGARITHMIC ->
          all.getMin() > 0 && all.getMax() >= LEAST_RATIO * all.getMin()
              ? doublings(all.getMin(), all.getMax())
              : fromZero(all);
      case AFTER_START -> afterStart(panel, all);
    };
  }

  /** Whether a panel's values are all the same, but for rounding. */
  public static boolean constant(Plot.Panel panel) {
    DoubleSummaryStatistics all = values(panel, _ -> true);
    return constant(all.getMin(), all.getMax(), panel.size());
  }

  private static boolean constant(double least, double most, double size) {
    return most - least <= 1e-100 + ROUNDING * Math.max(size, Math.max(-least, most));
  }

  /** With some room beyond the values; for a constant, so much that its rounding cannot be seen. */
  static AxisLimits around(double least, double most, double size) {
    if (!constant(least, most, size)) {
      double room = MARGIN * (most - least);
      return new AxisLimits(least - room, most + room, false, false, "");
    }
    double level = constant(Math.min(0, least), Math.max(0, most), size) ? 0 : most;
    double room = level != 0 ? MARGIN * Math.abs(level) : size > 0 ? MARGIN * size : 1;
    return new AxisLimits(
        level - room,
        level + room,
        false,
        false,
        "Constant at " + MessageFormats.number(level, 7) + ".");
  }

  private static AxisLimits fromZero(DoubleSummaryStatistics all) {
    double high = all.getMax() > 0 ? (1 + 2 * MARGIN) * all.getMax() : 1;
    return new AxisLimits(Math.min(0, all.getMin()), high, false, false, "");
  }

  private static AxisLimits doublings(double least, double most) {
    return new AxisLimits(least / LOGARITHMIC_MARGIN, most * LOGARITHMIC_MARGIN, true, false, "");
  }

  private static AxisLimits afterStart(Plot.Panel panel, DoubleSummaryStatistics all) {
    DoubleSummaryStatistics places =
        panel.curves().stream()
            .flatMapToDouble(curve -> Arrays.stream(curve.x()))
            .summaryStatistics();
    double settled = places.getMin() + START * (places.getMax() - places.getMin());
    DoubleSummaryStatistics late = values(panel, x -> x >= settled);
    // With so few points, the first line alone would be more than the start.
    if (START * panel.curves().getFirst().x().length < 1
        || constant(late.getMin(), late.getMax(), panel.size())) {
      return around(all.getMin(), all.getMax(), panel.size());
    }
    AxisLimits rest = around(late.getMin(), late.getMax(), panel.size());
    double under = rest.low - all.getMin();
    double over = all.getMax() - rest.high;
    return Math.max(under, over) <= 0
        ? rest
        : new AxisLimits(
            rest.low,
            rest.high,
            false,
            false,
            "The first 5%% leaves the plot and reaches %s; the rest sets the range."
                .formatted(MessageFormats.number(over > under ? all.getMax() : all.getMin(), 4)));
  }

  private static DoubleStream ends(double value, double error) {
    return error == 0 ? DoubleStream.of(value) : DoubleStream.of(value - error, value + error);
  }

  private static DoubleSummaryStatistics values(Plot.Panel panel, DoublePredicate where) {
    return panel.curves().stream()
        .flatMapToDouble(
            curve ->
                IntStream.range(0, curve.x().length)
                    .filter(n -> where.test(curve.x()[n]))
                    .mapToObj(n -> ends(curve.y()[n], curve.errorAt(n)))
                    .flatMapToDouble(Function.identity()))
        .filter(Double::isFinite)
        .summaryStatistics();
  }
}
