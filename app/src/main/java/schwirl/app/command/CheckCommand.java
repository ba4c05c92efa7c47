package schwirl.app.command;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import schwirl.app.launch.Crew;
import schwirl.app.launch.Exit;
import schwirl.app.launch.Resources;
import schwirl.app.run.Plan;
import schwirl.app.run.Wording;
import schwirl.io.InputException;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.CaseText;

@Command(
    name = "check",
    description = "Validates a case, and shows what running it would take.",
    sortOptions = false)
final class CheckCommand implements Action {
  @Parameters(paramLabel = "CASE", description = "A case file, or a name from \"schwirl cases\".")
  String name = "";

  @Mixin CaseOptions options = new CaseOptions();

  @Override
  public int run(Crew crew) throws InputException {
    int ranks = options.ranks.orElse(crew.ranks().size());
    Resources here = Resources.here();
    Plan.Workforce workers =
        options.workforce(
            ranks, new Resources(Math.max(1, here.cores() / Math.max(1, ranks)), here.memory()));
    Plan plan =
        Plan.of(CaseReader.read(CaseText.find(name), options.overrides), workers, List.of());
    plan.notices().forEach(crew.screen()::warn);
    crew.screen().say(Wording.checked(plan));
    return Exit.FINISHED;
  }
}
