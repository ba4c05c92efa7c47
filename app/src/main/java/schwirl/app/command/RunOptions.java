package schwirl.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Stack;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import schwirl.app.launch.Launcher;
import schwirl.app.launch.LauncherKind;
import schwirl.app.launch.Machines;
import schwirl.app.launch.RankContext;
import schwirl.app.launch.Resources;
import schwirl.app.launch.Signals;
import schwirl.app.monitor.Monitor;
import schwirl.app.run.RunSettings;
import schwirl.decomposition.parallel.RunRequest;
import schwirl.decomposition.parallel.heartbeat.Heartbeat;
import schwirl.io.InputException;
import schwirl.io.file.RunFolder;

/** The options that {@code run} and {@code restart} share, and the choice of who does the work. */
final class RunOptions {
  private static final Duration SHORTEST_TIMEOUT = Duration.ofSeconds(1);

  @Mixin CaseOptions common = new CaseOptions();

  @Option(
      names = "--launcher",
      paramLabel = "mpj|mpi",
      description =
          "What starts the ranks: MPJ Express (default), or the first mpirun on the PATH.")
  Optional<LauncherKind> launcher = Optional.empty();

  @Option(
      names = "--machines",
      paramLabel = "FILE",
      description = "The hosts for the ranks, one on each line.")
  Optional<Path> machines = Optional.empty();

  @Option(
      names = "--wall-limit",
      paramLabel = "TIME",
      description = "Checkpoints and stops before this much time has passed, such as 3h50m.")
  Optional<Duration> wallLimit = Optional.empty();

  @Option(
      names = "--rank-timeout",
      paramLabel = "TIME",
      description = "How long a rank may be silent before the run ends. Default: 20s.")
  Duration timeout = Heartbeat.DEFAULT_TIMEOUT;

  @Option(
      names = "--monitor",
      arity = "0..1",
      paramLabel = "PORT",
      parameterConsumer = Port.class,
      description = "Serves a live page on this machine's loopback. Default: any free port.")
  Optional<Integer> monitor = Optional.empty();

  /** Takes the next word only if it is a number, so that the case may follow a bare --monitor. */
  static final class Port implements CommandLine.IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // Picocli's signature.
    public void consumeParameters(
        Stack<String> words,
        CommandLine.Model.ArgSpec option,
        CommandLine.Model.CommandSpec command) {
      String port = !words.isEmpty() && words.peek().matches("-?\\d+") ? words.pop() : "0";
      if (!port.matches("\\d{1,5}") || Integer.parseInt(port) > 65_535) {
        throw new CommandLine.ParameterException(
            command.commandLine(), "--monitor takes a port from 0 to 65535, not " + port);
      }
      option.setValue(Optional.of(Integer.valueOf(port)));
    }
  }

  /** The ranks to start; empty if this process is to do the work itself. */
  Optional<Launcher.Request> launch(RankContext context) throws InputException {
    if (timeout.compareTo(SHORTEST_TIMEOUT) < 0) {
      throw new InputException("--rank-timeout must be at least 1s.");
    }
    int ranks = common.workforce(common.ranks.orElse(1), Resources.here()).ranks();
    if (context.launched()) {
      if (common.ranks.isPresent() && ranks != context.communicator().size()) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "--ranks is %d, but %d were started. Leave --ranks out under mpjrun, mpirun or srun.",
                ranks,
                context.communicator().size()));
      }
      return Optional.empty();
    }
    if (common.ranks.isEmpty() && (machines.isPresent() || launcher.isPresent())) {
      throw new InputException(
          "--machines and --launcher need --ranks. Add the number of ranks to start.");
    }
    if (ranks == 1 && machines.isEmpty() && launcher.isEmpty()) {
      return Optional.empty();
    }
    Optional<Machines> hosts =
        machines.isPresent() ? Optional.of(Machines.read(machines.get())) : Optional.empty();
    return Optional.of(
        new Launcher.Request(launcher.orElse(LauncherKind.MPJ), ranks, hosts, timeout));
  }

  /**
   * The job for this process and its fellow ranks. From here on a signal stops it gently.
   * Collective.
   */
  RunSettings settings(
      RankContext context, RunFolder folder, Optional<Integer> cutFor, boolean timed)
      throws IOException, InputException {
    context.setRankTimeout(timeout);
    Signals.onStop(() -> context.communicator().raise(RunRequest.STOP));
    return new RunSettings(
        folder,
        common.overrides,
        common.workforce(context.communicator().size(), Resources.of(context.communicator())),
        wallLimit,
        monitor.isPresent() ? Optional.of(new Monitor(context, monitor.get())) : Optional.empty(),
        cutFor,
        timed);
  }
}
