package schwirl.analysis.scaling;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import schwirl.io.file.FlatJson;
import schwirl.io.results.ResourceUsage;

/**
 * The finished runs of one variant on one number of workers.
 *
 * @param studyRuns their summaries, from the fastest to the slowest
 */
public record ScalingPoint(int variant, int workers, List<FlatJson> studyRuns) {
  /** Those that have a run, by variant and then by workers. */
  public static List<ScalingPoint> of(Study study) throws IOException {
    List<ScalingPoint> sizes = new ArrayList<>();
    for (int variant = 0; variant < study.variants().size(); variant++) {
      for (int workers : study.workers()) {
        List<FlatJson> studyRuns = new ArrayList<>();
        for (int repeat = 1; repeat <= study.repeats(); repeat++) {
          Path file = study.resultOf(new Study.StudyRun(variant, workers, repeat));
          if (Files.exists(file)) {
            studyRuns.add(FlatJson.read(file));
          }
        }
        studyRuns.sort(Comparator.comparingDouble(ScalingPoint::stepping));
        if (!studyRuns.isEmpty()) {
          sizes.add(new ScalingPoint(variant, workers, studyRuns));
        }
      }
    }
    return sizes;
  }

  private static double stepping(FlatJson studyRun) {
    return studyRun.number("seconds.stepping");
  }

  public double median(ToDoubleFunction<FlatJson> figure) {
    return median(studyRuns, figure);
  }

  /** NaN if there are no runs. */
  static double median(List<FlatJson> studyRuns, ToDoubleFunction<FlatJson> figure) {
    double[] sorted = studyRuns.stream().mapToDouble(figure).sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : 0.5 * (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]);
  }

  public double median(String key) {
    return median(studyRun -> studyRun.number(key));
  }

  public double seconds() {
    return median(ScalingPoint::stepping);
  }

  public double fastest() {
    return stepping(studyRuns.getFirst());
  }

  public double slowest() {
    return stepping(studyRuns.getLast());
  }

  /** As a mean over all workers. */
  public double waiting() {
    return median(
        studyRun ->
            ResourceUsage.Load.in(studyRun).stream()
                .mapToDouble(ResourceUsage.Load::waiting)
                .average()
                .orElse(0));
  }

  public double compute() {
    return seconds() - waiting();
  }

  public boolean oversubscribed() {
    return studyRuns.stream()
        .anyMatch(studyRun -> studyRun.number("threads") > studyRun.number("cores_per_rank"));
  }

  /** The hashes of its runs' last states. */
  public List<String> states() {
    return studyRuns.stream().map(studyRun -> studyRun.text("state_hash")).distinct().toList();
  }
}
