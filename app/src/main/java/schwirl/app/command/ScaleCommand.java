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
import schwirl.app.launch.Machines;
import schwirl.app.launch.RankContext;
import schwirl.app.screen.RunMessages;
import schwirl.app.study.SlurmScripts;
import schwirl.app.study.StudyRunner;
import schwirl.io.InputException;
import schwirl.io.casefile.toml.CaseText;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;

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

  @Mixin StudyOptions options = new StudyOptions();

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
    if (context.launched()) {
      throw new InputException(
          "scale starts its own ranks. Run it by itself, not under mpjrun, mpirun or srun.");
    }
    if (machines.isPresent()) {
      Machines.read(machines.get());
    }
    Study study =
        options.workers.isEmpty() && Files.exists(Study.planIn(Path.of(name)))
            ? Study.in(Path.of(name))
            : planned();
    if (only.isPresent() && !study.workers().contains(only.get())) {
      throw new InputException(
          String.format(
              Locale.ROOT, "--only %d is not one of the sizes %s.", only.get(), study.workers()));
    }
    if (slurm) {
      context
          .screen()
          .say(
              "Submit the jobs with: %s\nWhen they have run: schwirl report %s"
                  .formatted(
                      RunMessages.forShell(SlurmScripts.write(study).toAbsolutePath()),
                      RunMessages.forShell(study.folder())));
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
    int status = new StudyRunner(study, machines, context.screen()).run(only);
    return status == Exit.FINISHED && only.isEmpty()
        ? ReportCommand.ofStudy(study, context.screen())
        : status;
  }

  private Study planned() throws IOException, InputException {
    CaseText text = CaseText.find(name);
    Path folder = out.orElse(Path.of("runs", text.name() + "-scaling"));
    Study study = options.plan(text, folder);
    if (!new RunFolder(folder).contents().isEmpty()) {
      throw new InputException(
          folder + " holds a run. Choose another folder for the study with --out.");
    }
    if (Files.exists(Study.planIn(folder)) && overwrite) {
      for (Path old : Disk.list(folder, FILES)) {
        Disk.remove(old);
      }
    } else if (Files.exists(Study.planIn(folder)) && !study.continues(Study.in(folder))) {
      throw new InputException(
          folder
              + " holds another study. Choose another folder with --out, or replace it with --overwrite.");
    } else if (!Files.exists(Study.planIn(folder))
        && !overwrite
        && !Disk.list(folder, FILES).isEmpty()) {
      throw new InputException(
          Disk.list(folder, FILES).getFirst()
              + " is in the way of the study's files. Choose another folder with --out, or give --overwrite.");
    }
    study.write();
    return study;
  }
}
