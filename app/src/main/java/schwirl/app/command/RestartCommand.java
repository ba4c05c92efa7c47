package schwirl.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import schwirl.app.launch.Launcher;
import schwirl.app.launch.RankContext;
import schwirl.app.run.Job;
import schwirl.app.run.Restart;
import schwirl.io.InputException;
import schwirl.io.file.RunFolder;

@Command(
    name = "restart",
    description = "Continues a run from its newest whole checkpoint.",
    sortOptions = false)
final class RestartCommand implements Action {
  @Parameters(paramLabel = "DIR", description = "The run's output folder.")
  Path path = Path.of("");

  @Mixin JobOptions options = new JobOptions();

  @Override
  public boolean needsAllRanks() {
    return true;
  }

  @Override
  public int run(RankContext context) throws IOException, InputException {
    Optional<Launcher.Request> launch = options.launch(context);
    RunFolder folder = new RunFolder(path);
    if (launch.isEmpty()) {
      try (Job job = options.job(context, folder, Optional.empty(), false)) {
        return Restart.run(context, job);
      }
    }
    Restart.checkFolder(folder);
    Restart.checkOverrides(folder, options.common.overrides);
    return Launcher.run(launch.get(), context, folder);
  }
}
