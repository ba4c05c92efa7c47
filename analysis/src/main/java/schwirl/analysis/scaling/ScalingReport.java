package schwirl.analysis.scaling;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import schwirl.analysis.page.Page;
import schwirl.analysis.page.TextTable;
import schwirl.analysis.plot.Plot;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;

/** A study's figures for people: on the screen, as a picture and as a page. */
public record ScalingReport(ScalingTable table) {
  private static double number(Map<String, Object> row, String key) {
    return ((Number) requireNonNull(row.get(key))).doubleValue();
  }

  private static String shown(Map<String, Object> row, String key) {
    return Double.isNaN(number(row, key)) ? "" : MessageFormats.number(number(row, key), 3);
  }

  private static String spread(Map<String, Object> row, String key) {
    return number(row, key + "_min") < number(row, key + "_max")
        ? "%s (%s to %s)"
            .formatted(shown(row, key), shown(row, key + "_min"), shown(row, key + "_max"))
        : shown(row, key);
  }

  /** Without the tables of its keys. */
  private static String variant(Map<String, Object> row) {
    return ("" + row.get("variant")).replaceAll("\\b[\\w.]+\\.(\\w+=)", "$1");
  }

  private List<List<String>> measuredTable() {
    return table(
        List.of(
            "variant",
            "workers",
            "seconds",
            "speed-up",
            "efficiency",
            "serial fraction",
            "compute",
            "waiting",
            "output",
            "model",
            "note"),
        table.measured(),
        row ->
            List.of(
                variant(row),
                "" + row.get("workers"),
                spread(row, "seconds"),
                spread(row, "speedup"),
                shown(row, "efficiency"),
                shown(row, "serial_fraction"),
                shown(row, "compute"),
                shown(row, "waiting"),
                shown(row, "output"),
                shown(row, "model_seconds").isEmpty()
                    ? ""
                    : String.format(
                        Locale.ROOT,
                        "%s (%+d%%)",
                        shown(row, "model_seconds"),
                        Math.round(
                            100 * (number(row, "model_seconds") / number(row, "seconds") - 1))),
                ((Objects.equals(row.get("oversubscribed"), true) ? "oversubscribed " : "")
                        + (Objects.equals(row.get("same_bits"), true) ? "" : "OTHER BITS"))
                    .strip()));
  }

  private List<List<String>> predictedTable() {
    return table(
        List.of(
            "variant",
            "coupling",
            "workers",
            "cells",
            "predicted seconds",
            "predicted speed-up",
            "imbalance"),
        table.predicted(),
        row ->
            List.of(
                variant(row),
                "" + row.get("coupling"),
                "" + row.get("workers"),
                String.format(Locale.ROOT, "%,d", Math.round(number(row, "cells"))),
                shown(row, "seconds"),
                shown(row, "speedup"),
                String.format(Locale.ROOT, "%.1f%%", 100 * number(row, "imbalance"))));
  }

  /** Columns with nothing in them are left out. */
  private static List<List<String>> table(
      List<String> head,
      List<Map<String, Object>> rows,
      Function<Map<String, Object>, List<String>> cells) {
    List<List<String>> body = rows.stream().map(cells).toList();
    int[] kept =
        IntStream.range(0, head.size())
            .filter(column -> body.stream().anyMatch(row -> !row.get(column).isEmpty()))
            .toArray();
    return Stream.concat(Stream.of(head), body.stream())
        .map(row -> Arrays.stream(kept).mapToObj(row::get).toList())
        .toList();
  }

  private String verdict() {
    return (table.sameBits()
            ? table.study().weak()
                ? "The repeats of each size gave the same bits."
                : "Every size gave the same bits."
            : "The runs did NOT all give the same bits. That is a fault in Schwirl or in a machine.")
        + (table.missing() > 0
            ? " " + MessageFormats.count(table.missing(), "run") + " still to do."
            : "");
  }

  private String basis() {
    Map<String, Object> model = table.model();
    return model.isEmpty()
        ? ""
        : "Predicted by a model, not measured: %s ns a cell-step, %s microseconds a message, %s GB/s. Times are for as many steps as were measured."
            .formatted(
                MessageFormats.number(1e9 * number(model, "cell_cost"), 3),
                MessageFormats.number(1e6 * number(model, "latency"), 3),
                MessageFormats.number(number(model, "bandwidth") / 1e9, 3));
  }

  public String text() {
    return TextTable.aligned(measuredTable())
        + verdict()
        + (table.predicted().isEmpty()
            ? ""
            : "\n\n" + basis() + "\n" + TextTable.aligned(predictedTable()).stripTrailing());
  }

  /** A curve of one figure for each group of rows that has the same name. */
  private static List<Plot.Curve> curves(
      List<Map<String, Object>> rows, String figure, Plot.Style style, String kind) {
    Map<String, List<Map<String, Object>>> groups = new LinkedHashMap<>();
    rows.stream()
        .filter(row -> !Double.isNaN(number(row, figure)))
        .forEach(
            row -> {
              String variant = "" + row.get("variant");
              String coupling =
                  variant.contains("coupling=") ? "" : "" + row.getOrDefault("coupling", "");
              groups
                  .computeIfAbsent(
                      Stream.of(kind, variant.replaceAll("\\S*=", ""), coupling)
                          .filter(part -> !part.isEmpty())
                          .collect(Collectors.joining(", ")),
                      _ -> new ArrayList<>())
                  .add(row);
            });
    return groups.entrySet().stream()
        .map(
            group ->
                new Plot.Curve(
                    group.getKey(),
                    group.getValue().stream().mapToDouble(row -> number(row, "workers")).toArray(),
                    group.getValue().stream().mapToDouble(row -> number(row, figure)).toArray(),
                    style))
        .toList();
  }

