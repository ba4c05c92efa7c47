package schwirl.app.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.stream.Collectors;
import schwirl.app.run.start.FirstState;
import schwirl.app.screen.ChoiceMessages;
import schwirl.app.screen.CutMessages;
import schwirl.app.screen.RunMessages;
import schwirl.app.screen.ToleranceMessages;
import schwirl.decomposition.diagnostics.InitialStateScan;
import schwirl.decomposition.geometry.AxisGrid;
import schwirl.decomposition.geometry.Block;
import schwirl.decomposition.geometry.BlockBox;
import schwirl.decomposition.partition.BlockInterface;
import schwirl.decomposition.partition.LevelSplitter;
import schwirl.decomposition.partition.LockstepGroups;
import schwirl.decomposition.partition.Partition;
import schwirl.decomposition.stepping.CouplingScheme;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.solver.physics.PrescribedState;

/** What {@code check} says of a case. */
public final class CheckReport {
  /** Local steps are suggested from this gain on, which leaves some after their overheads. */
  private static final double WORTHWHILE_GAIN = 2;

  private final Case setup;
  private final Partition partition;
  private final List<String> lines = new ArrayList<>();

  private final PrescribedState initial;
  private final InitialStateScan scan;

  private CheckReport(RunPlan plan, FirstState first) {
    setup = plan.setup();
    partition = plan.partition();
    initial = first.byPlace();
    scan =
        setup.initialRun().isEmpty()
            ? setup.initialScan()
            : InitialStateScan.of(setup.mesh(), setup.mesh().regions(), setup.physics(), initial);
  }

  /** Refuses a first state that is not physical. */
  public static String of(RunPlan plan, FirstState first) throws InputException {
    CheckReport preview = new CheckReport(plan, first);
    if (preview.scan.fault().isPresent()) {
      throw plan.setup().unphysicalStart(preview.scan.fault().get());
    }
    preview.lines.addAll(plan.setup().title().lines().toList());
    preview.mesh();
    CutMessages cuts = new CutMessages(plan.setup().mesh());
    preview.lines("Bodies", cuts.bodies());
    preview.lines("Cut cells", cuts.cells());
    preview.interfaces();
    first.provenance().ifPresent(from -> preview.line("Start", "from " + from));
    preview.line("Scheme", plan.setup().method());
    preview.lines("Integrator", ChoiceMessages.of(plan.setup()));
    preview.partition();
    preview.steps();
    preview.coupling();
    preview.line("Memory", "about %s for each rank".formatted(MessageFormats.bytes(plan.bytes())));
    if (plan.setup().initialScan().sampled()) {
      preview.lines.add(
          "The mesh has over a million cells, so the initial state was only sampled. A run checks every cell.");
    }
    preview.lines.add("The case is valid.");
    return String.join("\n", preview.lines);
  }

  private void line(String label, String text) {
    lines.add("%-11s%s".formatted(label, text));
  }

  private void lines(String label, List<String> texts) {
    for (int n = 0; n < texts.size(); n++) {
      line(n == 0 ? label : "", texts.get(n));
    }
  }

  private void mesh() {
    List<Block> blocks = setup.mesh().geometry().blocks();
    line(
        "Mesh",
        String.format(
            Locale.ROOT,
            "%dD, %s, %s, %s",
            setup.dimension(),
            MessageFormats.count(setup.mesh().cells(), "cell"),
            MessageFormats.count(blocks.size(), "block"),
            MessageFormats.count(setup.solids().size(), "solid")));
    for (Block block : blocks) {
      line(
          "",
          "%s: %s cells, the smallest %s wide"
              .formatted(
                  block.name(),
                  block.axisGrids().stream()
                      .map(axisGrid -> Integer.toString(axisGrid.cells()))
                      .collect(Collectors.joining(" x ")),
                  MessageFormats.number(
                      block.axisGrids().stream()
                          .mapToDouble(AxisGrid::smallestWidth)
                          .min()
                          .orElseThrow(),
                      3)));
    }
  }

