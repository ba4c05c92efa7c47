package schwirl.analysis.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import schwirl.analysis.scaling.Study;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseKeys;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.FlatJson;
import schwirl.io.file.Json;
import schwirl.io.file.RunFolder;

/**
 * The plan of a sweep or of a grid study, which its folder keeps. Each run has a whole case file of
 * its own in {@code cases}, and an ordinary output folder in {@code runs}.
 *
 * @param variations for a grid study the one key {@link #REFINE}, with its factors in rising order
 */
public record ParameterStudy(
    Path folder, Kind kind, List<Variation> variations, Flow flow, Workers workers) {
  /** The varied key of a grid study. */
  public static final String REFINE = "refine";

  /** Version 1 is the plan of a scaling study, in a file of the same name. */
  private static final int VERSION = 2;

  private static final int LONGEST_NAME = 80;

  /** The command that makes the study. */
  public enum Kind {
    SWEEP,
    CONVERGE;

    public String command() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What the study needs to know of its case.
   *
   * @param volume of the box around the mesh
   * @param order of accuracy of the reconstruction, in a smooth flow
   * @param chained whether each run starts from the end of the one before it
   */
  public record Flow(String title, int dimension, double volume, int order, boolean chained) {}

  /** Who does each run. Without a number of threads, the cores are shared out. */
  public record Workers(int ranks, Optional<Integer> threads, String launcher) {}

  /**
   * One run.
   *
   * @param name of its case file and its folder
   * @param values one for each varied key
   */
  public record Run(String name, String label, List<String> values) {}

  public List<Run> runs() {
    return runs(variations);
  }

  /** Those of any study with these variations. */
  public static List<Run> runs(List<Variation> variations) {
    return Variation.combinations(variations).stream()
        .map(values -> run(variations, values))
        .toList();
  }

  private static Run run(List<Variation> variations, List<String> values) {
    List<String> settings =
        IntStream.range(0, values.size())
            .mapToObj(n -> variations.get(n).shortKey() + "=" + values.get(n))
            .toList();
    return new Run(fileName(String.join("_", settings)), String.join(", ", settings), values);
  }

  /** A name that any file system and any shell take. */
  static String fileName(String whole) {
    String name = whole.replaceAll("[^\\w.=+-]+", "_").replaceFirst("^[.-]", "_");
    // Texts that lose letters are told apart by a hash.
    return name.equals(whole) && name.length() <= LONGEST_NAME
        ? name
        : name.substring(0, Math.min(name.length(), LONGEST_NAME))
            + "-"
            + HexFormat.of().toHexDigits(whole.hashCode());
  }

  /** The key that results are drawn against: the first that takes several numbers, if any does. */
  public Variation along() {
    return variations.stream()
        .min(Comparator.comparingInt(each -> each.values().size() < 2 ? 2 : each.numeric() ? 0 : 1))
        .orElseThrow();
  }

  /** What the case file of a run says. */
  public CaseKeys keysOf(Run run) throws InputException {
    return CaseKeys.of(CaseText.read(caseOf(run)), List.of());
  }

  /** The folder of the runs' case files, and of the copies of the files that those name. */
  public Path cases() {
    return casesIn(folder);
  }

  public static Path casesIn(Path folder) {
    return folder.resolve("cases");
  }

  public Path caseOf(Run run) {
    return cases().resolve(run.name + ".toml");
  }

  public RunFolder folderOf(Run run) {
    return new RunFolder(folder.resolve("runs").resolve(run.name));
  }

  /** Where the message of a run that failed is kept, as it may have left no summary. */
  public Path errorOf(Run run) {
    return folder.resolve("runs").resolve(run.name + ".error");
  }

  public ParameterStudy with(Workers others) {
    return new ParameterStudy(folder, kind, variations, flow, others);
  }

  public void write() throws IOException {
    Map<String, Object> plan =
        Json.object(
            "version", VERSION,
            "command", kind.command(),
            "vary",
                variations.stream()
                    .map(each -> Json.object("key", each.key(), "values", each.values()))
                    .toList(),
            "title", flow.title,
            "dimension", flow.dimension,
            "volume", flow.volume,
            "order", flow.order,
            "chained", flow.chained,
            "ranks", workers.ranks,
            "launcher", workers.launcher);
    workers.threads.ifPresent(threads -> plan.put("threads", threads));
    Json.write(Study.planIn(folder), plan);
  }

  /** Empty if the folder holds no study, or a scaling study. */
  public static Optional<ParameterStudy> in(Path folder) throws IOException, InputException {
    Path file = Study.planIn(folder);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    FlatJson plan = FlatJson.read(file);
    if (!plan.has("command")) {
      return Optional.empty();
    }
    Optional<Kind> kind =
        Arrays.stream(Kind.values())
            .filter(each -> each.command().equals(plan.text("command")))
            .findFirst();
    List<Variation> variations =
        IntStream.iterate(0, n -> plan.has("vary." + n + ".key"), n -> n + 1)
            .mapToObj(
                n ->
                    new Variation(
                        plan.text("vary." + n + ".key"), plan.list("vary." + n + ".values")))
            .toList();
    if (plan.number("version") != VERSION
        || kind.isEmpty()
        || Variation.combinations(variations).stream().allMatch(List::isEmpty)
        || (kind.get() == Kind.CONVERGE && !variations.getFirst().numeric())) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s is damaged, or in a newer format than %d. Use a newer Schwirl, or start the study anew.",
              file,
              VERSION));
    }
    return Optional.of(
        new ParameterStudy(
            folder,
            kind.get(),
            variations,
            new Flow(
                plan.text("title"),
                (int) plan.number("dimension"),
                plan.number("volume"),
                (int) plan.number("order"),
                plan.text("chained").equals("true")),
            new Workers(
                Math.max(1, (int) plan.number("ranks")),
                Optional.of((int) plan.number("threads")).filter(threads -> threads > 0),
                plan.text("launcher"))));
  }
}
