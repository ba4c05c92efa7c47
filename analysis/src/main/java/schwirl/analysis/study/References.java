package schwirl.analysis.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import schwirl.io.InputException;
import schwirl.io.Spelling;
import schwirl.io.casefile.toml.CaseKeys;
import schwirl.io.expression.Expression;
import schwirl.io.expression.ExpressionException;
import schwirl.io.expression.PiecewiseLinear;
import schwirl.io.expression.TableColumn;
import schwirl.io.file.FlatJson;
import schwirl.io.file.Json;
import schwirl.io.shape.CaseFiles;
import schwirl.io.shape.TableFile;
import schwirl.solver.physics.SpaceTimeFunction;

/**
 * The references of a study. They have a file of their own, so that they can be changed while the
 * study runs, or long after.
 */
public record References(List<Reference> all) {
  private static final int VERSION = 1;
  private static final String NONE = "none";

  private static Path fileIn(Path folder) {
    return folder.resolve("references.json");
  }

  /**
   * Reads and checks options of the form {@code [LABEL:]KEY=FORMULA} or {@code [LABEL:]KEY=FILE}.
   *
   * @param first the case of the study's first run
   * @param summaries of its runs that have finished
   */
  public static References parse(
      List<String> options,
      ParameterStudy study,
      CaseKeys first,
      List<FlatJson> summaries,
      Consumer<String> notices)
      throws InputException {
    List<Reference> all = new ArrayList<>();
    for (String option : options.equals(List.of(NONE)) ? List.<String>of() : options) {
      try {
        Reference reference = parse(option, study, first, notices);
        checkKey(reference.key(), first, summaries);
        all.add(reference);
      } catch (InputException e) {
        throw new InputException("--reference %s: %s".formatted(option, e.getMessage()));
      }
    }
    return new References(all);
  }

  private static Reference parse(
      String option, ParameterStudy study, CaseKeys first, Consumer<String> notices)
      throws InputException {
    Matcher parts =
        Pattern.compile("(?s)(?:(.*):)??\\s*([a-z_]+(?:\\.[^=]+?)?)\\s*=\\s*(\\S.*?)\\s*")
            .matcher(option);
    if (!parts.matches()) {
      throw new InputException(
          "write KEY=FORMULA or KEY=FILE, such as forces.cylinder.strouhal=0.21-4.5/re.");
    }
    Optional<String> label =
        Optional.ofNullable(parts.group(1)).map(String::strip).filter(text -> !text.isEmpty());
    String key = parts.group(2);
    String source = parts.group(3);
    if (source.matches("(?is).*\\.(csv|tsv|txt|dat)")) {
      if (study.kind() != ParameterStudy.Kind.SWEEP || !study.along().numeric()) {
        throw new InputException(
            "points need a sweep over numbers to lie along. Give one value, or a formula.");
      }
      Path file = Path.of(source);
      return points(
          key,
          label.orElse(String.valueOf(file.getFileName()).replaceFirst("\\.\\w+$", "")),
          file,
          notices);
    }
    try {
      Map<String, Double> constants = constants(study, study.runs().getFirst().values(), first);
      if (!(new Expression(source, constants).field() instanceof SpaceTimeFunction.Constant)) {
        throw new InputException(
            "a reference cannot depend on x, y, z or t. Use the case's constants.");
      }
    } catch (ExpressionException e) {
      throw new InputException("this is not a valid expression: " + e.getMessage());
    }
    return new Reference.Formula(key, label.orElse(source), source);
  }

  private static Reference points(String key, String label, Path file, Consumer<String> notices)
      throws InputException {
    if (!Files.exists(file)) {
      throw new InputException("there is no file " + file + ".");
    }
    TableFile table = new CaseFiles(Path.of("")).table(file.toString(), true);
    table.remarks().forEach(remark -> notices.accept(file + " " + remark));
    return switch (table.columns().values().iterator().next()) {
      case TableColumn.Numbers(PiecewiseLinear rows) ->
          new Reference.Points(key, label, rows.arguments(), rows.values());
      case TableColumn.Unusable(String reason) -> throw new InputException(reason);
    };
  }

