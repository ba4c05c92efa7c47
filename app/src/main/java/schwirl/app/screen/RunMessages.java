package schwirl.app.screen;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import schwirl.decomposition.diagnostics.signal.Estimate;
import schwirl.decomposition.diagnostics.signal.ForceStatistics;
import schwirl.decomposition.newton.SolverCounts;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.casefile.Case;
import schwirl.io.file.RunFolder;
import schwirl.io.results.SolidLoads;
import schwirl.io.results.StopReason;
import schwirl.io.results.Summary;

/** What the program says before and after a run. */
public final class RunMessages {
  private RunMessages() {}

  /** A path that can be pasted into a shell. */
  public static String forShell(Path path) {
    String text = (path.toString().startsWith("-") ? "./" : "") + path;
    return text.matches("[\\w./+:@=-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /** Where a run is, with the time to so many digits. */
  public static String moment(RunProgress progress, int digits) {
    return progress.steady().cfl() > 0
        ? "step %s, residual %s"
            .formatted(progress.steps(), MessageFormats.number(progress.steady().fall(), 3))
        : "t = %s, step %s%s"
            .formatted(
                MessageFormats.number(progress.time(), digits),
                progress.steps(),
                settling(progress));
  }

  private static String settling(RunProgress progress) {
    int periods = progress.settling().periods(progress.time());
    return progress.settling().memory().isEmpty()
        ? ""
        : periods > 0 ? ", " + MessageFormats.count(periods, "period") : ", unsettled";
  }

  public static String opening(Case setup, Partition partition, RunProgress start) {
    List<String> cuts = new CutMessages(setup.mesh()).cells();
    return (setup.title().isBlank() ? "" : setup.title() + "\n")
        + "%s in %s on %s, %s"
            .formatted(
                MessageFormats.count(setup.mesh().gasCells(), "cell"),
                MessageFormats.count(partition.boxes().size(), "subdomain"),
                workers(partition),
                setup.time().steady()
                    ? "until the residual is %s of its first value"
                        .formatted(MessageFormats.number(setup.time().goal()))
                    : "from t = %s %s %s"
                        .formatted(
                            MessageFormats.number(start.time()),
                            setup.time().settled() > 0
                                ? "until the flow has been periodic for %s, or t ="
                                    .formatted(
                                        MessageFormats.count(setup.time().settled(), "period"))
                                : "to",
                            MessageFormats.number(setup.time().end())))
        + (cuts.isEmpty() ? "" : "\n" + String.join("; ", cuts));
  }

  public static String workers(Partition partition) {
    return (partition.ranks() > 1 ? MessageFormats.count(partition.ranks(), "rank") + " of " : "")
        + MessageFormats.count(partition.threads(), "thread");
  }

  public static String results(Summary summary, RunFolder folder, boolean pictures) {
    RunProgress progress = summary.progress();
    Case setup = summary.setup();
    List<String> lines = new ArrayList<>();
    lines.add(
        "Finished at %s after %s, in %s%s."
            .formatted(
                setup.time().steady()
                    ? "a residual of " + MessageFormats.number(progress.steady().fall(), 3)
                    : "t = " + MessageFormats.number(progress.time()),
                MessageFormats.count(progress.steps(), "step"),
                MessageFormats.duration(summary.seconds().total()),
                progress.steps() == 0
                    ? ""
                    : " ("
                        + MessageFormats.number(
                            progress.cellSteps() / summary.seconds().stepping() / 1e6, 3)
                        + " million cell-steps a second)"));
    if (summary.outcome().reason() == StopReason.SETTLED) {
      lines.add(
          "The flow has been periodic for %s, since t = %s."
              .formatted(
                  MessageFormats.count(progress.settling().periods(progress.time()), "period"),
                  MessageFormats.number(progress.settling().from(), 4)));
    }
    lines.addAll(solverWork(setup, progress));
    waiting(summary).ifPresent(lines::add);
    summary
        .measured()
        .forces()
        .forEach(
            (solid, averages) ->
                lines.add(
                    solid
                        + ": "
                        + averages
                            .map(loads -> coefficients(setup, loads))
                            .orElse(
                                "no averages, as the run ended before forces.average_from = "
                                    + MessageFormats.number(setup.forces().averageFrom()))));
    summary
        .measured()
        .planes()
        .forEach((plane, flow) -> lines.add(plane + ": mass flow " + MessageFormats.number(flow)));
    summary
        .errors()
        .forEach(
            (name, error) ->
                lines.add(
                    "Error in %s: L1 %s, L2 %s, max %s"
                        .formatted(
                            name,
                            MessageFormats.number(error.l1(), 4),
                            MessageFormats.number(error.l2(), 4),
                            MessageFormats.number(error.max(), 4))));
    summary.measured().meanFlow().sentence().ifPresent(lines::add);
    lines.add(
        "The results are in %s: open fields.xdmf in ParaView%s."
            .formatted(folder.path(), pictures ? ", or look in pictures/" : ""));
    return String.join("\n", lines);
  }

  /** A sentence on the ranks' waits, if there are several. */
  private static Optional<String> waiting(Summary summary) {
    DoubleSummaryStatistics waiting =
        summary.usage().loads().stream()
            .mapToDouble(load -> 100 * load.waiting() / (load.compute() + load.waiting()))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (waiting.getCount() < 2) {
      return Optional.empty();
    }
    String least = Math.round(waiting.getMin()) + "%";
    String most = Math.round(waiting.getMax()) + "%";
    return Optional.of(
        "The ranks waited for %s of their steps' time; summary.json has each one's load."
            .formatted(least.equals(most) ? most : least + " to " + most));
  }

  /** Sentences on the iterations and the repeated steps, where there were any. */
  private static List<String> solverWork(Case setup, RunProgress progress) {
    List<String> lines = new ArrayList<>();
    CouplingScheme coupling = setup.decomposition().coupling();
    String unit = coupling == CouplingScheme.WAVEFORM ? "window" : "step";
    SolverCounts solves = progress.solves();
    if (setup.takesImplicitSteps() && solves.steps() > 0) {
      lines.add(
          "A step took %s Newton iterations and %s linear solves; %s had to be shortened."
              .formatted(
                  MessageFormats.number(solves.newtonIterations() / solves.steps(), 3),
                  MessageFormats.number(solves.linearSolves() / solves.steps(), 3),
                  MessageFormats.count(progress.shortenedSteps(), unit)));
    }
    if (progress.firstOrderSteps() > 0 || (progress.shortenedSteps() > 0 && lines.isEmpty())) {
      lines.add(
          String.format(
              Locale.ROOT,
              "To keep density and pressure positive, %s fell back to first order in places, and %,d had to be shortened.",
              MessageFormats.count(progress.firstOrderSteps(), unit),
              progress.shortenedSteps()));
    }
    ToleranceMessages.result(setup.time(), progress.control().counts()).ifPresent(lines::add);
    RunProgress.Windows windows = progress.windows();
    if (!setup.implicitRegion().isEmpty()) {
      lines.add(
          String.format(
              Locale.ROOT,
              "Each step was one window, implicit in %s and explicit in the rest; %,d had to be redone shorter.",
              MessageFormats.count(setup.implicitRegion().cells(), "cell"),
              windows.redone()));
    } else if (windows.count() > 0 && coupling != CouplingScheme.LOCKSTEP) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%s, with %s iterations each; %,d had to be redone shorter.",
              MessageFormats.count(windows.count(), unit),
              MessageFormats.number(windows.iterations() / (double) windows.count(), 3),
              windows.redone()));
    }
    return lines;
  }

  private static String coefficients(Case setup, SolidLoads loads) {
    ForceStatistics forces = loads.forces();
    if (setup.time().steady()) {
      return "drag %s, lift %s"
          .formatted(
              MessageFormats.number(forces.drag().value(), 4),
              MessageFormats.number(forces.lift().value(), 4));
    }
    return "%s, mean drag %s, mean lift %s, rms lift %s%s%s"
        .formatted(
            forces.sheds()
                ? "Strouhal number " + estimate(loads.strouhal(setup))
                : forces.liftDrift().isPresent() ? "no settled shedding" : "no shedding",
            estimate(forces.drag()),
            estimate(forces.lift()),
            MessageFormats.number(forces.liftRms(), 4),
            setup.forces().momentAbout().isPresent()
                ? ", mean moment " + estimate(loads.moment())
                : "",
            forces.sheds()
                ? ", over " + MessageFormats.count(forces.window().periods(), "period")
                : "");
  }

  /** In ASCII, which any terminal shows. */
  private static String estimate(Estimate estimate) {
    return MessageFormats.estimate(estimate.value(), estimate.ci95(), "+/-");
  }
}
