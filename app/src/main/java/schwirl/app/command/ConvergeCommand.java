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
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.InputException;

@Command(
    name = "converge",
    description =
        "Runs a case on finer and finer grids, and finds each result's order, limit and uncertainty. The same command resumes the study.",
    sortOptions = false)
final class ConvergeCommand implements Subcommand {
  @Option(
      names = "--refine",
      split = ",",
      paramLabel = "F",
      description = "The factors on every cell count, such as 1,2,4 or 1/2,3/4,1.")
  List<String> factors = new ArrayList<>();

  @Mixin StudyOptions options = new StudyOptions();

  @Override
  public int run(RankContext context) throws IOException, InputException {
    List<String> values = new ArrayList<>();
    for (String factor : factors) {
      // A decimal makes the better name for a folder, where it is exact.
      double number = RefineOption.factor(factor);
      String decimal = MessageFormats.number(number);
      values.add(Double.parseDouble(decimal) == number ? decimal : factor.strip());
    }
    return options.run(
        context,
        ParameterStudy.Kind.CONVERGE,
        values.isEmpty()
            ? List.of()
            : List.of(new Variation(ParameterStudy.REFINE, values).distinct().sorted()),
        new RefineOption());
  }
}
