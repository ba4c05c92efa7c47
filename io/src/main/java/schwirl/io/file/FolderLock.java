package schwirl.io.file;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import schwirl.io.InputException;

/**
 * The sole right to write a run's folder. The system holds it for the process and drops it however
 * that ends, so the file that stays behind blocks nobody.
 */
public final class FolderLock implements Closeable {
  /** A run that has just been killed takes a moment to let go. */
  private static final int TRIES = 10;

  private static final long PAUSE_NANOS = 100_000_000;

  private final FileChannel channel;

  /** Makes the folder if there is none. */
  public FolderLock(RunFolder folder, Consumer<String> notices) throws IOException, InputException {
    try {
      Files.createDirectories(folder.path());
      channel =
          FileChannel.open(folder.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    } catch (IOException e) {
      throw new InputException(
          "Cannot write in %s: %s. Choose another folder."
              .formatted(folder.path(), Disk.reason(e)));
    }
    for (int tries = 1; !take(folder, notices); tries++) {
      if (tries == TRIES) {
        channel.close();
        throw new InputException(
            "Another run is writing %s. Wait for it to end, or choose another folder with --out."
                .formatted(folder.path()));
      }
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }

  /**
   * Keeps runs from writing a folder until it is closed, as far as the file system can. Writes
   * nothing.
   *
   * @return empty if a run is writing the folder
   */
  public static Optional<Closeable> forReading(RunFolder folder) throws IOException {
    FileChannel reading;
    try {
      reading = FileChannel.open(folder.lock(), StandardOpenOption.READ);
    } catch (IOException _) {
      return Optional.of(() -> {});
    }
    boolean free;
    try {
      free = reading.tryLock(0, Long.MAX_VALUE, true) != null;
    } catch (OverlappingFileLockException _) {
      free = false;
    } catch (IOException _) {
      free = true;
    }
    if (!free) {
      reading.close();
    }
    return free ? Optional.of(reading) : Optional.empty();
  }

  private boolean take(RunFolder folder, Consumer<String> notices) {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException _) {
      return false;
    } catch (IOException e) {
      notices.accept(
          "%s cannot be locked (%s): take care that no other run writes it."
              .formatted(folder.path(), Disk.reason(e)));
      return true;
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
