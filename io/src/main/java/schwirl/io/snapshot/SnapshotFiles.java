package schwirl.io.snapshot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.slf4j.LoggerFactory;
import schwirl.decomposition.text.MessageFormats;
import schwirl.io.file.AppendOnlyFile;
import schwirl.io.file.RunFolder;

/** A run's snapshots, for a reader that goes on without those that are missing or damaged. */
public final class SnapshotFiles {
  private static final int MOST_NAMED = 3;

  /** Work on one file of a snapshot. */
  @FunctionalInterface
  public interface Reader {
    void read(Path file) throws IOException;
  }

  private final RunFolder folder;
  private final List<StoredSnapshot> complete;

  /** What is wrong with each snapshot that is left out, by its number. */
  private final Map<String, String> faults = new TreeMap<>();

  public SnapshotFiles(RunFolder folder) throws IOException {
    this.folder = folder;
    Set<String> listed = new HashSet<>();
    AppendOnlyFile.scan(
        folder.fieldIndex(),
        (line, _) -> {
          Snapshot.FILE.matcher(line).results().forEach(name -> listed.add(name.group()));
          return true;
        });
    listed.stream()
        .sorted()
        .map(folder.fields()::resolve)
        .filter(file -> !Files.exists(file))
        .forEach(file -> leaveOut(file, "is missing"));
    complete =
        StoredSnapshot.in(folder).stream()
            .filter(snapshot -> !faults.containsKey(number(snapshot.files().getFirst())))
            .toList();
  }

  private static String number(Path file) {
    return Snapshot.FILE
        .matcher(file.getFileName().toString())
        .results()
        .findFirst()
        .orElseThrow()
        .group(1);
  }

  private void leaveOut(Path file, String fault) {
    faults.putIfAbsent(number(file), folder.path().relativize(file) + " " + fault);
  }

  /** An even choice of at least two, with the first and the last, or all if there are no more. */
  public List<StoredSnapshot> atMost(int most) {
    return complete.size() <= most
        ? complete
        : IntStream.range(0, most)
            .mapToObj(n -> complete.get((int) ((complete.size() - 1L) * n / (most - 1))))
            .toList();
  }

  /** Reads each file of a snapshot. False if one cannot be read; the notice then names it. */
  public boolean read(StoredSnapshot snapshot, Reader reader) {
    for (Path file : snapshot.files()) {
      try {
        reader.read(file);
      } catch (IOException | RuntimeException e) {
        // What jhdf throws depends on where the damage is.
        LoggerFactory.getLogger(SnapshotFiles.class).debug("{} cannot be read", file, e);
        leaveOut(file, Files.isReadable(file) ? "is cut short or damaged" : "may not be read");
        return false;
      }
    }
    return true;
  }

  /** A sentence on what has been left out, if anything has. */
  public Optional<String> notice() {
    if (faults.isEmpty()) {
      return Optional.of(
              "No snapshot is shown, as %s is missing or lists none."
                  .formatted(folder.fieldIndex().getFileName()))
          .filter(_ -> complete.isEmpty());
    }
    return Optional.of(
        "%s %s left out: %s%s."
            .formatted(
                MessageFormats.count(faults.size(), "snapshot"),
                faults.size() == 1 ? "is" : "are",
                faults.values().stream().limit(MOST_NAMED).collect(Collectors.joining("; ")),
                faults.size() > MOST_NAMED ? "; and more" : ""));
  }
}
