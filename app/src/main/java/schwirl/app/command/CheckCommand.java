package schwirl.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import schwirl.analysis.plot.PartitionPicture;
import schwirl.app.command.argument.BundledNames;
import schwirl.app.command.argument.RefineOption;
import schwirl.app.launch.Exit;
import schwirl.app.launch.RankContext;
import schwirl.app.launch.Resources;
import schwirl.app.run.CheckReport;
import schwirl.app.run.RunPlan;
import schwirl.app.run.start.FirstState;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.parallel.SerialTransport;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseText;

@Command(
    name = "check",
    description = "Validates a case, and shows what running it would take.",
    sortOptions = false)
final class CheckCommand implements Subcommand {
  @Parameters(
      paramLabel = "CASE",
      completionCandidates = BundledNames.class,
      description = "A case file, or a name from \"schwirl cases\".")
  String name = "";

  @Option(
      names = "--picture",
      paramLabel = "FILE",
      description =
          "Draws the blocks, the subdomains, their ranks and the cut cells in a PNG file.")
  Optional<Path> picture = Optional.empty();

  @Mixin RefineOption refine = new RefineOption();

  @Mixin CaseOptions options = new CaseOptions();

  @Override
  public int run(RankContext context) throws IOException, InputException {
    if (picture.isPresent()
        && !picture.get().toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new InputException(
          "--picture writes a PNG file, so its name must end in .png, unlike "
              + picture.get()
              + ".");
    }
    int ranks = options.ranks.orElse(context.communicator().size());
    Resources here = Resources.here();
    RunPlan.WorkerLayout workers =
        options.workforce(
            ranks, new Resources(Math.max(1, here.cores() / Math.max(1, ranks)), here.memory()));
    CaseText text = CaseText.find(name);
    refine.addTo(options.overrides, text);
    RunPlan plan;
    try (FirstState first =
        FirstState.read(
            text, options.overrides, Optional.empty(), new Communicator(new SerialTransport()))) {
      plan = RunPlan.of(first.setup(), workers, List.of()).with(first);
      plan.notices().forEach(context.screen()::warn);
      context.screen().say(CheckReport.of(plan, first));
    }
    if (picture.isPresent()) {
      PartitionPicture.write(
          picture.get(), plan.setup().mesh(), plan.partition(), context.screen()::warn);
      context.screen().say("The layout is drawn in " + picture.get() + ".");
    }
    return Exit.FINISHED;
  }
}
