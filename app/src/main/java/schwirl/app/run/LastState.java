package schwirl.app.run;

import java.io.IOException;
import java.util.List;
import schwirl.app.launch.Resources;
import schwirl.app.screen.Screen;
import schwirl.decomposition.domain.Domain;
import schwirl.decomposition.domain.FlowView;
import schwirl.decomposition.parallel.Communicator;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseReader;
import schwirl.io.checkpoint.Checkpoint;
import schwirl.io.checkpoint.Checkpoints;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.RunFolder;
import schwirl.solver.time.Slot;

/** The newest stored state of a run, loaded into a domain of its own. */
public record LastState(Case setup, FlowView flow) implements AutoCloseable {
  /** The newest whole checkpoint of a folder. Collective. */
  public static Checkpoint checkpointOf(RunFolder folder, Communicator communicator, Screen screen)
      throws IOException, InputException {
    new CollectiveIo(communicator).onRoot(() -> Restart.checkFolder(folder));
    return new Checkpoints(folder, communicator)
        .newest(screen::warn)
        .orElseThrow(
            () ->
                new InputException(
                    folder.path()
                        + " has no checkpoint, which is where the last state is kept. Let the run finish, or stop it with Ctrl-C."));
  }

  /** Collective. */
  public static LastState of(RunFolder folder, Communicator communicator, Screen screen)
      throws IOException, InputException {
    try (Checkpoint checkpoint = checkpointOf(folder, communicator, screen)) {
      return of(checkpoint, CaseReader.read(checkpoint.caseText(), List.of()), communicator);
    }
  }

  /** That of a checkpoint, with its own case. Collective. */
  public static LastState of(Checkpoint checkpoint, Case setup, Communicator communicator)
      throws IOException, InputException {
    Resources each = Resources.of(communicator);
    Domain domain =
        RunPlan.of(
                setup,
                new RunPlan.WorkerLayout(communicator.size(), 1, each.memory()),
                checkpoint.header().boxes())
            .allocate(communicator);
    double time = checkpoint.header().progress().time();
    new CollectiveIo(communicator).each(() -> checkpoint.restore(domain, false));
    domain.forEach(s -> domain.subdomains().get(s).fillBoundaries(Slot.CURRENT, time));
    RunStatistics.resume(checkpoint, setup, setup, domain);
    return new LastState(setup, domain.view(time));
  }

  @Override
  public void close() {
    flow.domain().close();
  }
}
