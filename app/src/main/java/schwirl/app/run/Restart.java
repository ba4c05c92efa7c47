package schwirl.app.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import schwirl.app.launch.RankContext;
import schwirl.app.run.start.Destination;
import schwirl.app.run.start.FirstState;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.setup.AmbientPressure;
import schwirl.decomposition.setup.Couplings;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseDifference;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.checkpoint.Checkpoint;
import schwirl.io.checkpoint.CheckpointHeader;
import schwirl.io.checkpoint.Checkpoints;
import schwirl.io.checkpoint.PhysicsChange;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.RunFolder;
import schwirl.io.results.History;
import schwirl.io.results.Summary;

/** A run that goes on from its newest whole checkpoint. */
public final class Restart {
  private Restart() {}

  /** Refuses a folder that holds no run. */
  public static void checkFolder(RunFolder folder) throws InputException {
    if (Files.exists(folder.unfinishedCopy())) {
      throw new InputException(
          folder.path()
              + " is a copy of a run that was cut short while it was made. Give the restart with --out again.");
    }
    if (!Files.isDirectory(folder.checkpoints())
        && !(Files.exists(folder.caseFile()) && folder.wasLocked())) {
      throw new InputException(
          folder.path() + " holds no run. Give the output folder of one, such as runs/NAME.");
    }
  }

  /** Refuses, with no launcher started, the overrides that the ranks are sure to refuse. */
  public static void checkOverrides(RunFolder folder, List<String> overrides)
      throws InputException {
    if (!overrides.isEmpty() && Files.exists(folder.caseFile())) {
      CaseText text = CaseText.read(folder.caseFile());
      Case after = CaseReader.read(text, overrides);
      if (Files.isDirectory(folder.checkpoints())) {
        refuseIncompatible(
            CaseReader.read(text, List.of()), after, RunProgress.START, named(text, overrides));
      }
    }
  }

  private static String named(CaseText text, List<String> overrides) {
    return overrides.isEmpty() ? text.source() : "--set " + String.join(" --set ", overrides);
  }

  /** Collective. Returns the exit status. */
  public static int run(RankContext context, RunSettings settings)
      throws IOException, InputException {
    RunFolder folder = settings.folder();
    CollectiveIo io = new CollectiveIo(context.communicator());
    io.onRoot(() -> checkFolder(folder));
    try (CollectiveFolderLock _ = new CollectiveFolderLock(context, folder)) {
      Optional<Checkpoint> newest =
          new Checkpoints(folder, context.communicator()).newest(context.screen()::warn);
      if (newest.isEmpty()) {
        return withoutCheckpoint(context, settings);
      }
      try (Checkpoint checkpoint = newest.get();
          Resumption run = resume(context, settings, folder, checkpoint)) {
        return run.goOn(context, settings);
      }
    }
  }

  /** A domain that holds a checkpoint's state, and is ready to go on. */
  record Resumption(RunPlan plan, Domain domain, CheckpointHeader header) implements AutoCloseable {
    /** In a folder that is locked. Returns the exit status. */
    int goOn(RankContext context, RunSettings settings) throws IOException, InputException {
      return TimeLoop.run(context, settings, plan, domain, Optional.of(header));
    }

    @Override
    public void close() {
      domain.close();
    }
  }

  /** Checks the case of a folder against one of its checkpoints, and loads that. Writes nothing. */
  static Resumption resume(
      RankContext context, RunSettings settings, RunFolder folder, Checkpoint checkpoint)
      throws IOException, InputException {
    CaseText stored = CaseText.onRoot(context.communicator(), checkpoint::caseText);
    Case before = CaseReader.read(stored, List.of());
    RunPlan plan = plan(context, settings, folder, checkpoint, stored, before);
    boolean withPrevious = keepsPreviousState(before, plan, checkpoint.header());
    CheckpointHeader header = withChange(checkpoint, before, plan.setup());
    Domain domain = plan.allocate(context.communicator());
    try {
      new CollectiveIo(context.communicator()).each(() -> checkpoint.restore(domain, withPrevious));
      RunStatistics.resume(checkpoint, before, plan.setup(), domain)
          .ifPresent(context.screen()::warn);
    } catch (IOException | InputException e) {
      domain.close();
      throw e;
    }
    return new Resumption(plan, domain, header);
  }

  /** Later checkpoints carry the change on, so that it is known for as long as it matters. */
  private static CheckpointHeader withChange(Checkpoint checkpoint, Case before, Case after)
      throws InputException {
    CheckpointHeader stored = checkpoint.header();
    List<String> tables = new ArrayList<>(CaseDifference.inPhysics(before, after));
    if (checkpoint.followsAbsoluteForces()
        && after.ambientPressure() != 0
        && AmbientPressure.pushesASolid(after.mesh())) {
      tables.add("the zero of pressure for forces (from 0 to forces.pressure)");
    }
    return tables.isEmpty()
        ? stored
        : stored.with(
            List.of(new PhysicsChange(stored.progress().time(), String.join(" and ", tables))));
  }

