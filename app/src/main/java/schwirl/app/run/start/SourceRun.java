package schwirl.app.run.start;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import schwirl.app.screen.RunMessages;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.setup.AmbientPressure;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.initial.InitialRun;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.checkpoint.Checkpoint;
import schwirl.io.checkpoint.Checkpoints;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.FolderLock;
import schwirl.io.file.RunFolder;
import schwirl.io.results.Summary;
import schwirl.solver.physics.Gas;

/**
 * The run that a case starts from, with one of its checkpoints open and verified.
 *
 * @param path the folder of the run or of the checkpoint, as it was named
 * @param setup the case that wrote the checkpoint
 * @param notices what the user should hear about it
 */
record SourceRun(Path path, Checkpoint checkpoint, Case setup, List<String> notices) {

  /** Pressures that agree to this share may differ only by how two meshes sample them. */
  private static final double SAME_PRESSURE = 1e-3;

  /** A fault's message is a sentence or two that do not name the key. Collective. */
  static SourceRun open(InitialRun named, CaseText text, Communicator communicator)
      throws IOException, InputException {
    CollectiveIo io = new CollectiveIo(communicator);
    List<String> notices = new ArrayList<>();
    List<String> paths =
        communicator.broadcast(
            io.askRoot(
                    () -> {
                      Path path = locate(named, text);
                      return List.of(path.toString(), checkpointIn(path, notices).toString());
                    })
                .orElse(List.of()));
    Checkpoint checkpoint = Checkpoints.whole(Path.of(paths.getLast()), communicator);
    try {
      return new SourceRun(
          Path.of(paths.getFirst()),
          checkpoint,
          CaseReader.read(CaseText.onRoot(communicator, checkpoint::caseText), List.of()),
          communicator.broadcast(notices));
    } catch (InputException e) {
      checkpoint.close();
      throw new InputException("The case of that run cannot be read.\n" + e.getMessage());
    }
  }

  static Path locate(InitialRun named, CaseText text) throws InputException {
    return text.files().locate(named.path(), named.origin().line() == 0);
  }

  /** The checkpoint that a path names, or the newest of the run that it names. */
  static Path checkpointIn(Path path, List<String> notices) throws IOException, InputException {
    if (!Files.exists(path)) {
      throw new InputException(
          "There is no run at %s. A path in a case is relative to the case file.".formatted(path));
    }
    if (!Files.isDirectory(path)) {
      throw new InputException(
          path + " is a file. Give the folder of a run, or of one of its checkpoints.");
    }
    if (Checkpoints.isCheckpoint(path)) {
      return path.toRealPath();
    }
    RunFolder folder = new RunFolder(path);
    FolderLock.forReading(folder)
        .orElseThrow(
            () ->
                new InputException(
                    "%s is still running. Wait for it to end, or name one of the folders in %s."
                        .formatted(path, folder.checkpoints())))
        .close();
    Optional<Path> latest = Checkpoints.latestOf(folder);
    if (latest.isEmpty()) {
      throw new InputException(
          folder.wasLocked()
              ? path
                  + " has no checkpoint, which is where a run keeps its last state. Let that run finish."
              : path + " holds no run. Give the output folder of one, such as runs/NAME.");
    }
    if (Summary.statusIn(folder).filter(status -> status != Summary.Status.FINISHED).isPresent()) {
      notices.add(
          "%s did not finish, so the state is that of its newest checkpoint, of step %s."
              .formatted(path, latest.get().getFileName()));
    }
    return latest.get().toRealPath();
  }

  String describe() {
    return "%s (%sD, %s) at %s"
        .formatted(
            path,
            setup.dimension(),
            MessageFormats.count(setup.mesh().gasCells(), "cell"),
            RunMessages.moment(checkpoint.header().progress(), 6));
  }

  /** Refuses a case whose gas the stored state cannot describe, and notes lesser differences. */
  List<String> compareWith(Case wanted) throws InputException {
    if (setup.dimension() > wanted.dimension()) {
      throw new InputException(
          "%s is a run in %sD, and this case is in %sD. A run can start from one with fewer axes, but not with more."
              .formatted(path, setup.dimension(), wanted.dimension()));
    }
    Gas then = setup.gas();
    Gas now = wanted.gas();
    requireEqual("gas.gamma", then.gamma(), now.gamma(), "pressures");
    requireEqual("gas.gas_constant", then.gasConstant(), now.gasConstant(), "temperatures");
    boolean same =
        then.viscosity() == now.viscosity()
            && Objects.equals(then.law(), now.law())
            && (then.prandtl() == now.prandtl() || !now.viscous());
    List<String> differences = new ArrayList<>();
    if (!same) {
      differences.add(
          "%s has another viscosity or Prandtl number, so the flow needs time to adjust."
              .formatted(path));
    }
    OptionalDouble before = AmbientPressure.atBoundaries(setup.mesh());
    OptionalDouble after = AmbientPressure.atBoundaries(wanted.mesh());
    if (before.isPresent()
        && after.isPresent()
        && Math.abs(after.getAsDouble() / before.getAsDouble() - 1) > SAME_PRESSURE) {
      differences.add(
          "%s has a pressure of %s at its boundaries, and this case has %s, so waves will run in from them. To shift the pressure, use initial.perturbation."
              .formatted(
                  path,
                  MessageFormats.number(before.getAsDouble()),
                  MessageFormats.number(after.getAsDouble())));
    }
    return differences;
  }

  private void requireEqual(String key, double then, double now, String changed)
      throws InputException {
    if (Math.abs(then - now) > 1e-9 * now) {
      throw new InputException(
          "%s has %s = %s, and this case has %s, which would change its %s. Give both the same gas."
              .formatted(
                  path,
                  key,
                  MessageFormats.number(then, 12),
                  MessageFormats.number(now, 12),
                  changed));
    }
  }
}
