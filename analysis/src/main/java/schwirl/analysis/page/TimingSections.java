package schwirl.analysis.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import schwirl.analysis.plot.Plot;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.file.FlatJson;
import schwirl.io.results.ResourceUsage;

/** The sections of a page on where a run's time went. */
public final class TimingSections {
  /** The most ranks that get a row each. */
  private static final int MOST_RANKS = 32;

  private TimingSections() {}

  static void addTo(Page page, FlatJson summary) {
    Function<String, String> seconds =
        key -> MessageFormats.duration(summary.number("seconds." + key));
    page.section(
        "Timings",
        "",
        List.of(
            List.of(
                "Total",
                "Stepping",
                "Of that, waiting",
                "Output",
                "Million cell-steps a second",
                "Subdomains",
                "Ranks",
                "Threads a rank"),
            List.of(
                seconds.apply("total"),
                seconds.apply("stepping"),
                seconds.apply("waiting"),
                seconds.apply("output"),
                MessageFormats.number(
                    summary.number("cell_steps")
                        / Math.max(1e-9, summary.number("seconds.stepping"))
                        / 1e6,
                    3),
                summary.text("subdomains"),
                summary.text("ranks"),
                summary.text("threads"))),
        List.of());
    loads(page, ResourceUsage.Load.in(summary));
  }

  /** Adds the section on the ranks' loads. */
  public static void loads(Page page, List<ResourceUsage.Load> loads) {
    List<List<String>> table =
        new ArrayList<>(
            List.of(
                List.of(
                    "Rank",
                    "Subdomains",
                    "Cells",
                    "Computing",
                    "Waiting",
                    "Share of time waiting")));
    for (int rank = 0; rank < loads.size() && loads.size() <= MOST_RANKS; rank++) {
      ResourceUsage.Load load = loads.get(rank);
      table.add(
          List.of(
              "" + rank,
              "" + load.subdomains(),
              String.format(Locale.ROOT, "%,d", load.cells()),
              MessageFormats.duration(load.compute()),
              MessageFormats.duration(load.waiting()),
              String.format(
                  Locale.ROOT,
                  "%.0f%%",
                  100 * load.waiting() / Math.max(1e-9, load.compute() + load.waiting()))));
    }
    double[] ranks = IntStream.range(0, loads.size()).asDoubleStream().toArray();
    page.section(
        "Load by rank",
        "Since the last start or restart, as means over a rank's threads.",
        table,
        loads.size() <= 4
            ? List.of()
            : List.of(
                Plot.of(
                    "",
                    "rank",
                    "seconds",
                    List.of(
                        new Plot.Curve(
                            "computing",
                            ranks,
                            loads.stream().mapToDouble(ResourceUsage.Load::compute).toArray()),
                        new Plot.Curve(
                            "waiting",
                            ranks,
                            loads.stream().mapToDouble(ResourceUsage.Load::waiting).toArray())))));
  }
}