  /** Before any run has finished, only the names that the case gives can be checked. */
  private static void checkKey(String key, CaseKeys first, List<FlatJson> summaries)
      throws InputException {
    if (!summaries.isEmpty()) {
      Optional<String> fault = unknown(key, summaries);
      if (fault.isPresent()) {
        throw new InputException(fault.get());
      }
      return;
    }
    Matcher named = Pattern.compile("(force|probe|plane)s\\.([^.]+)\\..+").matcher(key);
    if (named.matches()) {
      String table = named.group(1).equals("force") ? "solid" : named.group(1);
      String name = named.group(2);
      List<String> names =
          first.values().entrySet().stream()
              .filter(entry -> entry.getKey().matches("(?s)" + table + "\\.(.*\\.)?name"))
              .map(Map.Entry::getValue)
              .toList();
      if (!name.matches(table + "\\d+")
          && names.stream().noneMatch(known -> (known + ".").startsWith(name + "."))) {
        throw new InputException(
            "the case has no %s named \"%s\". %s"
                .formatted(table, name, Spelling.hint(name, names)));
      }
    }
  }

  /** A sentence on a key that no summary has. */
  public static Optional<String> unknown(String key, List<FlatJson> summaries) {
    return summaries.isEmpty() || SummaryKeys.numbers(summaries).contains(key)
        ? Optional.empty()
        : Optional.of(
            "the summaries have no number \"%s\". %s"
                .formatted(key, Spelling.hint(key, SummaryKeys.results(summaries))));
  }

  /**
   * The names that a formula may use when the varied keys have some values: the constants, and the
   * last part of each other varied key, such as {@code cfl} for {@code time.cfl}.
   */
  public static Map<String, Double> constants(
      ParameterStudy study, List<String> values, CaseKeys setup) {
    Map<String, String> keys = new LinkedHashMap<>(setup.values());
    Map<String, Double> constants = new LinkedHashMap<>();
    for (int n = 0; n < values.size() && study.kind() == ParameterStudy.Kind.SWEEP; n++) {
      String key = study.variations().get(n).key();
      keys.put(key, values.get(n));
      double number = Variation.number(values.get(n));
      if (Double.isFinite(number)) {
        constants.put(key.substring(key.lastIndexOf('.') + 1), number);
      }
    }
    constants.putAll(new CaseKeys(keys).constants());
    return constants;
  }

  /** Those of one result. */
  public List<Reference> of(String key) {
    return all.stream().filter(reference -> reference.key().equals(key)).toList();
  }

  /**
   * The ending of a reference's columns: none for the first of its result, and then "_2" and so on.
   */
  public String suffix(int index) {
    long earlier =
        all.subList(0, index).stream()
            .filter(other -> other.key().equals(all.get(index).key()))
            .count();
    return earlier == 0 ? "" : "_" + (earlier + 1);
  }

  public void write(Path folder) throws IOException {
    Json.write(
        fileIn(folder),
        Json.object("version", VERSION, "references", all.stream().map(References::json).toList()));
  }

  private static Map<String, Object> json(Reference reference) {
    Map<String, Object> json = Json.object("key", reference.key(), "label", reference.label());
    json.putAll(
        switch (reference) {
          case Reference.Formula formula -> Json.object("formula", formula.expression());
          case Reference.Points points ->
              Json.object("places", points.places(), "values", points.values());
        });
    return json;
  }

  /** Those that a study's folder keeps. */
  public static References in(Path folder) throws IOException, InputException {
    if (!Files.exists(fileIn(folder))) {
      return new References(List.of());
    }
    FlatJson stored = FlatJson.read(fileIn(folder));
    Function<String, List<Double>> numbers =
        key ->
            IntStream.range(0, stored.list(key).size())
                .mapToObj(n -> stored.number(key + "." + n))
                .toList();
    List<Reference> all = new ArrayList<>();
    boolean sound = stored.number("version") == VERSION;
    for (int n = 0; stored.has("references." + n + ".key"); n++) {
      String at = "references." + n + ".";
      sound &= stored.list(at + "places").size() == stored.list(at + "values").size();
      all.add(
          stored.has(at + "formula")
              ? new Reference.Formula(
                  stored.text(at + "key"), stored.text(at + "label"), stored.text(at + "formula"))
              : new Reference.Points(
                  stored.text(at + "key"),
                  stored.text(at + "label"),
                  numbers.apply(at + "places"),
                  numbers.apply(at + "values")));
    }
    if (!sound) {
      throw new InputException(
          fileIn(folder)
              + " is damaged, or in a newer format. Give the references again with --reference.");
    }
    return new References(all);
  }
}
