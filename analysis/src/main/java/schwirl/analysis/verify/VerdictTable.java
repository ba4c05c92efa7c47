package schwirl.analysis.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import schwirl.io.file.Disk;

/** The verdicts of one or more cases, as lines for the screen and as a Markdown table. */
public final class VerdictTable {
  private final Path folder;
  private final Path file;
  private final StringBuilder table =
      new StringBuilder(
          "| Case | Check | Computed | Expected | Met | Source |\n|---|---|---|---|---|---|\n");
  private int count;
  private int misses;

  public VerdictTable(Path folder) {
    this.folder = folder;
    file = folder.resolve("verification.md");
  }

  public Path file() {
    return file;
  }

  public int count() {
    return count;
  }

  public int misses() {
    return misses;
  }

  /** Records a verdict, and returns its line. */
  public String add(String name, Verdict verdict) {
    count++;
    misses += verdict.met() ? 0 : 1;
    table.append(
        Stream.concat(Stream.of(name), verdict.cells().stream())
            .map(text -> text.replaceAll("[\\\\|<>`*\\[\\]&]", "\\\\$0").replaceAll("\\s+", " "))
            .collect(Collectors.joining(" | ", "| ", " |\n")));
    return "  %-4s  %-42s  %-24s  %s"
        .formatted(
            verdict.met() ? "ok" : "MISS",
            verdict.expected().name(),
            verdict.computed(),
            verdict.wanted());
  }

  public void write() throws IOException {
    Disk.writing(file, () -> Files.createDirectories(folder));
    Disk.replace(file, table.toString().getBytes(UTF_8));
  }
}
