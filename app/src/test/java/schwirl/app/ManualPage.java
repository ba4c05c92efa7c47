package schwirl.app;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import schwirl.io.file.Disk;

/** A Markdown page of the manual, as its tests read it. */
record ManualPage(Path file) {
  private static final Pattern FENCE = Pattern.compile("(?ms)^ *```([^\\n]*)\\n(.*?)^ *```$");
  private static final Pattern FILE_NAME = Pattern.compile("\\A(?:#|//) (\\S+\\.(?:toml|java))\\n");

  /** A fenced block of code. */
  record Example(String language, String text) {
    /** Whether its first line tells the reader that one machine with Schwirl cannot run it. */
    boolean needsMoreThanOneMachine() {
      return text.startsWith("# Needs a cluster.\n") || text.startsWith("# Needs Docker.\n");
    }

    /** The name that its first line gives it, if it is a whole file. */
    Optional<String> fileName() {
      return FILE_NAME.matcher(text).results().map(found -> found.group(1)).findFirst();
    }

    /** Its shell commands, each on one line and without comments. */
    List<String> commands() {
      return language.equals("sh")
          ? text.replaceAll("\\\\\n *", "")
              .lines()
              .map(line -> line.replaceFirst("(^| )#.*", "").strip())
              .filter(line -> !line.isEmpty())
              .toList()
          : List.of();
    }
  }

  static List<ManualPage> all() throws IOException {
    return Stream.concat(
            Stream.of("README.md", "CONTRIBUTING.md").map(Program.ROOT::resolve),
            Disk.list(Program.ROOT.resolve("docs"), ".*\\.md").stream())
        .map(ManualPage::new)
        .toList();
  }

  List<Example> examples() {
    return FENCE
        .matcher(Runs.read(file))
        .results()
        .map(found -> new Example(found.group(1), found.group(2).stripIndent()))
        .toList();
  }

  /** The targets of its links and pictures, except those on the web. */
  List<String> links() {
    return inProse("]\\(([^):]+)\\)").map(found -> found.group(1)).toList();
  }

  /** The anchors that GitHub gives its headings. */
  List<String> anchors() {
    return inProse("(?m)^#+ (.*)$")
        .map(found -> found.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'))
        .toList();
  }

  private Stream<MatchResult> inProse(String pattern) {
    return Pattern.compile(pattern)
        .matcher(FENCE.matcher(Runs.read(file)).replaceAll(""))
        .results();
  }

  @Override
  public String toString() {
    return Program.ROOT.relativize(file).toString();
  }
}
