package schwirl.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import schwirl.app.launch.Launcher;
import schwirl.app.launch.RankContext;
import schwirl.app.run.Restart;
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

  @Mixin RunOptions options = new RunOptions();

  @Override
  public boolean needsAllRanks() {
    return true;
  }

  @Override
  public int run(RankContext context) throws IOException, InputException {
    Optional<Launcher.Request> launch = options.launch(context);
    RunFolder folder = new RunFolder(path);
    if (launch.isEmpty()) {
      try (RunSettings settings = options.settings(context, folder, Optional.empty(), false)) {
        return Restart.run(context, settings);
      }
    }
    Restart.checkFolder(folder);
    Restart.checkOverrides(folder, options.common.overrides);
    return Launcher.run(launch.get(), context, folder);
  }
}
