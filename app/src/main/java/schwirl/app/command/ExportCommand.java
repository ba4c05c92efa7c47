package schwirl.app.command;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import schwirl.app.launch.Crew;
import schwirl.app.launch.Exit;
import schwirl.app.run.Restart;
import schwirl.decomposition.text.Words;
import schwirl.decomposition.transport.Alone;
import schwirl.decomposition.transport.Ranks;
import schwirl.io.Disk;
import schwirl.io.InputException;
import schwirl.io.RunFolder;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseReader;
import schwirl.io.checkpoint.Checkpoint;
import schwirl.io.checkpoint.Checkpoints;
import schwirl.io.report.Export;

@Command(name = "export", description = "Writes the last state of a run, one row for each cell.")
final class ExportCommand implements Action {
  @Parameters(paramLabel = "DIR", description = "The run's output folder.")
  Path path = Path.of("");

  @Option(
      names = "--csv",
      required = true,
      paramLabel = "FILE",
      description = "The file to write; - is standard output.")
  Path csv = Path.of("");

  @Override
  public int run(Crew crew) throws IOException, InputException {
    RunFolder folder = new RunFolder(path);
    Restart.checkFolder(folder);
    if (Files.exists(csv) && folder.holds(csv)) {
      throw new InputException(
          csv + " is one of the run's own files. Choose another name for --csv.");
    }
    Optional<Checkpoint> newest =
        new Checkpoints(folder, new Ranks(new Alone())).newest(crew.screen()::warn);
    try (Checkpoint checkpoint =
        newest.orElseThrow(
            () ->
                new InputException(
                    path
                        + " has no checkpoint, which is where the last state is kept. Let the run finish, or stop it with Ctrl-C."))) {
      Case setup = CaseReader.read(checkpoint.caseText(), List.of());
      if (csv.toString().equals("-")) {
        toStandardOutput(checkpoint, setup);
      } else {
        Disk.replace(csv, out -> Export.write(checkpoint, setup, out));
        crew.screen()
            .say(
                "Wrote %s at t = %s to %s."
                    .formatted(
                        Words.count(setup.mesh().cells(), "cell"),
                        Words.number(checkpoint.header().clock().time()),
                        csv));
      }
    }
    return Exit.FINISHED;
  }

  private static void toStandardOutput(Checkpoint checkpoint, Case setup) throws IOException {
    try {
      Export.write(checkpoint, setup, new FileOutputStream(FileDescriptor.out));
    } catch (IOException e) {
      // A reader such as head may stop once it has enough.
      if (!Disk.reason(e).equals("Broken pipe")) {
        throw new IOException("Cannot export: " + Disk.reason(e) + ".", e);
      }
    }
  }
}
