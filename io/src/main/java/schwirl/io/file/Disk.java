package schwirl.io.file;

import static java.util.Objects.requireNonNullElse;

import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** File operations that survive a crash, and failures that name their file. */
public final class Disk {
  /** Work on files. */
  @FunctionalInterface
  public interface Work {
    void run() throws IOException;
  }

  /** The bytes of a file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private Disk() {}

  /** A sentence on a failure, with its file if it names one. */
  public static String describe(IOException failure) {
    return failure instanceof FileSystemException e
        ? e.getFile() + ": " + reason(e) + "."
        : String.valueOf(failure.getMessage());
  }

  /** Does work that writes {@code file}. A failure says so, with the system's reason. */
  public static void writing(Path file, Work work) throws IOException {
    try {
      work.run();
    } catch (IOException | UncheckedIOException | HdfException e) {
      throw new IOException("Cannot write " + file + ": " + reason(e) + ".", e);
    }
  }

  /** Why an operation failed, in the system's words and without a class name. */
  public static String reason(Throwable failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    return switch (cause) {
      case NoSuchFileException _ -> "No such file or folder";
      case AccessDeniedException _ -> "Permission denied";
      case FileAlreadyExistsException e -> e.getFile() + " is in the way";
      case FileSystemException e -> requireNonNullElse(e.getReason(), "The file system refused");
      default -> requireNonNullElse(cause.getMessage(), "The cause is unknown");
    };
  }

  /** Replaces a file so that a reader, or a crash, finds the old content or the new. */
  public static void replace(Path file, byte[] content) throws IOException {
    replace(file, out -> out.write(content));
  }

  /** Likewise, as a stream. A device, pipe or link is written through, not replaced. */
  public static void replace(Path file, Content content) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      writing(file, () -> write(file, content));
      return;
    }
    Path draft = file.resolveSibling("." + file.getFileName() + ".draft");
    writing(
        file,
        () -> {
          try {
            write(draft, content);
            sync(draft);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
          } finally {
            Files.deleteIfExists(draft);
          }
        });
  }

  private static void write(Path file, Content content) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      content.writeTo(out);
    }
  }

  /** Returns once a file's content is on the disk. */
  public static void sync(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      channel.force(true);
    }
  }

  /** Returns once the names in a folder are on the disk, where the file system can promise it. */
  public static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (IOException e) {
      LoggerFactory.getLogger(Disk.class).debug("{} cannot be synced: {}", folder, reason(e));
    }
  }

  /** The entries of a folder whose names match; none if there is no such folder. */
  public static List<Path> list(Path folder, String pattern) throws IOException {
    if (!Files.isDirectory(folder)) {
      return List.of();
    }
    Predicate<String> matches = Pattern.compile(pattern).asMatchPredicate();
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> matches.test(entry.getFileName().toString()))
          .sorted()
          .toList();
    }
  }

  /** Removes a file, or a folder with all in it. Links are removed, not followed. */
  public static void remove(Path path) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (Path entry : list(path, "(?s).*")) {
        remove(entry);
      }
    }
    Files.deleteIfExists(path);
  }

  /**
   * Overwrites a file within its own room, for a disk too full to hold a second copy. It is not
   * atomic. Spaces fill what is left over, and are all that is added if the file cannot grow.
   */
  public static void overwrite(Path file, byte[] content) throws IOException {
    writing(
        file,
        () -> {
          try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            int old = Math.toIntExact(out.length());
            byte[] padded = new byte[Math.max(old, content.length)];
            Arrays.fill(padded, (byte) ' ');
            out.seek(old);
            out.write(padded, old, padded.length - old);
            System.arraycopy(content, 0, padded, 0, content.length);
            out.seek(0);
            out.write(padded);
          }
        });
  }

  /** Whether a name is taken, even by a link that leads nowhere, or may be for all one can tell. */
  public static boolean mayExist(Path path) {
    return !Files.notExists(path, LinkOption.NOFOLLOW_LINKS);
  }

  /** Moves a file or a folder into a folder, which is made if need be, on any file system. */
  public static void moveInto(Path folder, Path path) throws IOException {
    Path target = folder.resolve(path.getFileName());
    writing(folder, () -> Files.createDirectories(folder));
    try {
      Files.move(path, target);
    } catch (DirectoryNotEmptyException _) {
      // Between file systems, only files can be moved.
      for (Path entry : list(path, "(?s).*")) {
        moveInto(target, entry);
      }
      Files.delete(path);
    }
  }

  /** A path without its links, of which the last parts need not exist yet. */
  public static Path realPath(Path path) throws IOException {
    Path whole = path.toAbsolutePath();
    Path parent = whole.getParent();
    return parent == null || Files.exists(whole)
        ? whole.toRealPath()
        : realPath(parent).resolve(whole.getFileName()).normalize();
  }
}
