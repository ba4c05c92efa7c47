package schwirl.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import schwirl.app.launch.Launcher;
import schwirl.app.launch.RankContext;
import schwirl.app.run.Restart;
import schwirl.app.run.RunCopy;
import schwirl.app.run.RunSettings;
import schwirl.io.InputException;
import schwirl.io.file.RunFolder;

@Command(
    name = "restart",
    description = "Continues a run from its newest whole checkpoint.",
    sortOptions = false)
final class RestartCommand implements Subcommand {
  @Parameters(paramLabel = "DIR", description = "The run's output folder.")
  Path path = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "NEW",
      description = "Goes on in a copy in this folder, and leaves DIR as it is.")
  Optional<Path> out = Optional.empty();

  @Option(names = "--overwrite", description = "Replaces a run that the folder of --out holds.")
  boolean overwrite;

  @Mixin RunOptions options = new RunOptions();

  @Override
  public boolean needsAllRanks() {
    return true;
  }

  @Override
  public int run(RankContext context) throws IOException, InputException {
    Optional<Launcher.Request> launch = options.launch(context);
    RunFolder folder = new RunFolder(path);
    if (overwrite && out.isEmpty()) {
      throw new InputException(
          "--overwrite is for the folder of --out. Add that, or leave it out.");
    }
    RunFolder written = new RunFolder(out.orElse(path));
    Optional<RunCopy> copy = out.map(_ -> new RunCopy(folder, written, overwrite));
    if (launch.isEmpty()) {
      try (RunSettings settings = options.settings(context, written, Optional.empty(), false)) {
        return copy.isPresent()
            ? copy.get().restart(context, settings)
            : Restart.run(context, settings);
      }
    }
    Restart.checkFolder(folder);
    if (copy.isPresent()) {
      copy.get().checkFolders();
    }
    Restart.checkOverrides(folder, options.common.overrides);
    return Launcher.run(launch.get(), context, written);
  }
}
