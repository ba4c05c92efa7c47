package schwirl.app.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import schwirl.decomposition.coupling.Clock;
import schwirl.decomposition.measure.Shedding;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.text.Words;
import schwirl.io.RunFolder;
import schwirl.io.casefile.Case;
import schwirl.io.report.Summary;

/** What the program says before and after a run. */
public final class Wording {
  private Wording() {}

  /** A path that can be pasted into a shell. */
  public static String forShell(Path path) {
    String text = (path.toString().startsWith("-") ? "./" : "") + path;
    return text.matches("[\\w./+:@=-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  static String opening(Plan plan, Clock start) {
    Case setup = plan.setup();
    return (setup.title().isBlank() ? "" : setup.title() + "\n")
        + "%s in %s on %s, from t = %s to %s"
            .formatted(
                Words.count(setup.mesh().cells(), "cell"),
                Words.count(plan.partition().pieces().size(), "subdomain"),
                workers(plan.partition()),
                Words.number(start.time()),
                Words.number(setup.time().end()));
  }

  static String workers(Partition partition) {
    return (partition.ranks() > 1 ? Words.count(partition.ranks(), "rank") + " of " : "")
        + Words.count(partition.threads(), "thread");
  }

  static String results(Summary summary, RunFolder folder) {
    Clock clock = summary.clock();
    Case setup = summary.setup();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Finished at t = %s after %s, in %s%s."
            .formatted(
                Words.number(clock.time()),
                Words.count(clock.steps(), "step"),
                Words.duration(summary.seconds().total()),
                clock.steps() == 0
                    ? ""
                    : " ("
                        + Words.number(clock.cellSteps() / summary.seconds().stepping() / 1e6, 3)
                        + " million cell-steps a second)"));
    if (clock.firstOrderSteps() + clock.shortenedSteps() > 0) {
      lines.add(
          "To keep density and pressure positive, %s fell back to first order in places, and %,d had to be shortened."
              .formatted(
                  Words.count(
                      clock.firstOrderSteps(),
                      setup.decomposition().windowed() ? "window" : "step"),
                  clock.shortenedSteps()));
    }
    if (clock.windows().count() > 0 && setup.decomposition().windowed()) {
      lines.add(
          "%s, with %s iterations each; %,d had to be redone shorter."
              .formatted(
                  Words.count(clock.windows().count(), "window"),
                  Words.number(clock.windows().iterations() / (double) clock.windows().count(), 3),
                  clock.windows().redone()));
    }
    summary
        .forces()
        .forEach(
            (solid, averages) ->
                lines.add(
                    solid
                        + ": "
                        + averages
                            .map(forces -> coefficients(summary, forces))
                            .orElse(
                                "no averages, as the run ended before forces.average_from = "
                                    + Words.number(setup.forces().averageFrom()))));
    summary
        .errors()
        .forEach(
            (name, error) ->
                lines.add(
                    "Error in %s: L1 %s, L2 %s, max %s"
                        .formatted(
                            name,
                            Words.number(error.l1(), 4),
                            Words.number(error.l2(), 4),
                            Words.number(error.max(), 4))));
    lines.add(
        "The results are in %s: open fields.xdmf in ParaView%s."
            .formatted(folder.path(), setup.output().pictures() ? ", or look in pictures/" : ""));
    return String.join("\n", lines);
  }

  private static String coefficients(Summary summary, Shedding forces) {
    return "%s, mean drag %s, rms lift %s"
        .formatted(
            forces.frequency().isPresent()
                ? "Strouhal number " + Words.number(summary.strouhal(forces), 4)
                : "no shedding",
            Words.number(forces.dragMean(), 4),
            Words.number(forces.liftRms(), 4));
  }
}
