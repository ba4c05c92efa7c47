package schwirl.app.command;

import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import schwirl.app.launch.Exit;
import schwirl.app.launch.RankContext;

@Command(name = "completion", description = "Prints the completion script for bash and zsh.")
final class CompletionCommand implements Subcommand {
  @Override
  public int run(RankContext context) {
    context.screen().say(AutoComplete.bash("schwirl", new CommandLine(Commands.class)));
    return Exit.FINISHED;
  }
}
