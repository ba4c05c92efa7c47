package schwirl.app.launch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import schwirl.io.InputException;
import schwirl.io.file.TextFile;

/**
 * A machines file: a host on each line, which Open MPI lets {@code slots=N} follow.
 *
 * @param lines without comments
 */
public record Machines(List<String> lines) {
  public static Machines read(Path file) throws InputException {
    List<String> lines = new ArrayList<>();
    int number = 0;
    for (String written : TextFile.read(file, "a machines file").lines().toList()) {
      number++;
      String line = written.replaceFirst("#.*", "").strip();
      if (!line.matches("|[\\w][\\w.:@-]*(\\s+[\\w-]+=\\d+)*")) {
        throw new InputException(
            String.format(
                Locale.ROOT,
                "%s:%d: \"%s\" is not a host. Write one name or address on each line.",
                file,
                number,
                line));
      }
      if (!line.isEmpty()) {
        lines.add(line);
      }
    }
    if (lines.isEmpty()) {
      throw new InputException(
          file + ": it names no host. Write one name or address on each line.");
    }
    return new Machines(lines);
  }

  /** The lines as MPICH writes them, {@code host:N}, with a count for hosts that give none. */
  List<String> withCounts(int each) {
    if (lines.equals(hosts())) {
      return lines.stream().map(host -> host.contains(":") ? host : host + ":" + each).toList();
    }
    return lines.stream()
        .map(line -> line.replaceFirst("\\s(.*\\s)?slots=", ":").replaceFirst("\\s.*", ""))
        .toList();
  }

  List<String> hosts() {
    return lines.stream().map(line -> line.replaceFirst("\\s.*", "")).distinct().toList();
  }
}
