package schwirl.app.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import schwirl.analysis.scaling.Study;
import schwirl.app.launch.LauncherKind;
import schwirl.app.screen.RunMessages;
import schwirl.io.InputException;
import schwirl.io.file.Disk;

/** Writes a job for each size of a study, and a script that submits them all. */
public final class SlurmScripts {
  private static final String JOB =
      """
      #!/bin/sh
      # Runs one size of a scaling study. Submit it again to finish what a time limit cut off.
      #SBATCH --job-name=schwirl-%1$d
      #SBATCH --ntasks=%2$d
      #SBATCH --cpus-per-task=%3$d
      #SBATCH --exclusive
      #SBATCH --time=01:00:00
      exec %4$s %5$s --study %6$s %1$d
      """;

  private SlurmScripts() {}

  /** Returns the script that submits the jobs. */
  public static Path write(Study study) throws IOException, InputException {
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
    Path folder = study.folder().toAbsolutePath();
    StringBuilder submit =
        new StringBuilder(
            "#!/bin/sh\n# Submits every size. Its arguments, such as --partition=NAME, go to sbatch.\nset -e\ncd \"$(dirname \"$0\")\"\n");
    for (int size : study.workers()) {
      String name = String.format(Locale.ROOT, "workers-%d.sbatch", size);
      script(
          folder.resolve(name),
          JOB.formatted(
              size,
              study.ranksAt(size),
              study.threadsAt(size),
              RunMessages.forShell(body),
              study.ranksAt(size) > 1 ? study.launcher() : "none",
              RunMessages.forShell(folder)));
      submit.append("sbatch \"$@\" ").append(name).append('\n');
    }
    return script(study.folder().resolve("submit.sh"), submit.toString());
  }

  private static Path script(Path file, String text) throws IOException {
    Disk.replace(file, text.getBytes(UTF_8));
    var _ = file.toFile().setExecutable(true, false);
    return file;
  }
}
