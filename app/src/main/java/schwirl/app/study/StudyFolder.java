package schwirl.app.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import schwirl.analysis.scaling.Study;
import schwirl.io.InputException;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;

/**
 * Guards what a folder holds against a new study.
 *
 * @param files a pattern for the names of what the study leaves there
 */
public record StudyFolder(Path path, String files) {
  /** Refuses a folder that holds a run, or files of the study's names that no study wrote. */
  public boolean holdsStudyToGoOnWith(boolean overwrite) throws IOException, InputException {
    boolean planned = Files.exists(Study.planIn(path));
    RunFolder run = new RunFolder(path);
    // A study has pictures and a report, as a run has.
    if (planned ? Files.exists(run.caseFile()) : !run.contents().isEmpty()) {
      throw new InputException(
          path + " holds a run. Choose another folder for the study with --out.");
    }
    List<Path> found = Disk.list(path, files);
    // Only a study's own folders are ever removed: a user's runs/ may hold days of work.
    Optional<Path> obstacle =
        found.stream().filter(file -> !planned && Files.isDirectory(file)).findFirst();
    if (obstacle.isPresent()) {
      throw new InputException(
          obstacle.get()
              + " is in the way of the study's files. Choose another folder with --out.");
    }
    if (!planned && !overwrite && !found.isEmpty()) {
      throw new InputException(
          found.getFirst()
              + " is in the way of the study's files. Choose another folder with --out, or give --overwrite.");
    }
    return planned && !overwrite;
  }

  /** The error for a study that is not the one asked for, with any words on how it differs. */
  public InputException holdsAnother(String difference) {
    return new InputException(
        "%s holds another study%s. Choose another folder with --out, or replace it with --overwrite."
            .formatted(path, difference.isEmpty() ? "" : ": " + difference));
  }

  /** Removes the study's files. The plan goes last, as it shows whose the others are. */
  public void clear() throws IOException {
    for (Path old : Disk.list(path, files)) {
      if (!old.equals(Study.planIn(path))) {
        Disk.remove(old);
      }
    }
    Disk.remove(Study.planIn(path));
  }
}
