package schwirl.app.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import schwirl.decomposition.coupling.Clock;
import schwirl.decomposition.measure.Shedding;
import schwirl.decomposition.mesh.Block;
import schwirl.decomposition.mesh.Ruler;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.text.Words;
import schwirl.io.RunFolder;
import schwirl.io.casefile.Case;
import schwirl.io.report.Summary;
import schwirl.solver.Scheme;
import schwirl.solver.reconstruction.ReconstructionScheme;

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

  private static String workers(Partition partition) {
    return (partition.ranks() > 1 ? Words.count(partition.ranks(), "rank") + " of " : "")
        + Words.count(partition.threads(), "thread");
  }

  /** What {@code check} prints. */
  public static String checked(Plan plan) {
    Case setup = plan.setup();
    Partition partition = plan.partition();

    List<String> lines = new ArrayList<>(setup.title().lines().toList());
    BiConsumer<String, String> line = (label, text) -> lines.add("%-11s%s".formatted(label, text));
    line.accept(
        "Mesh",
        "%dD, %s, %s, %s"
            .formatted(
                setup.dimension(),
                Words.count(setup.mesh().cells(), "cell"),
                Words.count(setup.mesh().geometry().blocks().size(), "block"),
                Words.count(setup.solids().size(), "solid")));
    for (Block block : setup.mesh().geometry().blocks()) {
      line.accept(
          "",
          "%s: %s cells, the smallest %s wide"
              .formatted(
                  block.name(),
                  block.rulers().stream()
                      .map(ruler -> Integer.toString(ruler.cells()))
                      .collect(Collectors.joining(" x ")),
                  Words.number(
                      block.rulers().stream().mapToDouble(Ruler::smallestWidth).min().orElseThrow(),
                      3)));
    }
    line.accept("Scheme", scheme(setup));
    LongSummaryStatistics sizes =
        partition.pieces().stream().mapToLong(piece -> piece.cells().cells()).summaryStatistics();
    line.accept(
        "Partition",
        "%s of %,d to %,d cells, on %s"
            .formatted(
                Words.count(sizes.getCount(), "subdomain"),
                sizes.getMin(),
                sizes.getMax(),
                workers(partition)));
    line.accept(
        "Balance",
        "the busiest worker has %.1f%% more cells than the mean"
            .formatted(100 * partition.imbalance()));
    double step = setup.time().step().at(setup.survey().rate());
    line.accept(
        "Time step",
        "%s at the start (CFL %s)"
            .formatted(Words.number(step, 4), Words.number(step * setup.survey().rate(), 3)));
    line.accept(
        "Steps",
        "about %,d"
            .formatted(
                Math.min(
                    setup.time().maxSteps(),
                    (long) Math.ceil(setup.time().end() / step * (1 - 1e-12)))));
    line.accept("Memory", "about %s for each rank".formatted(Words.bytes(plan.bytes())));
    if (setup.survey().sampled()) {
      lines.add(
          "The mesh has over a million cells, so the initial state was only sampled. A run checks every cell.");
    }
    lines.add("The case is valid.");
    return String.join("\n", lines);
  }

  private static String scheme(Case setup) {
    Scheme scheme = setup.scheme();
    return "%s, %s, %s%s, %s"
        .formatted(
            setup.gas().viscous() ? "Navier-Stokes" : "Euler",
            scheme.flux().key(),
            scheme.reconstruction().key(),
            scheme.reconstruction() == ReconstructionScheme.MUSCL
                ? " with limiter " + scheme.limiter().key()
                : "",
            scheme.integrator().key());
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
              .formatted(Words.count(clock.firstOrderSteps(), "step"), clock.shortenedSteps()));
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
