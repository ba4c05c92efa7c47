package schwirl.analysis.study.convergence;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import schwirl.analysis.page.Page;
import schwirl.analysis.page.TextTable;
import schwirl.analysis.plot.Plot;
import schwirl.analysis.study.ParameterStudy;
import schwirl.analysis.study.Reference;
import schwirl.analysis.study.RunRecord;
import schwirl.analysis.study.StudyReport;
import schwirl.analysis.study.StudyResults;
import schwirl.analysis.study.SummaryKeys;
import schwirl.analysis.study.Variation;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseKeys;
import schwirl.io.file.Json;
import schwirl.io.results.Csv;
import schwirl.io.results.StopReason;

/** The results of a grid study, as a table, as figures and as a page. */
public final class ConvergenceReport implements StudyReport {
  /** Those of the results that only the table's file has. */
  private static final Set<GridBehaviour> LEFT_OUT =
      Set.of(GridBehaviour.UNCHANGED, GridBehaviour.DIFFERENT_TIMES);

  private final StudyResults results;
  private final Map<String, Double> constants;

  /** Those that have finished, from the finest to the coarsest. */
  private final List<RunRecord> grids;

  private final Map<String, GridConvergence> byKey = new LinkedHashMap<>();

  public ConvergenceReport(StudyResults results) throws InputException {
    this.results = results;
    constants = CaseKeys.of(results.first(), List.of()).constants();
    grids = results.finished().reversed();
    ParameterStudy.Flow flow = results.study().flow();
    for (String key : results.keys()) {
      double noise = SummaryKeys.noise(key, results.summaries(), flow.volume());
      GridConvergence found =
          SummaryKeys.isError(key)
              ? GridConvergence.ofError(samples(key), noise)
              : GridConvergence.of(samples(key), noise, flow.order());
      byKey.put(
          key,
          found.behaviour() == GridBehaviour.UNCHANGED || ofOneMoment(key)
              ? found
              : found.atDifferentTimes());
    }
  }

  /** False for a result that is taken at a moment which is not the same on all grids. */
  private boolean ofOneMoment(String key) {
    if (key.startsWith("totals.start.") || key.endsWith(".time_of_max")) {
      return !results.study().flow().chained();
    }
    return !SummaryKeys.isMomentary(key) || !endsDiffer();
  }

  private DoubleSummaryStatistics ends() {
    return grids.stream().mapToDouble(grid -> grid.result("time")).summaryStatistics();
  }

  /** A flow that has become steady is the same at any time. */
  private boolean endsDiffer() {
    return ends().getMax() - ends().getMin() > 1e-9 * ends().getMax()
        && !grids.stream()
            .map(RunRecord::summary)
            .allMatch(
                summary ->
                    summary.has("residual")
                        || summary.text("reason").equals(StopReason.STEADY.key()));
  }

  private List<GridConvergence.Sample> samples(String key) {
    return grids.stream()
        .map(
            grid ->
                new GridConvergence.Sample(
                    1 / Variation.number(grid.run().values().getFirst()),
                    grid.result(key),
                    grid.interval(key)))
        .toList();
  }

  @Override
  public String tableName() {
    return "convergence.csv";
  }

  @Override
  public String csv() {
    return byKey.isEmpty()
        ? "quantity,finest,order,extrapolated,gci\n"
        : Csv.table(
            byKey.entrySet().stream()
                .map(result -> row(result.getKey(), result.getValue()))
                .toList());
  }

  private Map<String, Object> row(String key, GridConvergence found) {
    Map<String, Object> row =
        Json.object(
            "quantity", key,
            "finest", found.finest(),
            "order", found.order(),
            "extrapolated", found.extrapolated(),
            "gci", found.gci(),
            "uncertainty", found.uncertainty(),
            "asymptotic", found.behaviour().trusted(),
            "behaviour", found.behaviour().key(),
            "finest_ci95", grids.getFirst().interval(key));
    results
        .records()
        .forEach(grid -> row.put("refine_" + grid.run().values().getFirst(), grid.result(key)));
    List<Reference> references = results.references().all();
    for (int n = 0; n < references.size(); n++) {
      String suffix = results.references().suffix(n);
      row.putIfAbsent("reference" + suffix, Double.NaN);
      row.putIfAbsent("deviation" + suffix, Double.NaN);
      if (references.get(n).key().equals(key)) {
        row.put("reference" + suffix, valueOf(references.get(n)));
        row.put("deviation" + suffix, Reference.deviation(best(found), valueOf(references.get(n))));
      }
    }
    return row;
  }

  private double valueOf(Reference reference) {
    return reference.at(Double.NaN, constants);
  }

  /** The limit where it can be relied on, and else the value on the finest grid. */
  private static double best(GridConvergence found) {
    return found.behaviour().trusted() ? found.extrapolated() : found.finest();
  }

