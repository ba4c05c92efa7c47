package schwirl.app.command;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import schwirl.analysis.study.ParameterStudy;
import schwirl.analysis.study.Variation;
import schwirl.app.command.argument.RefineOption;
import schwirl.app.launch.RankContext;
import schwirl.app.study.StudyOptions;
import schwirl.io.InputException;
import schwirl.io.casefile.refine.MeshRefinement;

@Command(
    name = "sweep",
    description = "Runs a case for several values of its keys. The same command resumes the study.",
    sortOptions = false)
final class SweepCommand implements Subcommand {
  @Option(
      names = "--vary",
      paramLabel = "KEY=A,B",
      description =
          "The values of a key, such as constants.re=60,80,100. Repeatable, for all combinations.")
  List<String> varied = new ArrayList<>();

  @Mixin RefineOption refine = new RefineOption();

  @Mixin StudyOptions options = new StudyOptions();

  @Override
  public int run(RankContext context) throws IOException, InputException {
    List<Variation> variations = Variation.parse(varied).stream().map(Variation::distinct).toList();
    if (refine.isGiven()
        && variations.stream().anyMatch(each -> each.key().equals(MeshRefinement.KEY))) {
      throw new InputException(
          "--refine and --vary both set %s. Remove one.".formatted(MeshRefinement.KEY));
    }
    return options.run(context, ParameterStudy.Kind.SWEEP, variations, refine);
  }
}
