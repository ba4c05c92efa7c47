package schwirl.app.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import schwirl.analysis.scaling.Study;
import schwirl.analysis.study.ParameterStudy;
import schwirl.analysis.study.RunRecord;
import schwirl.app.launch.LauncherKind;
import schwirl.app.screen.RunMessages;
import schwirl.io.InputException;
import schwirl.io.file.Disk;

/** Writes the Slurm jobs of a study, and a script that submits them all. */
public final class SlurmScripts {
  private static final String JOB =
      """
      #!/bin/sh
      # %s
      #SBATCH --job-name=schwirl-%s
      #SBATCH --ntasks=%s
      #SBATCH --cpus-per-task=%s
      %s
      exec %s %s %s %s %s
      """;

  private static final String SUBMIT =
      """
      #!/bin/sh
      # Submits every job. Its arguments, such as --partition=NAME, go to sbatch.
      set -e
      cd "$(dirname "$0")"
      """;

  /** A failed grid does not hold up the next, which then starts from an earlier one. */
  private static final String SUBMIT_AFTER =
      """
      job=$(sbatch --parsable ${job:+"--dependency=afterany:${job%%%%;*}"} "$@" %s)
      echo "Submitted batch job $job"
      """;

  /**
   * What all the jobs of a study have in common.
   *
   * @param purpose a comment for each job
   * @param option that tells {@code slurm-job} the kind of study
   * @param chained whether each job waits for the one before it
   */
  private record Template(
      String purpose, List<String> directives, String option, boolean chained) {}

  /** A job, and the word by which {@code --only} knows its runs. */
  private record Job(String file, String only, int ranks, int threads) {}

  private SlurmScripts() {}

  /** Writes a job for each size. Returns what to tell the user. */
  public static String write(Study study) throws IOException, InputException {
    return write(
        study.folder(),
        study.launcher(),
        new Template(
            "Runs one size of a scaling study. Submit it again to finish what a time limit cut off.",
            List.of("--exclusive", "--time=01:00:00"),
            "--study",
            false),
        study.workers().stream()
            .map(
                size ->
                    new Job(
                        "workers-" + size, "" + size, study.ranksAt(size), study.threadsAt(size)))
            .toList());
  }

  /** Writes a job for each run that is still to be done. Returns what to tell the user. */
  static String write(ParameterStudy study) throws IOException, InputException {
    ParameterStudy.Workers workers = study.workers();
    return write(
        study.folder(),
        workers.launcher(),
        new Template(
            "Does one run of a study. Before its time limit it writes a checkpoint and requeues itself.",
            List.of("--time=04:00:00", "--signal=B:USR1@300", "--requeue", "--open-mode=append"),
            "--" + study.kind().command(),
            study.flow().chained()),
        RunRecord.all(study).stream()
            .filter(RunRecord::isDue)
            .map(due -> due.run().name())
            .map(name -> new Job(name, name, workers.ranks(), workers.threads().orElse(1)))
            .toList());
  }

  /** The script that every job runs. */
  static Path body() throws IOException, InputException {
    // The jar lies in app/target of a checkout, or in lib of a release.
    Path jar = LauncherKind.jar();
    Path body =
        jar.resolve(jar.endsWith("target/schwirl.jar") ? "../../.." : "../..")
            .resolve("cluster-config/slurm-job")
            .normalize();
    if (!Files.exists(body)) {
      throw new InputException(
          "--slurm needs %s. Run it from a checkout or an unpacked release.".formatted(body));
    }
    return body;
  }

  private static String write(Path folder, String launcher, Template template, List<Job> jobs)
      throws IOException, InputException {
    StringBuilder submit = new StringBuilder(SUBMIT).append(template.chained ? "job=\n" : "");
    for (Job job : jobs) {
      Path file = Path.of(job.file + ".sbatch");
      String only = RunMessages.forShell(Path.of(job.only));
      script(
          folder.resolve(file),
          JOB.formatted(
              template.purpose,
              job.only,
              job.ranks,
              job.threads,
              template.directives.stream()
                  .map("#SBATCH "::concat)
                  .collect(Collectors.joining("\n")),
              RunMessages.forShell(body()),
              job.ranks > 1 ? launcher : "none",
              template.option,
              RunMessages.forShell(folder.toAbsolutePath()),
              only));
      submit.append(
          template.chained
              ? SUBMIT_AFTER.formatted(RunMessages.forShell(file))
              : "sbatch \"$@\" " + RunMessages.forShell(file) + "\n");
    }
    script(folder.resolve("submit.sh"), submit.toString());
    return "Submit the jobs with: %s\nWhen they have run: schwirl report %s"
        .formatted(
            RunMessages.forShell(folder.resolve("submit.sh").toAbsolutePath()),
            RunMessages.forShell(folder));
  }

  private static void script(Path file, String text) throws IOException {
    Disk.replace(file, text.getBytes(UTF_8));
    var _ = file.toFile().setExecutable(true, false);
  }
}
