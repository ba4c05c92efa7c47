package schwirl.analysis.compare;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import schwirl.analysis.page.Page;
import schwirl.analysis.page.TextTable;
import schwirl.analysis.study.Reference;
import schwirl.analysis.study.SummaryKeys;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseKeys;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.Disk;
import schwirl.io.file.FlatJson;
import schwirl.io.results.Summary;

/** Sets several runs side by side. Changes are from the first of them. */
public record ComparisonPage(List<ComparedRun> runs) {
  /**
   * The pictures beyond this many bytes are left out, so that a browser can still open the page.
   */
  private static final long MOST_PICTURE_BYTES = 40 << 20;

  private List<FlatJson> summaries() {
    return runs.stream().map(ComparedRun::summary).toList();
  }

  /** What the page must go without, by run. */
  public List<String> missing() {
    return runs.stream()
        .flatMap(run -> run.missing().stream().map(words -> run.name() + ": " + words))
        .toList();
  }

  /** The main results, for the screen. */
  public String text() {
    List<String> keys = SummaryKeys.headlines(SummaryKeys.results(summaries()));
    return TextTable.aligned(results(keys.isEmpty() ? differing() : keys)).stripTrailing();
  }

  public Page page() throws IOException, InputException {
    Page page =
        new Page(
            runs.stream()
                .map(run -> run.setup().title())
                .filter(title -> !title.isBlank())
                .distinct()
                .collect(Collectors.joining(" | ")),
            runs.stream()
                .map(ComparedRun::name)
                .collect(
                    Collectors.joining(
                        ", ", "A comparison of the runs ", ", computed by Schwirl.")));
    for (ComparedRun run : runs) {
      if (run.summary().has("status")
          && !run.summary().text("status").equals(Summary.Status.FINISHED.key())) {
        page.notice(
            "%s has not finished. %s".formatted(run.name(), run.summary().text("message")).strip());
      }
      run.summary().list("notices").forEach(notice -> page.notice(run.name() + ": " + notice));
    }
    missing().forEach(page::notice);
    page.section("Runs", "", overview(), List.of());
    page.section("Where the cases differ", "", cases(), List.of());
    page.section(
        "Results",
        "Results that are the same in every run are left out. A change is from %s, as a share of its value."
            .formatted(runs.getFirst().name()),
        results(differing()),
        List.of());
    Map<String, Overlay> sections = new LinkedHashMap<>();
    for (ComparedRun run : runs) {
      run.plots()
          .forEach(
              (heading, plots) ->
                  sections.computeIfAbsent(heading, _ -> new Overlay()).add(run.name(), plots));
    }
    sections.forEach((heading, overlay) -> page.section(heading, "", List.of(), overlay.plots()));
    addPictures(page);
    return page;
  }

  private List<String> row(String name, Function<ComparedRun, String> cell) {
    return Stream.concat(Stream.of(name), runs.stream().map(cell)).toList();
  }

  private List<List<String>> overview() {
    return List.of(
        row("", ComparedRun::name),
        row("Status", run -> run.summary().text("status")),
        row("Method", run -> run.setup().method()),
        row("Cells", run -> String.format(Locale.ROOT, "%,d", run.setup().mesh().gasCells())),
        row(
            "Time",
            run ->
                run.setup().time().steady()
                    ? "steady"
                    : SummaryKeys.shown(run.summary().number("time"), 6)),
        row("Steps", run -> run.summary().text("steps")),
        row(
            "Wall time",
            run ->
                run.summary().has("seconds.total")
                    ? MessageFormats.duration(run.summary().number("seconds.total"))
                    : ""));
  }

  private List<List<String>> cases() throws InputException {
    Map<String, CaseKeys> byRun = new LinkedHashMap<>();
    for (ComparedRun run : runs) {
      byRun.put(run.name(), CaseKeys.of(new CaseText(run.name(), run.setup().text()), List.of()));
    }
    List<List<String>> table = new ArrayList<>(List.of(row("Key", ComparedRun::name)));
    for (String key : CaseKeys.differing(List.copyOf(byRun.values()))) {
      table.add(
          Stream.concat(
                  Stream.of(key),
                  byRun.values().stream().map(keys -> keys.values().getOrDefault(key, "not given")))
              .toList());
    }
    return table;
  }

  private double volume() {
    return runs.getFirst()
        .setup()
        .mesh()
        .geometry()
        .bounds()
        .volume(runs.getFirst().setup().dimension());
  }

  private List<String> differing() {
    return SummaryKeys.results(summaries()).stream()
        .filter(key -> SummaryKeys.varies(key, summaries(), volume()))
        .toList();
  }

  private List<List<String>> results(List<String> keys) {
    ComparedRun first = runs.getFirst();
    List<String> head = new ArrayList<>(List.of("Result", first.name()));
    runs.stream().skip(1).forEach(run -> head.addAll(List.of(run.name(), "change")));
    List<List<String>> table = new ArrayList<>(List.of(head));
    for (String key : keys) {
      double base = first.summary().number(key);
      boolean zero = Math.abs(base) <= SummaryKeys.noise(key, List.of(first.summary()), volume());
      List<String> row = new ArrayList<>(List.of(key, SummaryKeys.shown(first.summary(), key)));
      for (ComparedRun run : runs.subList(1, runs.size())) {
        row.add(SummaryKeys.shown(run.summary(), key));
        row.add(
            zero ? "" : SummaryKeys.percent(Reference.deviation(run.summary().number(key), base)));
      }
      table.add(row);
    }
    return table;
  }

  /** Those that several runs have, but for the curves that the page has drawn itself. */
  private void addPictures(Page page) throws IOException {
    Map<String, Map<String, Path>> byName = new TreeMap<>();
    for (ComparedRun run : runs) {
      for (Path file :
          Disk.list(
              run.folder().pictures(),
              "(?!(mean-)?(forces|residual|surface|profiles)\\.)[^.].*\\.png")) {
        byName
            .computeIfAbsent(String.valueOf(file.getFileName()), _ -> new LinkedHashMap<>())
            .put(run.name(), file);
      }
    }
    long bytes = 0;
    for (Map.Entry<String, Map<String, Path>> picture : byName.entrySet()) {
      if (picture.getValue().size() < 2) {
        continue;
      }
      Map<String, byte[]> byRun = new LinkedHashMap<>();
      for (Map.Entry<String, Path> file : picture.getValue().entrySet()) {
        byte[] png = Files.readAllBytes(file.getValue());
        bytes += png.length;
        byRun.put(file.getKey(), png);
      }
      if (bytes > MOST_PICTURE_BYTES) {
        page.notice(
            "The pictures from %s on are left out, to keep the page small."
                .formatted(picture.getKey()));
        return;
      }
      page.pictures(picture.getKey(), byRun);
    }
  }
}
