package schwirl.app.command;

import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import schwirl.app.launch.Crew;
import schwirl.app.launch.Exit;

@Command(name = "completion", description = "Prints the completion script for bash and zsh.")
final class CompletionCommand implements Action {
  @Override
  public int run(Crew crew) {
    crew.screen().say(AutoComplete.bash("schwirl", new CommandLine(Commands.class)));
    return Exit.FINISHED;
  }
}