  private static Plot plot(
      String title, String label, Plot.Fit fit, List<List<Plot.Curve>> curves) {
    List<Plot.Curve> all = curves.stream().flatMap(List::stream).toList();
    DoubleSummaryStatistics workers =
        all.stream().flatMapToDouble(curve -> Arrays.stream(curve.x())).summaryStatistics();
    boolean wide = workers.getMax() >= 8 * workers.getMin();
    return new Plot(
        title,
        "workers",
        wide,
        List.of(new Plot.Panel(label, all, wide ? fit : Plot.Fit.FROM_ZERO, 0)));
  }

  private static List<Plot.Curve> ideal(List<Integer> workers, IntToDoubleFunction figure) {
    return List.of(
        new Plot.Curve(
            "ideal",
            workers.stream().mapToDouble(size -> size).toArray(),
            workers.stream().mapToDouble(figure::applyAsDouble).toArray(),
            Plot.Style.LINE));
  }

  private List<Plot> measuredPlots() {
    List<Map<String, Object>> rows = table.measured();
    List<Integer> workers = table.study().workers();
    return List.of(
        plot(
            "Time",
            "seconds",
            Plot.Fit.LOGARITHMIC,
            List.of(
                curves(rows, "seconds", Plot.Style.BOTH, "measured"),
                curves(rows, "model_seconds", Plot.Style.DASHED, "model"))),
        plot(
            table.study().weak() ? "Scaled speed-up" : "Speed-up",
            "speed-up",
            Plot.Fit.LOGARITHMIC,
            List.of(
                curves(rows, "speedup", Plot.Style.BOTH, "measured"),
                ideal(workers, size -> (double) size / workers.getFirst()))),
        plot(
            "Efficiency",
            "efficiency",
            Plot.Fit.FROM_ZERO,
            List.of(
                curves(rows, "efficiency", Plot.Style.BOTH, "measured"), ideal(workers, _ -> 1))));
  }

  private List<Plot> predictedPlots() {
    List<Map<String, Object>> rows = table.predicted();
    return rows.isEmpty()
        ? List.of()
        : List.of(
            plot(
                "Predicted speed-up, not measured",
                "speed-up",
                Plot.Fit.LOGARITHMIC,
                List.of(
                    curves(rows, "speedup", Plot.Style.DASHED, "predicted"),
                    ideal(table.study().prediction().workers(), size -> size))),
            plot(
                "Predicted efficiency, not measured",
                "efficiency",
                Plot.Fit.FROM_ZERO,
                List.of(
                    curves(rows, "efficiency", Plot.Style.DASHED, "predicted"),
                    ideal(table.study().prediction().workers(), _ -> 1))));
  }

  public void draw(Consumer<String> notices) throws IOException {
    Plot.write(
        table.study().folder().resolve("scaling.png"),
        Stream.concat(measuredPlots().stream(), predictedPlots().stream()).toList(),
        notices);
  }

  /** The largest size of the first variant beside its smallest, in words. */
  private String outcome() {
    Map<String, Object> first = table.measured().getFirst();
    Map<String, Object> last =
        table.measured().stream()
            .filter(row -> variant(row).equals(variant(first)))
            .toList()
            .getLast();
    long fewest = Math.round(number(first, "workers"));
    long most = Math.round(number(last, "workers"));
    return most == fewest
        ? "One size was measured, so there is nothing to compare it with."
        : "%s %s got through the cells %s times as fast as %s, which is an efficiency of %s%%. The terms are explained below."
            .formatted(
                variant(first).isEmpty() ? "Here" : "With " + variant(first) + ",",
                MessageFormats.count(most, "worker"),
                shown(last, "speedup"),
                fewest,
                MessageFormats.number(100 * number(last, "efficiency"), 3));
  }

  public Page page() throws InputException {
    Study study = table.study();
    return new Page(
            study.read(study.overrides()).title(),
            "A %s scaling study by %s, computed by Schwirl. %s"
                .formatted(
                    study.weak() ? "weak" : "strong",
                    study.mode().equals("hybrid") ? "ranks and threads" : study.mode(),
                    verdict()))
        .fact("Repeats", "" + study.repeats())
        .fact(
            "Steps",
            String.format(
                Locale.ROOT, "%,d", Math.round(number(table.measured().getFirst(), "steps"))))
        .fact(
            "Cells",
            String.format(
                    Locale.ROOT, "%,d", Math.round(number(table.measured().getFirst(), "cells")))
                + (study.weak() ? " and more" : ""))
        .section("Measured", outcome(), measuredTable(), measuredPlots())
        .section("Predicted", basis(), predictedTable(), predictedPlots())
        .terms(
            "What the terms mean",
            ColumnGlossary.of(
                study.weak(),
                Stream.concat(
                        measuredTable().getFirst().stream(), predictedTable().getFirst().stream())
                    .toList()))
        .listing(
            "The case",
            study.overrides().stream()
                    .map(override -> "# --set " + override + "\n")
                    .collect(Collectors.joining())
                + study.caseText());
  }
}
