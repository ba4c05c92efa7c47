package schwirl.analysis.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.file.Disk;
import schwirl.io.file.FlatJson;
import schwirl.io.results.StopReason;
import schwirl.io.results.Summary;

/**
 * How a run of a study stands, by the files in its folder.
 *
 * @param status that of its summary, or "pending"
 * @param message why it failed; else empty
 */
public record RunRecord(ParameterStudy.Run run, String status, FlatJson summary, String message) {
  private static final String FAILED = Summary.Status.FAILED.key();

  /** Those of all the runs of a study, in its order. */
  public static List<RunRecord> all(ParameterStudy study) {
    return study.runs().stream().map(run -> of(study, run)).toList();
  }

  public static RunRecord of(ParameterStudy study, ParameterStudy.Run run) {
    FlatJson none = new FlatJson(Map.of());
    try {
      Path file = study.folderOf(run).summary();
      FlatJson summary = Files.exists(file) ? FlatJson.read(file) : none;
      String status = summary.has("status") ? summary.text("status") : "pending";
      boolean explained = summary.has("message") || status.equals(Summary.Status.FINISHED.key());
      return !explained && Files.exists(study.errorOf(run))
          ? new RunRecord(run, FAILED, summary, Files.readString(study.errorOf(run)).strip())
          : new RunRecord(run, status, summary, summary.text("message"));
    } catch (IOException e) {
      return new RunRecord(run, FAILED, none, Disk.describe(e));
    }
  }

  public boolean finished() {
    return status.equals(Summary.Status.FINISHED.key());
  }

  public boolean failed() {
    return status.equals(FAILED);
  }

  /** Whether the flow itself failed, as it would on another try. */
  public boolean diverged() {
    return Stream.of(StopReason.UNPHYSICAL, StopReason.NOT_CONVERGED, StopReason.STEP_LIMIT)
        .anyMatch(reason -> reason.key().equals(summary.text("reason")));
  }

  /** Whether the study has yet to start it, or to go on with it. */
  public boolean isDue() {
    return !finished() && !diverged();
  }

  /** A number of the summary; NaN unless the run has finished. */
  public double result(String key) {
    return finished() ? summary.number(key) : Double.NaN;
  }

  /** Half the 95% interval of a result; NaN if it has none. */
  public double interval(String key) {
    return result(key + SummaryKeys.INTERVAL);
  }

  /** Sentences on the runs that failed or are not done, and each notice once with its runs. */
  public static List<String> notices(List<RunRecord> records) {
    List<String> sentences = new ArrayList<>();
    records.stream()
        .filter(RunRecord::failed)
        .forEach(
            each ->
                sentences.add("%s failed. %s".formatted(each.run.label(), each.message).strip()));
    long open = records.stream().filter(each -> !each.finished() && !each.failed()).count();
    if (open > 0) {
      sentences.add(
          "%s of the %s %s not finished, and %s left out."
              .formatted(
                  open,
                  MessageFormats.count(records.size(), "run"),
                  open == 1 ? "has" : "have",
                  open == 1 ? "is" : "are"));
    }
    Map<String, List<String>> byNotice = new LinkedHashMap<>();
    for (RunRecord each : records) {
      for (String notice : each.summary.list("notices")) {
        byNotice.computeIfAbsent(notice, _ -> new ArrayList<>()).add(each.run.label());
      }
    }
    byNotice.forEach(
        (notice, labels) ->
            sentences.add(
                (labels.size() == records.size() ? "Every run" : String.join("; ", labels))
                    + ": "
                    + notice));
    return sentences;
  }
}
