package schwirl.app.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import schwirl.decomposition.coupling.Clock;
import schwirl.decomposition.coupling.CouplingScheme;
import schwirl.decomposition.implicit.Solves;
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

  /** Where a run is, with the time to so many digits. */
  static String moment(Clock clock, int digits) {
    return clock.descent().cfl() > 0
        ? "step %s, residual %s".formatted(clock.steps(), Words.number(clock.descent().fall(), 3))
        : "t = %s, step %s".formatted(Words.number(clock.time(), digits), clock.steps());
  }

  static String opening(Plan plan, Clock start) {
    Case setup = plan.setup();
    return (setup.title().isBlank() ? "" : setup.title() + "\n")
        + "%s in %s on %s, %s"
            .formatted(
                Words.count(setup.mesh().cells(), "cell"),
                Words.count(plan.partition().pieces().size(), "subdomain"),
                workers(plan.partition()),
                setup.time().steady()
                    ? "until the residual is %s of its first value"
                        .formatted(Words.number(setup.time().goal()))
                    : "from t = %s to %s"
                        .formatted(Words.number(start.time()), Words.number(setup.time().end())));
  }

  static String workers(Partition partition) {
    return (partition.ranks() > 1 ? Words.count(partition.ranks(), "rank") + " of " : "")
        + Words.count(partition.threads(), "thread");
  }

  static String results(Summary summary, RunFolder folder, boolean pictures) {
    Clock clock = summary.clock();
    Case setup = summary.setup();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Finished at %s after %s, in %s%s."
            .formatted(
                setup.time().steady()
                    ? "a residual of " + Words.number(clock.descent().fall(), 3)
                    : "t = " + Words.number(clock.time()),
                Words.count(clock.steps(), "step"),
                Words.duration(summary.seconds().total()),
                clock.steps() == 0
                    ? ""
                    : " ("
                        + Words.number(clock.cellSteps() / summary.seconds().stepping() / 1e6, 3)
                        + " million cell-steps a second)"));
    lines.addAll(effort(setup, clock));
    DoubleSummaryStatistics waiting =
        summary.usage().loads().stream()
            .mapToDouble(load -> 100 * load.waiting() / (load.compute() + load.waiting()))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (waiting.getCount() > 1) {
      String least = Math.round(waiting.getMin()) + "%";
      String most = Math.round(waiting.getMax()) + "%";
      lines.add(
          "The ranks waited for %s of their steps' time; summary.json has each one's load."
              .formatted(least.equals(most) ? most : least + " to " + most));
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
            .formatted(folder.path(), pictures ? ", or look in pictures/" : ""));
    return String.join("\n", lines);
  }

  /** What the steps took, where that is more than one sweep each. */
  private static List<String> effort(Case setup, Clock clock) {
    List<String> lines = new ArrayList<>();
    CouplingScheme coupling = setup.decomposition().coupling();
    String unit = coupling == CouplingScheme.WAVEFORM ? "window" : "step";
    Solves solves = clock.solves();
    if (setup.scheme().integrator().implicit() && solves.steps() > 0) {
      lines.add(
          "A step took %s Newton iterations and %s linear solves; %s had to be shortened."
              .formatted(
                  Words.number(solves.newton() / solves.steps(), 3),
                  Words.number(solves.linear() / solves.steps(), 3),
                  Words.count(clock.shortenedSteps(), unit)));
    } else if (clock.firstOrderSteps() + clock.shortenedSteps() > 0) {
      lines.add(
          String.format(
              Locale.ROOT,
              "To keep density and pressure positive, %s fell back to first order in places, and %,d had to be shortened.",
              Words.count(clock.firstOrderSteps(), unit),
              clock.shortenedSteps()));
    }
    Clock.Windows windows = clock.windows();
    if (windows.count() > 0 && coupling != CouplingScheme.LOCKSTEP) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%s, with %s iterations each; %,d had to be redone shorter.",
              Words.count(windows.count(), unit),
              Words.number(windows.iterations() / (double) windows.count(), 3),
              windows.redone()));
    }
    return lines;
  }

  private static String coefficients(Summary summary, Shedding forces) {
    if (summary.setup().time().steady()) {
      return "drag %s, lift %s"
          .formatted(Words.number(forces.dragMean(), 4), Words.number(forces.liftMean(), 4));
    }
    return "%s, mean drag %s, rms lift %s"
        .formatted(
            forces.frequency().isPresent()
                ? "Strouhal number " + Words.number(summary.strouhal(forces), 4)
                : forces.liftDrift().isPresent() ? "no settled shedding" : "no shedding",
            Words.number(forces.dragMean(), 4),
            Words.number(forces.liftRms(), 4));
  }
}