  private void interfaces() {
    List<Block> blocks = setup.mesh().geometry().blocks();
    String label = "Interfaces";
    for (BlockInterface meeting : BlockInterface.all(setup.mesh())) {
      line(
          label,
          "%s and %s: ratio %s, %s"
              .formatted(
                  blocks.get(meeting.earlier()).name(),
                  blocks.get(meeting.later()).name(),
                  MessageFormats.number(meeting.ratio(), 3),
                  meeting.matches() ? "matching" : "non-matching"));
      label = "";
    }
  }

  private void partition() {
    LongSummaryStatistics sizes =
        partition.boxes().stream()
            .mapToLong(blockBox -> blockBox.cells().cells())
            .summaryStatistics();
    line(
        "Partition",
        String.format(
            Locale.ROOT,
            "%s of %,d to %,d cells, on %s",
            MessageFormats.count(sizes.getCount(), "subdomain"),
            sizes.getMin(),
            sizes.getMax(),
            RunMessages.workers(partition)));
    line(
        "Balance",
        String.format(
            Locale.ROOT,
            "the busiest worker has %.1f%% more work than the mean",
            100 * partition.imbalance()));
  }

  private void steps() {
    if (setup.time().steady()) {
      line(
          "Steady",
          String.format(
              Locale.ROOT,
              "local steps until the residual is %s of its first value, in at most %,d",
              MessageFormats.number(setup.time().goal()),
              setup.time().maxSteps()));
      return;
    }
    if (setup.time().controlled()) {
      lines("Time step", ToleranceMessages.plan(setup, scan.inverseDt()));
      return;
    }
    double step = setup.time().step().at(scan.inverseDt());
    line(
        "Time step",
        "%s at the start (CFL %s)"
            .formatted(
                MessageFormats.number(step, 4), MessageFormats.number(step * scan.inverseDt(), 3)));
    line(
        "Steps",
        String.format(
            Locale.ROOT,
            "about %,d",
            Math.min(
                setup.time().maxSteps(),
                (long) Math.ceil(setup.time().end() / step * (1 - 1e-12)))));
  }

  private void coupling() {
    Case.Decomposition decomposition = setup.decomposition();
    line(
        "Coupling",
        decomposition.coupling().key()
            + (partition.levels() > 1
                ? ", with local steps in " + MessageFormats.count(partition.levels(), "level")
                : ""));
    if (setup.time().steady() || setup.choice().isPresent()) {
      return;
    }
    boolean waveform = decomposition.coupling() == CouplingScheme.WAVEFORM;
    int tied = decomposition.coupling().windowed() ? tiedSubdomains() : 0;
    if (tied > 0) {
      line(
          "",
          MessageFormats.count(tied, "subdomain")
              + " share the cells near a body, and step in lockstep");
    }
    double gain = idealGain();
    line("", "the ideal gain from local steps is " + MessageFormats.number(gain, 2));
    if (!waveform && !setup.scheme().integrator().implicit() && gain >= WORTHWHILE_GAIN) {
      line("", "to have much of that, try --set decomposition.coupling=waveform");
    } else if (waveform && partition.levels() == 1 && partition.boxes().size() > 1 && tied == 0) {
      line(
          "",
          "every subdomain iterates, so lockstep is likely to be faster unless messages are slow");
    }
  }

  private int tiedSubdomains() {
    return LockstepGroups.tied(setup.mesh(), partition, setup.decomposition().schwarz().overlap())
        .cardinality();
  }

  /** The work with one step for all over that with each box at its own, in the initial state. */
  private double idealGain() {
    double fastest = 0;
    double work = 0;
    for (BlockBox box : LevelSplitter.cut(setup.mesh())) {
      double rate =
          InitialStateScan.of(setup.mesh(), List.of(box), setup.physics(), initial).inverseDt();
      fastest = Math.max(fastest, rate);
      work += rate * (double) box.cells().cells();
    }
    return fastest * (double) setup.mesh().cells() / work;
  }
}
