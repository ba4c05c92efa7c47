package schwirl.io.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import schwirl.decomposition.diagnostics.field.FieldComponent;

/** Where the files of a run lie. */
public record RunFolder(Path path) {
  /** The name of any picture that a run may draw. Others in that folder are the user's own. */
  private static final String PICTURE =
      "((%s)(-near|-close(-[\\w-]+)?)?|(mean-)?profiles|forces|surface|residual|mean-flow|reynolds-stresses|mean-surface(-[\\w-]+)?)\\.png"
          .formatted(
              FieldComponent.ALL.stream()
                  .map(FieldComponent::key)
                  .collect(Collectors.joining("|")));

  /** The folder that holds the copies of geometry files. */
  public static final String GEOMETRY = "geometry";

  /** The folder that holds the copies of tables. */
  public static final String TABLES = "tables";

  private static final String COPY = "[\\w-]*\\.[0-9a-f]{16}\\.[a-z]{3}";

  /** Whether a file is named and placed as a run's copy of a geometry file or a table is. */
  public static boolean isCopy(Path file) {
    String name = String.valueOf(file.getFileName());
    return name.matches(COPY)
        && Stream.of(GEOMETRY, TABLES).anyMatch(home -> file.endsWith(Path.of(home, name)));
  }

  public Path caseFile() {
    return path.resolve("case.toml");
  }

  public Path summary() {
    return path.resolve("summary.json");
  }

  public Path history() {
    return path.resolve("history.csv");
  }

  public Path friction() {
    return path.resolve("friction.csv");
  }

  public Path bodyIndex() {
    return path.resolve("bodies.xdmf");
  }

  public Path bodies() {
    return path.resolve("bodies.h5");
  }

  public Path walls() {
    return path.resolve("walls.csv");
  }

  public Path report() {
    return path.resolve("report.html");
  }

  public Path fieldIndex() {
    return path.resolve("fields.xdmf");
  }

  public Path fields() {
    return path.resolve("fields");
  }

  public Path statisticsIndex() {
    return path.resolve("statistics.xdmf");
  }

  public Path statistics() {
    return path.resolve("statistics");
  }

  /** The files that {@link #statisticsIndex} points to, and any older ones. */
  public List<Path> statisticsParts() throws IOException {
    return Disk.list(statistics(), "step-\\d+-rank-\\d+-part-\\d+\\.h5");
  }

  public Path pictures() {
    return path.resolve("pictures");
  }

  public Path checkpoints() {
    return path.resolve("checkpoints");
  }

  /** A folder that is not there yet, laid out like a run's, for what a restart cannot use. */
  public RunFolder nextSetAside() {
    return Stream.iterate(1, number -> number + 1)
        .map(number -> path.resolve("set-aside-" + number))
        .filter(folder -> !Files.exists(folder, LinkOption.NOFOLLOW_LINKS))
        .map(RunFolder::new)
        .findFirst()
        .orElseThrow();
  }

  public Path log() {
    return path.resolve("run.log");
  }

  /** A file of this name asks the run to write a checkpoint and stop. */
  public Path stopRequest() {
    return path.resolve("stop");
  }

  /** A file of this name marks a copy of a run that is not whole yet. */
  public Path unfinishedCopy() {
    return path.resolve(".copying");
  }

  Path lock() {
    return path.resolve(".lock");
  }

  /** Whether a run has ever taken this folder. */
  public boolean wasLocked() {
    return Files.exists(lock());
  }

  /** Whether an existing file is one that the run wrote. */
  public boolean holds(Path file) throws IOException {
    for (Path own : contents()) {
      if (file.toRealPath().startsWith(own.toRealPath())) {
        return true;
      }
    }
    return false;
  }

  /** What a run has left here, checkpoints first. Files that a user added are not among them. */
  public List<Path> contents() throws IOException {
    List<Path> found = new ArrayList<>(Disk.list(checkpoints(), "\\d+(\\.(partial|old))?"));
    found.addAll(statisticsParts());
    found.addAll(Disk.list(fields(), "snapshot-.+-step-.+-rank-.+\\.h5"));
    found.addAll(Disk.list(pictures(), PICTURE));
    Stream.of(
            fieldIndex(),
            statisticsIndex(),
            bodyIndex(),
            bodies(),
            walls(),
            friction(),
            history(),
            log(),
            summary(),
            caseFile())
        .filter(Files::exists)
        .forEach(found::add);
    if (!found.isEmpty()) {
      found.addAll(found.size() - 1, Disk.list(path.resolve(GEOMETRY), COPY));
      found.addAll(found.size() - 1, Disk.list(path.resolve(TABLES), COPY));
    }
    if (!found.isEmpty() && Files.exists(report())) {
      found.addFirst(report());
    }
    if (Files.exists(unfinishedCopy())) {
      found.add(unfinishedCopy());
    }
    return found;
  }
}
