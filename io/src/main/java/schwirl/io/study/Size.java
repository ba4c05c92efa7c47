package schwirl.io.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import schwirl.io.Stored;
import schwirl.io.report.Usage;

/**
 * The finished laps of one variant on one number of workers.
 *
 * @param laps their summaries, from the fastest to the slowest
 */
public record Size(int variant, int workers, List<Stored> laps) {
  /** Those that have a lap, by variant and then by workers. */
  public static List<Size> of(Study study) throws IOException {
    List<Size> sizes = new ArrayList<>();
    for (int variant = 0; variant < study.variants().size(); variant++) {
      for (int workers : study.workers()) {
        List<Stored> laps = new ArrayList<>();
        for (int repeat = 1; repeat <= study.repeats(); repeat++) {
          Path file = study.resultOf(new Study.Lap(variant, workers, repeat));
          if (Files.exists(file)) {
            laps.add(Stored.read(file));
          }
        }
        laps.sort(Comparator.comparingDouble(Size::stepping));
        if (!laps.isEmpty()) {
          sizes.add(new Size(variant, workers, laps));
        }
      }
    }
    return sizes;
  }

  private static double stepping(Stored lap) {
    return lap.number("seconds.stepping");
  }

  public double median(ToDoubleFunction<Stored> figure) {
    return median(laps, figure);
  }

  /** NaN of no laps. */
  static double median(List<Stored> laps, ToDoubleFunction<Stored> figure) {
    double[] sorted = laps.stream().mapToDouble(figure).sorted().toArray();
    return sorted.length == 0
        ? Double.NaN
        : 0.5 * (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]);
  }

  public double median(String key) {
    return median(lap -> lap.number(key));
  }

  public double seconds() {
    return median(Size::stepping);
  }

  public double fastest() {
    return stepping(laps.getFirst());
  }

  public double slowest() {
    return stepping(laps.getLast());
  }

  /** As a mean over all workers. */
  public double waiting() {
    return median(
        lap -> Usage.Load.in(lap).stream().mapToDouble(Usage.Load::waiting).average().orElse(0));
  }

  public double compute() {
    return seconds() - waiting();
  }

  public boolean oversubscribed() {
    return laps.stream().anyMatch(lap -> lap.number("threads") > lap.number("cores_per_rank"));
  }

  /** The hashes of its laps' last states. */
  public List<String> states() {
    return laps.stream().map(lap -> lap.text("state_hash")).distinct().toList();
  }
}
