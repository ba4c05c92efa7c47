package schwirl.app.run;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import schwirl.app.launch.Exit;
import schwirl.app.launch.RankContext;
import schwirl.app.run.start.Destination;
import schwirl.app.run.start.FirstState;
import schwirl.app.screen.RunLog;
import schwirl.app.screen.RunMessages;
import schwirl.decomposition.domain.Domain;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;

/** A run from its initial state. Nothing is written until that state has been found good. */
public final class NewRun {
  /** A timed run is first rehearsed for about this long, or this often, so that the JIT is done. */
  private static final Duration REHEARSAL = Duration.ofSeconds(10);

  private static final int MOST_REHEARSALS = 10;

  private NewRun() {}

  /** Refuses a folder that holds a run, unless that may be replaced. */
  public static void checkFolder(RunFolder folder, boolean overwrite)
      throws IOException, InputException {
    List<Path> contents = folder.contents();
    if (!contents.isEmpty() && !overwrite) {
      throw new InputException(
          "%s already holds a run (%s). Continue it with \"schwirl restart %s\", choose another folder with --out, or replace it with --overwrite."
              .formatted(
                  folder.path(),
                  contents.getLast().getFileName(),
                  RunMessages.forShell(folder.path())));
    }
  }

  /** Collective. Returns the exit status. */
  public static int run(RankContext context, RunSettings settings, CaseText text, boolean overwrite)
      throws IOException, InputException {
    try (FirstState first =
        FirstState.read(
            text,
            settings.overrides(),
            Optional.of(Destination.of(settings.folder())),
            context.communicator())) {
      return run(context, settings, first, overwrite);
    }
  }

  private static int run(
      RankContext context, RunSettings settings, FirstState first, boolean overwrite)
      throws IOException, InputException {
    Case setup = first.setup();
    RunPlan plan =
        RunPlan.of(
            setup,
            settings.workers(),
            settings.cutFor().isEmpty()
                ? List.of()
                : RunPlan.of(
                        setup,
                        new RunPlan.WorkerLayout(
                            settings.cutFor().get(), 1, Double.POSITIVE_INFINITY),
                        List.of())
                    .partition()
                    .boxes());
    if (settings.timed()) {
      Duration limit = context.elapsed().plus(REHEARSAL);
      boolean again = true;
      for (int round = 0; again && round < MOST_REHEARSALS; round++) {
        try (RunLog log = context.screen()) {
          log.mute();
          again =
              run(context, settings.rehearsal(limit), plan, first, overwrite || round > 0)
                  == Exit.FINISHED;
        }
      }
    }
    return run(context, settings, plan, first, overwrite || settings.timed());
  }

  private static int run(
      RankContext context, RunSettings settings, RunPlan plan, FirstState first, boolean overwrite)
      throws IOException, InputException {
    CollectiveIo io = new CollectiveIo(context.communicator());
    io.onRoot(() -> checkFolder(settings.folder(), overwrite));
    try (Domain domain = plan.allocateInitialState(first, context.communicator())) {
      try (CollectiveFolderLock _ = new CollectiveFolderLock(context, settings.folder())) {
        io.onRoot(
            () -> {
              checkFolder(settings.folder(), overwrite);
              // The case may be the user's only copy, so it stays until the new one replaces it.
              List<Path> kept = new ArrayList<>(List.of(settings.folder().caseFile()));
              plan.setup()
                  .files()
                  .forEach(
                      file -> kept.add(settings.folder().path().resolve(file.content().copy())));
              for (Path old : settings.folder().contents()) {
                if (!kept.contains(old)) {
                  Disk.remove(old);
                }
              }
            });
        first.provenance().ifPresent(from -> context.screen().say("Starting from " + from + "."));
        first.close();
        return TimeLoop.run(context, settings, plan.with(first), domain, Optional.empty());
      }
    }
  }
}
