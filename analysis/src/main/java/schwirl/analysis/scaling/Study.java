package schwirl.analysis.scaling;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.WeakScaling;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.Disk;
import schwirl.io.file.FlatJson;
import schwirl.io.file.Json;
import schwirl.io.shape.CaseFiles;

/**
 * A scaling study's plan, which its folder keeps.
 *
 * @param files finds the geometry files, whose copies the overrides name
 * @param workers in rising order
 * @param threads for each rank, at most
 * @param variants the overrides that tell each from the others
 * @param overrides of all runs, which also set how long they are
 */
public record Study(
    Path folder,
    String caseText,
    CaseFiles files,
    List<Integer> workers,
    int threads,
    boolean weak,
    List<List<String>> variants,
    List<String> overrides,
    int repeats,
    String launcher,
    PredictionSettings prediction) {
  private static final int VERSION = 1;

  /**
   * What to predict.
   *
   * @param overrides that give the mesh of the predictions
   * @param latency in seconds; NaN to take the measured one, as for the next two
   * @param cellCost in seconds for a cell-step
   */
  public record PredictionSettings(
      List<Integer> workers,
      List<String> overrides,
      double latency,
      double bandwidth,
      double cellCost) {}

  /** One run. Repeats count from 1. */
  public record StudyRun(int variant, int workers, int repeat) {}

  public static Path planIn(Path folder) {
    return folder.resolve("study.json");
  }

  public Path caseFile() {
    return folder.resolve("study.toml");
  }

  public Path results() {
    return folder.resolve("laps");
  }

  /** The summary of a run that has finished. */
  public Path resultOf(StudyRun studyRun) {
    return results()
        .resolve(
            String.format(
                Locale.ROOT,
                "variant-%d-workers-%d-repeat-%d.json",
                studyRun.variant,
                studyRun.workers,
                studyRun.repeat));
  }

  /** The summary of a short run on two ranks, for a study that has none of its own. */
  public Path networkResult() {
    return results().resolve("network.json");
  }

  public String mode() {
    return threads == 1 ? "ranks" : threads == Integer.MAX_VALUE ? "threads" : "hybrid";
  }

  public int threadsAt(int size) {
    return Math.min(size, threads);
  }

  public int ranksAt(int size) {
    return size / threadsAt(size);
  }

  public String label(int variant) {
    return String.join(" ", variants.get(variant));
  }

  /** Round by round, so that a slow spell of the machine falls on all sizes alike. */
  public List<StudyRun> studyRuns() {
    return IntStream.rangeClosed(1, repeats)
        .boxed()
        .flatMap(
            repeat ->
                workers.stream()
                    .flatMap(
                        size ->
                            IntStream.range(0, variants.size())
                                .mapToObj(variant -> new StudyRun(variant, size, repeat))))
        .toList();
  }

  /** All the overrides of a variant at a size, for which a weak study refines the mesh. */
  public List<String> overridesAt(int variant, int size, List<String> more) throws InputException {
    List<String> all = new ArrayList<>(overrides);
    all.addAll(variants.get(variant));
    all.addAll(more);
    if (weak) {
      int unit =
          workers.stream()
              .map(BigInteger::valueOf)
              .reduce(BigInteger.ZERO, BigInteger::gcd)
              .intValue();
      all.addAll(WeakScaling.overrides(read(all), Math.max(1, size / unit)));
    }
    return all;
  }

  public Case read(List<String> all) throws InputException {
    return CaseReader.read(new CaseText(caseFile().toString(), caseText, files), all);
  }

  /** Whether the runs of another study are this one's too. */
  public boolean continues(Study other) {
    return caseText.equals(other.caseText)
        && workers.equals(other.workers)
        && threads == other.threads
        && weak == other.weak
        && variants.equals(other.variants)
        && overrides.equals(other.overrides)
        && launcher.equals(other.launcher);
  }

  public void write() throws IOException {
    Disk.writing(folder, () -> Files.createDirectories(results()));
    files.copyInto(folder);
    Disk.replace(caseFile(), caseText.getBytes(UTF_8));
    Json.write(
        planIn(folder),
        Json.object(
            "version",
            VERSION,
            "case",
            caseText,
            "workers",
            workers,
            "threads",
            threads,
            "weak",
            weak,
            "variants",
            variants,
            "set",
            overrides,
            "repeats",
            repeats,
            "launcher",
            launcher,
            "predict",
            Json.object(
                "workers",
                prediction.workers,
                "set",
                prediction.overrides,
                "latency",
                prediction.latency,
                "bandwidth",
                prediction.bandwidth,
                "cell_cost",
                prediction.cellCost)));
  }

  public static Study in(Path folder) throws IOException, InputException {
    FlatJson plan = FlatJson.read(planIn(folder));
    if (plan.has("command")) {
      throw new InputException(
          "%s holds a study by %s, and no scaling study. Choose another folder with --out, or replace it with --overwrite."
              .formatted(folder, plan.text("command")));
    }
    Function<String, List<Integer>> sizes =
        key ->
            IntStream.range(0, plan.list(key).size())
                .mapToObj(n -> (int) plan.number(key + "." + n))
                .toList();
    if (plan.number("version") != VERSION
        || sizes.apply("workers").isEmpty()
        || Collections.min(sizes.apply("workers")) < 1
        || !(plan.number("threads") >= 1)) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s is damaged, or in a newer format than %d. Use a newer Schwirl, or start the study anew.",
              planIn(folder),
              VERSION));
    }
    List<List<String>> variants =
        IntStream.iterate(0, n -> n + 1)
            .mapToObj(n -> plan.list("variants." + n))
            .takeWhile(variant -> !variant.isEmpty())
            .toList();
    return new Study(
        folder,
        plan.text("case"),
        new CaseFiles(folder),
        sizes.apply("workers"),
        (int) plan.number("threads"),
        plan.text("weak").equals("true"),
        variants.isEmpty() ? List.of(List.of()) : variants,
        plan.list("set"),
        (int) plan.number("repeats"),
        plan.text("launcher"),
        new PredictionSettings(
            sizes.apply("predict.workers"),
            plan.list("predict.set"),
            plan.number("predict.latency"),
            plan.number("predict.bandwidth"),
            plan.number("predict.cell_cost")));
  }
}
