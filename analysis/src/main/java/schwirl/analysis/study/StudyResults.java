package schwirl.analysis.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import schwirl.analysis.page.Page;
import schwirl.analysis.plot.Plot;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.Disk;
import schwirl.io.file.FlatJson;
import schwirl.io.file.RunFolder;

/**
 * All that a study's folder holds so far.
 *
 * @param first the case of the first run
 */
public record StudyResults(
    ParameterStudy study, List<RunRecord> records, CaseText first, References references) {

  public static StudyResults of(ParameterStudy study) throws IOException, InputException {
    return new StudyResults(
        study,
        RunRecord.all(study),
        CaseText.read(study.caseOf(study.runs().getFirst())),
        References.in(study.folder()));
  }

  public List<RunRecord> finished() {
    return records.stream().filter(RunRecord::finished).toList();
  }

  /** Those of the runs that have finished. */
  public List<FlatJson> summaries() {
    return finished().stream().map(RunRecord::summary).toList();
  }

  /** The keys of the results, after any that has a reference. */
  public List<String> keys() {
    List<String> numbers = SummaryKeys.numbers(summaries());
    return Stream.concat(
            references.all().stream().map(Reference::key).filter(numbers::contains),
            SummaryKeys.results(summaries()).stream())
        .distinct()
        .toList();
  }

  /** What to doubt about the runs, and about the references. */
  public List<String> notices() {
    return Stream.concat(
            RunRecord.notices(records).stream(),
            references.all().stream()
                .flatMap(reference -> References.unknown(reference.key(), summaries()).stream())
                .map("A reference is left out, as "::concat))
        .toList();
  }

  /** A page with the study's title and its notices. */
  public Page page(String description) {
    Page page =
        new Page(
            study.flow().title(),
            "%s, computed by Schwirl. %s of %s finished."
                .formatted(
                    description, finished().size(), MessageFormats.count(records.size(), "run")));
    notices().forEach(page::notice);
    return page;
  }

  /** Adds a section of figures for each group of results, with a note on the first. */
  public void addFigures(Page page, Map<String, Plot> byKey, String note) {
    Map<String, List<Plot>> groups = new LinkedHashMap<>();
    byKey.forEach(
        (key, plot) ->
            groups.computeIfAbsent(SummaryKeys.heading(key), _ -> new ArrayList<>()).add(plot));
    String shown = note;
    for (Map.Entry<String, List<Plot>> group : groups.entrySet()) {
      page.section(group.getKey(), shown, List.of(), group.getValue());
      shown = "";
    }
  }

  /** Adds the last sections: what each run took, and the case. */
  public Page conclude(Page page) {
    List<List<String>> table =
        new ArrayList<>(
            List.of(List.of("Folder", "Status", "Cells", "Steps", "Time", "Wall time")));
    for (RunRecord each : records) {
      FlatJson summary = each.summary();
      boolean begun = summary.has("status");
      table.add(
          List.of(
              "runs/" + each.run().name(),
              each.status(),
              summary.text("cells"),
              summary.text("steps"),
              summary.has("residual") ? "steady" : SummaryKeys.shown(summary.number("time"), 6),
              begun ? MessageFormats.duration(summary.number("seconds.total")) : ""));
    }
    return page.section("Runs", "", table, List.of())
        .listing("The case of " + records.getFirst().run().label(), first.text());
  }

  /** Replaces the study's figures with one for each result, named by its key. */
  public void draw(Map<String, Plot> byKey, Consumer<String> notices) throws IOException {
    Path pictures = new RunFolder(study.folder()).pictures();
    for (String key : SummaryKeys.numbers(records.stream().map(RunRecord::summary).toList())) {
      Files.deleteIfExists(pictures.resolve(fileOf(key)));
    }
    for (Map.Entry<String, Plot> figure : byKey.entrySet()) {
      Disk.writing(pictures, () -> Files.createDirectories(pictures));
      if (!figure.getValue().writeFigure(pictures.resolve(fileOf(figure.getKey())), notices)) {
        return;
      }
    }
  }

  private static String fileOf(String key) {
    return ParameterStudy.fileName(key) + ".png";
  }
}
