package schwirl.app.command;

import picocli.CommandLine.Command;
import schwirl.app.launch.Exit;
import schwirl.app.launch.RankContext;
import schwirl.io.InputException;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.toml.CaseText;

@Command(name = "cases", description = "Lists the bundled cases.")
final class CasesCommand implements Subcommand {
  @Override
  public int run(RankContext context) throws InputException {
    for (String name : CaseText.BUNDLED) {
      context.screen().say("%-22s%s".formatted(name, CaseReader.title(CaseText.bundled(name))));
    }
    return Exit.FINISHED;
  }
}
