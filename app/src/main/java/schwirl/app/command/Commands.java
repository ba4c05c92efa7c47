package schwirl.app.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import schwirl.app.command.argument.Durations;
import schwirl.app.launch.Exit;
import schwirl.app.launch.RankContext;
import schwirl.app.screen.Screen;
import schwirl.io.InputException;
import schwirl.io.Spelling;
import schwirl.io.casefile.time.IntegratorReader;
import schwirl.io.file.Disk;
import schwirl.solver.flux.FluxScheme;
import schwirl.solver.reconstruction.Limiter;
import schwirl.solver.reconstruction.ReconstructionScheme;

/** Parses the command line, runs a command, and turns its failures into a status. */
@Command(
    name = "schwirl",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    description = "Solves the compressible Euler and Navier-Stokes equations.",
    subcommands = {
      RunCommand.class,
      RestartCommand.class,
      CheckCommand.class,
      CasesCommand.class,
      NewCommand.class,
      ExportCommand.class,
      VerifyCommand.class,
      SweepCommand.class,
      ConvergeCommand.class,
      ScaleCommand.class,
      ReportCommand.class,
      CompletionCommand.class
    })
public final class Commands {
  private Commands() {}

  /** Returns the exit status, which is the same on every rank that takes part. */
  public static int execute(RankContext context) {
    Screen screen = context.screen();
    CommandLine parser =
        new CommandLine(new Commands())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .setExpandAtFiles(false);
    parser.registerConverter(Duration.class, Durations::parse);
    try {
      ParseResult parsed = parser.parseArgs(context.arguments().toArray(String[]::new));
      CommandLine chosen = parsed.asCommandLineList().getLast();
      if (parsed.asCommandLineList().stream().anyMatch(CommandLine::isVersionHelpRequested)) {
        screen.say(
            "schwirl "
                + requireNonNullElse(
                    Commands.class.getPackage().getImplementationVersion(), "(not packaged)"));
      } else if (parsed.asCommandLineList().stream().anyMatch(CommandLine::isUsageHelpRequested)) {
        screen.say(usage(chosen));
      } else if (chosen.getCommand() instanceof Subcommand action) {
        return action.needsAllRanks() || context.communicator().isRoot()
            ? action.run(context)
            : Exit.FINISHED;
      } else {
        screen.warn(usage(parser));
        return Exit.BAD_INPUT;
      }
      return Exit.FINISHED;
    } catch (ParameterException e) {
      screen.warn(complaint(e));
      return Exit.BAD_INPUT;
    } catch (InputException | InvalidPathException e) {
      screen.warn(String.valueOf(e.getMessage()));
      return Exit.BAD_INPUT;
    } catch (IOException e) {
      screen.warn(Disk.describe(e));
      return Exit.FAILED;
    }
  }

  private static String usage(CommandLine command) {
    String usage = command.getUsageMessage(CommandLine.Help.Ansi.OFF);
    return usage
        + (command.getCommand() instanceof RunCommand || command.getParent() == null
            ? """

              Choices for a case file or --set, the default first:
                scheme.flux            %s
                scheme.reconstruction  %s
                scheme.limiter         %s
                time.integrator        %s

              Start with: schwirl run circular-cylinder"""
                .formatted(
                    keys(FluxScheme.values(), FluxScheme::key),
                    keys(ReconstructionScheme.values(), ReconstructionScheme::key),
                    keys(Limiter.values(), Limiter::key),
                    String.join(", ", IntegratorReader.KEYS))
            : "");
  }

  private static <T> String keys(T[] choices, Function<T, String> key) {
    return Arrays.stream(choices).map(key).collect(Collectors.joining(", "));
  }

  private static String complaint(ParameterException fault) {
    CommandSpec command = fault.getCommandLine().getCommandSpec();
    String help = " See \"" + command.qualifiedName() + " --help\".";
    if (fault instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().getFirst();
      if (word.startsWith("-")) {
        return "Unknown option \"%s\". %s"
            .formatted(
                word,
                Spelling.hint(
                    word, command.options().stream().map(option -> option.longestName()).toList()));
      }
      return command.subcommands().isEmpty()
          ? "\"%s\" is one argument too many.".formatted(word) + help
          : "Unknown command \"%s\". %s"
              .formatted(word, Spelling.hint(word, command.subcommands().keySet()));
    }
    return fault.getMessage() + "." + help;
  }
}