  /** The results that change with the grid and can be compared, or have a reference. */
  private Map<String, GridConvergence> shown() {
    Map<String, GridConvergence> shown = new LinkedHashMap<>(byKey);
    shown
        .entrySet()
        .removeIf(
            result ->
                (LEFT_OUT.contains(result.getValue().behaviour())
                        || SummaryKeys.repeats(result.getKey(), results.summaries()))
                    && results.references().of(result.getKey()).isEmpty());
    return shown;
  }

  @Override
  public Map<String, Plot> figures() {
    Map<String, Plot> figures = new LinkedHashMap<>();
    if (grids.size() > 1) {
      shown().forEach((key, found) -> figures.put(key, plot(key, found)));
    }
    return figures;
  }

  private Plot plot(String key, GridConvergence found) {
    List<ConvergencePlot.Level> references =
        results.references().of(key).stream()
            .map(reference -> new ConvergencePlot.Level(reference.label(), valueOf(reference)))
            .toList();
    return ConvergencePlot.of(
        SummaryKeys.label(key, results.keys()),
        samples(key),
        found,
        SummaryKeys.isError(key),
        references);
  }

  private List<List<String>> overview() {
    List<List<String>> table =
        new ArrayList<>(
            List.of(List.of("quantity", "finest", "order", "extrapolated", "GCI", "behaviour")));
    shown()
        .forEach(
            (key, found) -> {
              UnaryOperator<String> doubted =
                  figure ->
                      found.behaviour().trusted() || figure.isEmpty() ? figure : "(" + figure + ")";
              table.add(
                  List.of(
                      key,
                      SummaryKeys.shown(grids.getFirst().summary(), key),
                      doubted.apply(SummaryKeys.shown(found.order(), 3)),
                      doubted.apply(SummaryKeys.shown(found.extrapolated(), 6)),
                      doubted.apply(SummaryKeys.percent(found.gci())),
                      found.behaviour().key()));
            });
    return table;
  }

  private List<String> remarks() {
    List<String> remarks = new ArrayList<>();
    long doubted = shown().values().stream().filter(found -> !found.behaviour().trusted()).count();
    if (doubted > 0) {
      remarks.add(
          "For %s of the %s the grids are not shown to be in the asymptotic range, so figures in brackets cannot be relied on."
              .formatted(doubted, MessageFormats.count(shown().size(), "result")));
    }
    int unchanged = byKey.size() - shown().size();
    if (unchanged > 0) {
      remarks.add(
          "convergence.csv has %s more, which do not change, repeat others, or are of different moments."
              .formatted(unchanged));
    }
    byKey.forEach(
        (key, found) -> {
          for (Reference reference : results.references().of(key)) {
            double deviation = Reference.deviation(best(found), valueOf(reference));
            if (Double.isFinite(deviation)) {
              remarks.add(
                  "The %s of %s deviates from %s by %s."
                      .formatted(
                          found.behaviour().trusted() ? "limit" : "finest value",
                          key,
                          reference.label(),
                          SummaryKeys.percent(deviation)));
            }
          }
        });
    return remarks;
  }

  /** Each behaviour that is shown, with its meaning. */
  private List<List<String>> terms() {
    return shown().values().stream()
        .map(GridConvergence::behaviour)
        .distinct()
        .sorted()
        .map(behaviour -> List.of(behaviour.key(), behaviour.meaning()))
        .toList();
  }

  /** Runs that are not chained should all reach the same time, unless a step limit ended them. */
  @Override
  public List<String> notices() {
    DoubleSummaryStatistics times = ends();
    return results.study().flow().chained() || !endsDiffer()
        ? List.of()
        : List.of(
            "The grids ended at different times, from t = %s to %s, so their results are not of the same flow. Let time.end end them, and not time.max_steps."
                .formatted(
                    MessageFormats.number(times.getMin()), MessageFormats.number(times.getMax())));
  }

  @Override
  public String text() {
    return Stream.of(
            Stream.of(TextTable.aligned(overview()).stripTrailing()),
            terms().stream().map(term -> "  " + String.join(": ", term)),
            remarks().stream())
        .flatMap(Function.identity())
        .collect(Collectors.joining("\n"));
  }

  @Override
  public Page page() {
    Page page =
        results.page(
            "A grid study with the cell counts times "
                + String.join(", ", results.study().along().values()));
    notices().forEach(page::notice);
    page.section("Results", String.join(" ", remarks()), overview(), List.of());
    if (!terms().isEmpty()) {
      page.terms("What the behaviours mean", terms());
    }
    results.addFigures(
        page,
        figures(),
        "The cell size is relative to that of the case as it is written. An error bar spans the 95% interval.");
    return results.conclude(page);
  }
}
