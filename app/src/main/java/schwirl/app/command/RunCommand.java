package schwirl.app.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import schwirl.app.command.argument.BundledNames;
import schwirl.app.command.argument.Counts;
import schwirl.app.command.argument.RefineOption;
import schwirl.app.launch.Launcher;
import schwirl.app.launch.RankContext;
import schwirl.app.launch.Resources;
import schwirl.app.run.NewRun;
import schwirl.app.run.RunPlan;
import schwirl.app.run.RunSettings;
import schwirl.app.run.start.FirstState;
import schwirl.io.InputException;
import schwirl.io.casefile.Case;
import schwirl.io.casefile.CaseReader;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.RunFolder;

@Command(
    name = "run",
    description = "Runs a case file, or a bundled case by name.",
    sortOptions = false)
final class RunCommand implements Subcommand {
  @Parameters(
      paramLabel = "CASE",
      completionCandidates = BundledNames.class,
      description = "A case file, or a name from \"schwirl cases\".")
  String name = "";

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The output folder. Default: runs/NAME.")
  Optional<Path> out = Optional.empty();

  @Option(names = "--overwrite", description = "Replaces a run that the output folder holds.")
  boolean overwrite;

  @Mixin RefineOption refine = new RefineOption();

  @Mixin RunOptions options = new RunOptions();

  @Option(
      names = "--warm-up",
      description = "Rehearses for a few seconds first, so that the timings are free of the JIT.")
  boolean warmUp;

  @Option(
      names = "--cut-for",
      paramLabel = "N",
      description = "Takes the partition that N workers would get.")
  Optional<Integer> cutFor = Optional.empty();

  @Override
  public boolean needsAllRanks() {
    return true;
  }

  @Override
  public int run(RankContext context) throws IOException, InputException {
    Counts.require("--cut-for", cutFor, Counts.MOST_RANKS);
    Optional<Launcher.Request> launch = options.launch(context);
    CaseText text = CaseText.onRoot(context.communicator(), () -> CaseText.find(name));
    refine.addTo(options.common.overrides, text);
    RunFolder folder = new RunFolder(out.orElse(Path.of("runs", text.name())));
    if (launch.isEmpty()) {
      try (RunSettings settings = options.settings(context, folder, cutFor, warmUp)) {
        return NewRun.run(context, settings, text, overwrite);
      }
    }
    // Bad input should not have to wait for a launcher. Other hosts' memory is for the ranks to
    // judge.
    int ranks = launch.get().ranks();
    double memory =
        launch.get().machines().isPresent()
            ? Double.POSITIVE_INFINITY
            : Resources.here().memory() / ranks;
    Case setup = CaseReader.read(text, options.common.overrides);
    FirstState.checkSource(setup, text);
    RunPlan.of(setup, new RunPlan.WorkerLayout(ranks, 1, memory), List.of());
    NewRun.checkFolder(folder, overwrite);
    return Launcher.run(launch.get(), context, folder);
  }
}
