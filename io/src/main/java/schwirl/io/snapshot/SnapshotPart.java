package schwirl.io.snapshot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import schwirl.io.file.Disk;
import schwirl.io.file.RunFolder;

/**
 * One file of a snapshot. Version 1 of the format wrote the digits of its host's locale, in names
 * and in the index, so digits of any script are read.
 *
 * @param name in ASCII digits
 */
record SnapshotPart(Path path, String name, int number, long step) {
  private static final Pattern OTHER_DIGIT = Pattern.compile("[\\p{Nd}&&[^0-9]]");

  /** How the names of a snapshot's files start. */
  static String stem(int number, long step) {
    return String.format(Locale.ROOT, "snapshot-%06d-step-%d", number, step);
  }

  static String name(String stem, int rank, int part) {
    return stem + "-rank-" + rank + "-part-" + part + ".h5";
  }

  /** Those in a run's folder, in order of their names. */
  static List<SnapshotPart> in(RunFolder folder) throws IOException {
    return Disk.list(folder.fields(), "snapshot-.*\\.h5").stream()
        .flatMap(
            path -> {
              // A URI keeps the name's UTF-8 bytes, even where the locale's encoding is ASCII.
              String name = asciiDigits(path.toUri().getPath().replaceFirst("(?s).*/", ""));
              return Snapshot.FILE
                  .matcher(name)
                  .results()
                  .filter(parts -> parts.group().equals(name))
                  .map(
                      parts ->
                          new SnapshotPart(
                              path,
                              name,
                              Integer.parseInt(parts.group(1)),
                              Long.parseLong(parts.group(2))));
            })
        .toList();
  }

  static String asciiDigits(String text) {
    return OTHER_DIGIT
        .matcher(text)
        .replaceAll(digit -> Integer.toString(Character.digit(digit.group().codePointAt(0), 10)));
  }
}
