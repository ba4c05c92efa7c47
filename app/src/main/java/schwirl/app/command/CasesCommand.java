package schwirl.app.command;

import picocli.CommandLine.Command;
import schwirl.app.launch.Crew;
import schwirl.app.launch.Exit;
import schwirl.io.InputException;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.CaseText;

@Command(name = "cases", description = "Lists the bundled cases.")
final class CasesCommand implements Action {
  @Override
  public int run(Crew crew) throws InputException {
    for (String name : CaseText.BUNDLED) {
      crew.screen().say("%-22s%s".formatted(name, CaseReader.title(CaseText.bundled(name))));
    }
    return Exit.FINISHED;
  }
}
