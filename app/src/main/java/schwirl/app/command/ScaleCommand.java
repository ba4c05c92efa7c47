package schwirl.app.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import schwirl.analysis.scaling.Study;
import schwirl.app.command.argument.BundledNames;
import schwirl.app.launch.Exit;
import schwirl.app.launch.RankContext;
import schwirl.app.study.RunQueue;
import schwirl.app.study.ScalingOptions;
import schwirl.app.study.ScalingRunner;
import schwirl.app.study.SlurmScripts;
import schwirl.app.study.StudyFolder;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseText;

@Command(
    name = "scale",
    description = "Runs a scaling study. The same command resumes one that was interrupted.",
    sortOptions = false)
final class ScaleCommand implements Subcommand {
  /** What a study leaves in its folder. */
  private static final String FILES =
      "laps|study\\.(json|toml)|scaling\\.(csv|json|png)|predicted\\.csv|report\\.html|submit\\.sh|workers-\\d+\\.sbatch";

  @Parameters(
      paramLabel = "CASE",
      completionCandidates = BundledNames.class,
      description = "A case file or a bundled case; or the folder of a study, to go on with it.")
  String name = "";

  @Mixin ScalingOptions options = new ScalingOptions();

  @Option(
      names = "--machines",
      paramLabel = "FILE",
      description = "The hosts for the ranks, one on each line.")
  Optional<Path> machines = Optional.empty();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The study's folder. Default: runs/NAME-scaling.")
  Optional<Path> out = Optional.empty();

  @Option(names = "--overwrite", description = "Starts anew in a folder that holds a study.")
  boolean overwrite;

  @Option(names = "--slurm", description = "Writes a Slurm job for each size, and runs nothing.")
  boolean slurm;

  @Option(
      names = "--only",
      paramLabel = "N",
      description = "Runs one size alone, and leaves the tables to \"schwirl report\".")
  Optional<Integer> only = Optional.empty();

  @Override
  public int run(RankContext context) throws IOException, InputException {
    RunQueue.checkStart("scale", context, machines);
    Study study =
        !options.givesSizes() && Files.exists(Study.planIn(Path.of(name)))
            ? Study.in(Path.of(name))
            : planned();
    if (only.isPresent() && !study.workers().contains(only.get())) {
      throw new InputException(
          String.format(
              Locale.ROOT, "--only %d is not one of the sizes %s.", only.get(), study.workers()));
    }
    if (slurm) {
      context.screen().say(SlurmScripts.write(study));
      return Exit.FINISHED;
    }
    context
        .screen()
        .say(
            "A %s study by %s, with --set %s"
                .formatted(
                    study.weak() ? "weak" : "strong",
                    study.mode(),
                    String.join(" --set ", study.overrides())));
    int status = new ScalingRunner(study, machines, context.screen()).run(only);
    return status == Exit.FINISHED && only.isEmpty()
        ? ReportCommand.ofStudy(study, context.screen())
        : status;
  }

  private Study planned() throws IOException, InputException {
    CaseText text = CaseText.find(name);
    Path folder = out.orElse(Path.of("runs", text.name() + "-scaling"));
    Study study = options.plan(text, folder);
    StudyFolder home = new StudyFolder(folder, FILES);
    if (home.holdsStudyToGoOnWith(overwrite) && !study.continues(Study.in(folder))) {
      throw home.holdsAnother("");
    }
    if (overwrite) {
      home.clear();
    }
    study.write();
    return study;
  }
}
