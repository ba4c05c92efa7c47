package schwirl.analysis.study.sweep;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import schwirl.analysis.page.Page;
import schwirl.analysis.page.TextTable;
import schwirl.analysis.plot.Plot;
import schwirl.analysis.study.ParameterStudy;
import schwirl.analysis.study.Reference;
import schwirl.analysis.study.References;
import schwirl.analysis.study.RunRecord;
import schwirl.analysis.study.StudyReport;
import schwirl.analysis.study.StudyResults;
import schwirl.analysis.study.SummaryKeys;
import schwirl.analysis.study.Variation;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseKeys;
import schwirl.io.results.Csv;
import schwirl.io.results.StopReason;

/** The results of a sweep, as a table, as figures and as a page. */
public final class SweepReport implements StudyReport {
  /** The results that fit across a screen. */
  private static final int MOST_COLUMNS = 4;

  private final StudyResults results;
  private final ParameterStudy study;
  private final CaseKeys setup;
  private final List<Reference> references;
  private final List<String> varying;

  public SweepReport(StudyResults results) throws InputException {
    this.results = results;
    study = results.study();
    setup = CaseKeys.of(results.first(), List.of());
    references = results.references().all();
    // Such a run ends at whatever phase of its period it happens to.
    boolean settled =
        results.summaries().stream()
            .anyMatch(summary -> summary.text("reason").equals(StopReason.SETTLED.key()));
    varying =
        results.keys().stream()
            .filter(
                key ->
                    !results.references().of(key).isEmpty()
                        || (SummaryKeys.varies(key, results.summaries(), study.flow().volume())
                            && !(settled && SummaryKeys.isMomentary(key))))
            .toList();
  }

  @Override
  public String tableName() {
    return "sweep.csv";
  }

  @Override
  public String csv() {
    List<String> keys =
        SummaryKeys.numbers(results.records().stream().map(RunRecord::summary).toList());
    return Csv.table(results.records().stream().map(each -> row(each, keys)).toList());
  }

  private Map<String, Object> row(RunRecord each, List<String> keys) {
    Map<String, Object> row = new LinkedHashMap<>();
    for (int n = 0; n < study.variations().size(); n++) {
      row.put(study.variations().get(n).key(), cell(each.run().values().get(n)));
    }
    row.put("status", each.status());
    for (String key : keys) {
      String text = each.summary().text(key);
      row.putIfAbsent(
          key,
          text.matches("-?\\d{1,18}")
              ? (Object) Long.valueOf(text)
              : (Object) each.summary().number(key));
    }
    row.put("folder", "runs/" + each.run().name());
    row.put("message", each.message().replaceAll("\\s*\\R\\s*", " "));
    row.put("notices", String.join(" ", each.summary().list("notices")));
    for (int n = 0; n < references.size(); n++) {
      Reference reference = references.get(n);
      String suffix = results.references().suffix(n);
      row.put(reference.key() + "_reference" + suffix, valueOf(reference, each));
      row.put(reference.key() + "_deviation" + suffix, deviation(reference, each));
    }
    return row;
  }

  /** Digits that start with a zero are a name, as those of a NACA section are. */
  private static Object cell(String value) {
    return value.matches(CaseKeys.NUMBER) && !value.matches("0\\d.*")
        ? new BigDecimal(value)
        : value;
  }

  private double valueOf(Reference reference, RunRecord each) {
    List<String> values = each.run().values();
    return reference.at(
        Variation.number(values.get(study.variations().indexOf(study.along()))),
        References.constants(study, values, setup));
  }

  private double deviation(Reference reference, RunRecord each) {
    return Reference.deviation(each.result(reference.key()), valueOf(reference, each));
  }

  @Override
  public Map<String, Plot> figures() {
    SweepPlots plots = new SweepPlots(results, setup);
    Map<String, Plot> figures = new LinkedHashMap<>();
    varying.forEach(key -> figures.put(key, plots.of(key, SummaryKeys.label(key, varying))));
    return figures;
  }

  /** The results with references, and then the few that matter most. */
  private List<String> leading(int most) {
    List<String> candidates = varying.isEmpty() ? results.keys() : varying;
    List<String> headlines =
        Stream.concat(
                candidates.stream().filter(key -> !results.references().of(key).isEmpty()),
                SummaryKeys.headlines(candidates).stream())
            .distinct()
            .toList();
    return (headlines.isEmpty() ? candidates : headlines).stream().limit(most).toList();
  }

  private List<List<String>> overview(int most) {
    List<String> keys = leading(most);
    List<String> head =
        new ArrayList<>(study.variations().stream().map(Variation::shortKey).toList());
    head.add("status");
    for (String key : keys) {
      head.add(SummaryKeys.shortLabel(key, results.keys()));
      results.references().of(key).forEach(_ -> head.addAll(List.of("reference", "deviation")));
    }
    List<List<String>> table = new ArrayList<>(List.of(head));
    for (RunRecord each : results.records()) {
      List<String> row = new ArrayList<>(each.run().values());
      row.add(each.status());
      for (String key : keys) {
        row.add(each.finished() ? SummaryKeys.shown(each.summary(), key) : "");
        for (Reference reference : results.references().of(key)) {
          row.add(SummaryKeys.shown(valueOf(reference, each), 6));
          row.add(SummaryKeys.percent(deviation(reference, each)));
        }
      }
      table.add(row);
    }
    return table;
  }

  /** A sentence for each reference. */
  private List<String> deviations() {
    List<String> sentences = new ArrayList<>();
    for (Reference reference : references) {
      List<RunRecord> compared =
          results.records().stream()
              .filter(each -> Double.isFinite(deviation(reference, each)))
              .toList();
      compared.stream()
          .max(Comparator.comparingDouble(each -> Math.abs(deviation(reference, each))))
          .ifPresent(
              worst ->
                  sentences.add(
                      "The largest deviation of %s from %s is %s, at %s%s."
                          .formatted(
                              reference.key(),
                              reference.label(),
                              SummaryKeys.percent(deviation(reference, worst)),
                              worst.run().label(),
                              compared.size() == results.records().size()
                                  ? ""
                                  : ", among the %s with both values"
                                      .formatted(MessageFormats.count(compared.size(), "run")))));
    }
    return sentences;
  }

  @Override
  public String text() {
    return (TextTable.aligned(overview(MOST_COLUMNS)) + String.join("\n", deviations())).strip();
  }

  @Override
  public Page page() {
    Page page =
        results.page(
            study.variations().stream()
                .map(Variation::key)
                .collect(Collectors.joining(" and ", "A sweep over ", "")));
    page.section(
        "Results",
        (String.join(" ", deviations()) + " sweep.csv has every number of every run.").strip(),
        overview(2 * MOST_COLUMNS),
        List.of());
    results.addFigures(
        page,
        figures(),
        "Results that are the same in every run are left out, as are those of the last state where time.settled ended a run. An error bar spans the 95% interval.");
    return results.conclude(page);
  }
}
