package schwirl.io.checkpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import schwirl.decomposition.Domain;
import schwirl.decomposition.coupling.Clock;
import schwirl.decomposition.transport.Ranks;
import schwirl.io.Disk;
import schwirl.io.InputException;
import schwirl.io.RunFolder;
import schwirl.io.Together;

/** The checkpoints of a run. Each is written under another name, and renamed once it is whole. */
public final class Checkpoints {
  private static final Logger LOG = LoggerFactory.getLogger(Checkpoints.class);
  private static final int KEPT = 2;
  private static final String PARTIAL = ".partial";
  private static final String OLD = ".old";

  private final Path home;
  private final Ranks ranks;
  private final Together together;

  public Checkpoints(RunFolder folder, Ranks ranks) {
    home = folder.checkpoints();
    this.ranks = ranks;
    together = new Together(ranks);
  }

  /** The steps that have a folder, newest first. */
  private List<Long> steps() throws IOException {
    return Disk.list(home, "0|[1-9]\\d{0,17}").stream()
        .map(folder -> Long.valueOf(folder.getFileName().toString()))
        .sorted(Comparator.reverseOrder())
        .toList();
  }

  /**
   * Opens the newest whole checkpoint, and reports each newer one. Collective.
   *
   * @return empty if the run has none at all
   * @throws InputException if it has some, and none is whole
   */
  public Optional<Checkpoint> newest(Consumer<String> notices) throws IOException, InputException {
    String listed =
        together.askRoot(
            () -> steps().stream().map(String::valueOf).collect(Collectors.joining("\n")));
    for (String step : listed.lines().toList()) {
      Path folder = home.resolve(step);
      try {
        together.each(() -> verifyShare(folder));
        return Optional.of(new Checkpoint(folder));
      } catch (IOException e) {
        notices.accept(
            "Skipping the checkpoint %s, which is damaged: %s.".formatted(folder, e.getMessage()));
      }
    }
    if (!listed.isEmpty()) {
      throw new InputException(
          "No checkpoint in "
              + home
              + " is whole. Restore one from a backup, or run the case anew.");
    }
    return Optional.empty();
  }

  private void verifyShare(Path folder) throws IOException, InputException {
    Manifest manifest = Manifest.read(folder);
    for (int file = ranks.rank(); file < manifest.seals().size(); file += ranks.size()) {
      manifest.verify(folder, file);
    }
    if (ranks.isRoot()) {
      try (Checkpoint checkpoint = new Checkpoint(folder)) {
        if (Collections.max(checkpoint.header().files()) + 1 != manifest.seals().size()) {
          throw new IOException("its manifest does not list all its files");
        }
      }
    }
  }

  /** On the root: removes what a killed run left, and the damaged checkpoints past a step. */
  public void discardAfter(long step) throws IOException {
    for (Path leftover : Disk.list(home, "\\d+\\.(partial|old)")) {
      Disk.remove(leftover);
    }
    for (long later : steps()) {
      if (later > step) {
        discard(later);
      }
    }
  }

  /** Renames first, so that a crash leaves no checkpoint half removed. */
  private void discard(long step) throws IOException {
    Disk.remove(Files.move(home.resolve(String.valueOf(step)), home.resolve(step + OLD)));
  }

  /**
   * Stores the current state, of a step that has no checkpoint yet; with {@code both}, the state
   * before it too. Collective.
   */
  public void write(Domain domain, Header header, boolean both) throws IOException, InputException {
    long step = header.clock().steps();
    Path draft = home.resolve(step + PARTIAL);
    Path file = draft.resolve(Manifest.fileOf(ranks.rank()));
    String[] seal = {""};
    try {
      together.onRoot(() -> Disk.writing(draft, () -> Files.createDirectories(draft)));
      together.each(
          () -> {
            Checkpoint.write(file, domain, header, both);
            seal[0] = Manifest.Seal.of(file).encode();
          });
      List<String> seals = ranks.gather(seal[0]);
      together.onRoot(
          () ->
              publish(
                  draft,
                  new Manifest(seals.stream().map(Manifest.Seal::decode).toList()),
                  header.clock()));
    } catch (IOException e) {
      together.onRoot(() -> Disk.remove(draft));
      throw e;
    }
  }

  private void publish(Path draft, Manifest manifest, Clock clock) throws IOException {
    Path folder = home.resolve(String.valueOf(clock.steps()));
    manifest.write(draft, clock);
    Disk.writing(
        folder,
        () -> {
          Disk.syncFolder(draft);
          Files.move(draft, folder, StandardCopyOption.ATOMIC_MOVE);
          Disk.syncFolder(home);
          Disk.syncFolder(home.resolve(".."));
          for (long old : steps().stream().skip(KEPT).toList()) {
            discard(old);
          }
        });
    LOG.info("Wrote the checkpoint of step {}, t = {}", clock.steps(), clock.time());
  }

  /** On the root: the folder of the newest checkpoint. */
  public Optional<Path> latest() throws IOException {
    return steps().stream().findFirst().map(step -> home.resolve(String.valueOf(step)));
  }
}
