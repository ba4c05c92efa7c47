package schwirl.app.run.start;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import schwirl.io.InputException;
import schwirl.io.file.CollectiveIo;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;

/**
 * Where a case that starts from another run is going to be written.
 *
 * @param home the folder of its case file
 * @param replaced lists what will be removed there, which must not include that run
 */
public record Destination(Path home, CollectiveIo.Query<List<Path>> replaced) {
  /** The folder of a new run. */
  public static Destination of(RunFolder out) {
    return new Destination(out.path(), out::contents);
  }

  /** The path by which the case file names a source there. */
  Path pathOf(SourceRun source) throws IOException, InputException {
    for (Path old : replaced.run()) {
      if (source.checkpoint().folder().startsWith(Disk.realPath(old))) {
        throw new InputException(
            "The output would replace %s, which it starts from. Choose another folder with --out."
                .formatted(source.path()));
      }
    }
    return Disk.realPath(home).relativize(source.path().toRealPath());
  }
}