  /** For a run that was killed before its first checkpoint. */
  private static int withoutCheckpoint(RankContext context, RunSettings settings)
      throws IOException, InputException {
    RunFolder folder = settings.folder();
    new CollectiveIo(context.communicator())
        .onRoot(
            () -> {
              if (Summary.statusIn(folder)
                  .filter(Set.of(Summary.Status.FINISHED, Summary.Status.INTERRUPTED)::contains)
                  .isPresent()) {
                throw new InputException(
                    "The checkpoints of %s have been removed. Restore them, or run %s anew."
                        .formatted(folder.path(), folder.caseFile()));
              }
            });
    CaseText text = CaseText.onRoot(context.communicator(), () -> CaseText.read(folder.caseFile()));
    try (FirstState first =
        FirstState.read(
            text,
            settings.overrides(),
            Optional.of(Destination.of(folder)),
            context.communicator())) {
      RunPlan plan = RunPlan.of(first.setup(), settings.workers(), List.of()).with(first);
      context
          .screen()
          .warn(
              folder.path() + " has no checkpoint yet, so the run starts from its initial state.");
      try (Domain domain = plan.allocateInitialState(first, context.communicator())) {
        return TimeLoop.run(context, settings, plan, domain, Optional.empty());
      }
    }
  }

  /** The folder's case file counts, as it may hold overrides that are newer than the checkpoint. */
  private static RunPlan plan(
      RankContext context,
      RunSettings settings,
      RunFolder folder,
      Checkpoint checkpoint,
      CaseText stored,
      Case before)
      throws IOException, InputException {
    Path file = folder.caseFile();
    CaseText text =
        CaseText.onRoot(
                context.communicator(), () -> Files.exists(file) ? CaseText.read(file) : stored)
            .beside(stored);
    Case after =
        text.text().equals(before.text()) && settings.overrides().isEmpty()
            ? before
            : CaseReader.read(text, settings.overrides());
    refuseIncompatible(
        before, after, checkpoint.header().progress(), named(text, settings.overrides()));
    if (settings.overrides().stream()
        .anyMatch(setting -> setting.matches("(?s)\\s*initial\\b.*"))) {
      context
          .screen()
          .warn(
              "A restart goes on from its checkpoint, whatever [initial] says. To start from this run's state with changes, use initial.from in a new run.");
    }
    if (after.forces().unit() != before.forces().unit() && !after.solids().isEmpty()) {
      context
          .screen()
          .warn(
              "The scales in [forces] have changed, and the rows already in the history keep the old ones.");
    }
    boolean sameCut =
        after.decomposition().request().equals(before.decomposition().request())
            && Couplings.needs(after.problem()).partitionMode()
                == Couplings.needs(before.problem()).partitionMode()
            && after.implicitRegion().equals(before.implicitRegion());
    return RunPlan.of(after, settings.workers(), sameCut ? checkpoint.header().boxes() : List.of())
        .placedBy(checkpoint.header(), settings.workers());
  }

  /**
   * BDF2 drops its previous state if that came from another coupling or partition, because the
   * interface fluxes would not balance.
   */
  private static boolean keepsPreviousState(Case before, RunPlan plan, CheckpointHeader stored) {
    Case after = plan.setup();
    return (!after.takesImplicitSteps() && before.implicitRegion().isEmpty())
        || (before.takesImplicitSteps()
            && before.implicitRegion().equals(after.implicitRegion())
            && before.decomposition().equals(after.decomposition())
            && (!after.decomposition().coupling().windowed()
                || stored.boxes().equals(plan.partition().boxes())));
  }

  private static void refuseIncompatible(
      Case before, Case after, RunProgress progress, String source) throws InputException {
    Optional<String> moved = after.mesh().geometry().differenceFrom(before.mesh().geometry());
    if (moved.isPresent()) {
      throw new InputException(
          source
              + ": this changes the mesh (%s), and a restart keeps the checkpoint's. Start a new run for another mesh."
                  .formatted(moved.get()));
    }
    if (after.time().steady() != before.time().steady()) {
      throw new InputException(
          source
              + ": a restart cannot turn time.steady on or off, as the history and the times would change their meaning. Start a new run.");
    }
    Optional<String> conflict = History.conflict(before, after);
    if (conflict.isPresent()) {
      throw new InputException(source + ": " + conflict.get());
    }
    if (after.time().end() < progress.time()) {
      throw new InputException(
          source
              + ": time.end = %s is before the checkpoint, at t = %s. Give a later end."
                  .formatted(
                      MessageFormats.number(after.time().end(), 12),
                      MessageFormats.number(progress.time(), 12)));
    }
  }
}
