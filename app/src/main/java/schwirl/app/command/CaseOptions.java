package schwirl.app.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;
import schwirl.app.command.argument.Counts;
import schwirl.app.launch.Resources;
import schwirl.app.run.RunPlan;
import schwirl.io.InputException;

/** The options that change a case, or the workers that it is cut for. */
final class CaseOptions {
  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description =
          "Overrides a key of the case, such as time.end=5 or constants.re=150. Repeatable.")
  List<String> overrides = new ArrayList<>();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Threads for each rank. Default: the cores, shared among the ranks on the host.")
  Optional<Integer> threads = Optional.empty();

  @Option(names = "--ranks", paramLabel = "N", description = "The number of ranks.")
  Optional<Integer> ranks = Optional.empty();

  RunPlan.WorkerLayout workforce(int rankCount, Resources each) throws InputException {
    Counts.require("--threads", threads, Counts.MOST_THREADS);
    Counts.require("--ranks", ranks, Counts.MOST_RANKS);
    return new RunPlan.WorkerLayout(rankCount, threads.orElse(each.cores()), each.memory());
  }
}
