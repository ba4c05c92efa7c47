package schwirl.analysis.study.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import schwirl.analysis.plot.Plot;
import schwirl.analysis.study.ParameterStudy;
import schwirl.analysis.study.Reference;
import schwirl.analysis.study.References;
import schwirl.analysis.study.RunRecord;
import schwirl.analysis.study.StudyResults;
import schwirl.analysis.study.SummaryKeys;
import schwirl.analysis.study.Variation;
import schwirl.io.casefile.toml.CaseKeys;

/** Draws a result against one varied key, with a curve for each combination of the others. */
final class SweepPlots {
  private static final int FORMULA_POINTS = 100;

  /** Values that span this ratio are drawn on a logarithmic axis. */
  private static final double WIDE = 50;

  /** The room beside the first and the last point, as a share of the axis. */
  private static final double MARGIN = 0.04;

  /** What an axis calls the constants whose names are customary. */
  private static final Map<String, String> CUSTOMARY =
      Map.of("re", "Reynolds number", "mach", "Mach number");

  private final StudyResults results;
  private final ParameterStudy study;
  private final CaseKeys setup;
  private final Variation along;
  private final boolean numeric;
  private final int axis;
  private final double low;
  private final double high;
  private final boolean logarithmic;

  /** By the name of the curve, each in order along the axis. */
  private final Map<String, List<RunRecord>> series = new LinkedHashMap<>();

  SweepPlots(StudyResults results, CaseKeys setup) {
    this.results = results;
    this.setup = setup;
    study = results.study();
    along = study.along();
    numeric = along.numeric();
    axis = study.variations().indexOf(along);
    DoubleSummaryStatistics places =
        results.records().stream().mapToDouble(this::place).summaryStatistics();
    low = places.getMin();
    high = places.getMax();
    logarithmic = numeric && low > 0 && high >= WIDE * low;
    results
        .records()
        .forEach(each -> series.computeIfAbsent(name(each), _ -> new ArrayList<>()).add(each));
    series.values().forEach(runs -> runs.sort(Comparator.comparingDouble(this::place)));
  }

  /** Words and lists are numbered from 1. */
  private double place(RunRecord each) {
    String value = each.run().values().get(axis);
    return numeric ? Variation.number(value) : along.values().indexOf(value) + 1;
  }

  private String name(RunRecord each) {
    return IntStream.range(0, study.variations().size())
        .filter(n -> n != axis && study.variations().get(n).values().size() > 1)
        .mapToObj(n -> study.variations().get(n).shortKey() + " = " + each.run().values().get(n))
        .collect(Collectors.joining(", "));
  }

  Plot of(String key, String label) {
    List<Reference> references = results.references().of(key);
    List<Plot.Curve> curves = new ArrayList<>();
    series.forEach(
        (name, all) -> {
          List<RunRecord> runs =
              all.stream().filter(each -> Double.isFinite(each.result(key))).toList();
          curves.add(
              new Plot.Curve(
                  name.isEmpty() && !references.isEmpty() ? "Schwirl" : name,
                  runs.stream().mapToDouble(this::place).toArray(),
                  runs.stream().mapToDouble(each -> each.result(key)).toArray(),
                  numeric && references.isEmpty() ? Plot.Style.BOTH : Plot.Style.MARKS,
                  runs.stream().mapToDouble(each -> each.interval(key)).toArray()));
        });
    curves.removeIf(curve -> curve.x().length == 0);
    references.forEach(reference -> curves.addAll(curves(reference)));
    DoubleSummaryStatistics places =
        DoubleStream.concat(
                DoubleStream.of(low, high),
                curves.stream().flatMapToDouble(curve -> Arrays.stream(curve.x())))
            .summaryStatistics();
    double room = numeric ? MARGIN * (places.getMax() - places.getMin()) : 1;
    boolean doublings = logarithmic && places.getMin() > 0;
    return new Plot(
        "",
        axisName(),
        doublings,
        List.of(
            new Plot.Panel(
                label, curves, SummaryKeys.isError(key) ? Plot.Fit.LOGARITHMIC : Plot.Fit.ALL, 0)),
        doublings ? List.of(low, high) : List.of(places.getMin() - room, places.getMax() + room));
  }

  private String axisName() {
    return numeric
        ? CUSTOMARY.getOrDefault(along.shortKey().toLowerCase(Locale.ROOT), along.shortKey())
        : IntStream.range(0, along.values().size())
            .mapToObj(n -> (n + 1) + ": " + along.values().get(n))
            .collect(Collectors.joining(", ", along.shortKey() + " (", ")"));
  }

  /** A formula has one curve, unless it depends on the other varied keys too. */
  private List<Plot.Curve> curves(Reference reference) {
    if (reference instanceof Reference.Points points) {
      return List.of(
          new Plot.Curve(
              points.label(),
              points.places().stream().mapToDouble(place -> place).toArray(),
              points.values().stream().mapToDouble(value -> value).toArray(),
              Plot.Style.MARKS));
    }
    List<Plot.Curve> each =
        series.entrySet().stream()
            .map(
                runs -> curve(reference, reference.label() + ", " + runs.getKey(), runs.getValue()))
            .toList();
    Plot.Curve first = each.getFirst();
    return each.stream().allMatch(curve -> Arrays.equals(curve.y(), first.y()))
        ? List.of(new Plot.Curve(reference.label(), first.x(), first.y()))
        : each;
  }

  private Plot.Curve curve(Reference formula, String name, List<RunRecord> runs) {
    double[] places =
        numeric
            ? IntStream.rangeClosed(0, FORMULA_POINTS)
                .mapToDouble(n -> (double) n / FORMULA_POINTS)
                .map(
                    share ->
                        logarithmic
                            ? low * StrictMath.pow(high / low, share)
                            : low + share * (high - low))
                .toArray()
            : runs.stream().mapToDouble(this::place).toArray();
    double[] values = new double[places.length];
    for (int n = 0; n < places.length; n++) {
      List<String> given = new ArrayList<>(runs.get(numeric ? 0 : n).run().values());
      if (numeric) {
        given.set(axis, CaseKeys.plain(places[n]));
      }
      values[n] = formula.at(places[n], References.constants(study, given, setup));
    }
    return new Plot.Curve(name, places, values);
  }
}
