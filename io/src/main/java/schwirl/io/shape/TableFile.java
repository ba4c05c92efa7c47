package schwirl.io.shape;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import schwirl.decomposition.geometry.shape.ShapeException;
import schwirl.io.InputException;
import schwirl.io.expression.TableColumn;
import schwirl.io.file.Disk;
import schwirl.io.file.KeptFile;
import schwirl.io.file.RunFolder;
import schwirl.io.file.TextFile;

/**
 * A file of values against an argument, which has been read and checked.
 *
 * @param columns after the argument's, by their headings in the file's order
 * @param remarks what may be amiss with it, each in words that follow "the file"
 */
public record TableFile(KeptFile file, Map<String, TableColumn> columns, List<String> remarks) {
  private static final int MOST_BYTES = 1 << 24;

  /** A file's text, with what names it. A fault's message starts with the file. */
  record Text(KeptFile file, String content) {
    static Text read(Path path) throws InputException {
      try {
        if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
          throw new InputException(
              path + ": this is a folder or a device. Give the path of a file.");
        }
        if (path.toString().matches("(?is).*\\.(xls[xmb]?|ods|numbers)")) {
          throw new InputException(path + ": this is a workbook. Save its sheet as CSV.");
        }
        String content = TextFile.read(path, "a table", MOST_BYTES);
        KeptFile file = KeptFile.of(path, RunFolder.TABLES, "csv");
        if (file.isChangedCopy()) {
          throw new InputException(
              path
                  + ": this copy has been changed since the run made it. Put the original back under this name, and name a changed table with --set.");
        }
        return new Text(file, content);
      } catch (IOException e) {
        throw new InputException(
            "%s: cannot be read: %s. %s"
                .formatted(
                    path,
                    Disk.reason(e),
                    RunFolder.isCopy(path)
                        ? "It is the run's own copy of a table: put the original there, under this name."
                        : "A path in a case is relative to the case file."));
      }
    }

    TableFile parse() throws InputException {
      List<String> remarks = new ArrayList<>();
      try {
        return new TableFile(file, ValueTable.read(content, file.source(), remarks::add), remarks);
      } catch (ShapeException e) {
        throw new InputException(LineException.describe(file.source(), e));
      }
    }
  }
}
