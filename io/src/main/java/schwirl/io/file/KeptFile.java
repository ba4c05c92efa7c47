package schwirl.io.file;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * A file that a case names, of which a run keeps its own copy.
 *
 * @param copy the path of that copy within a run's folder. The name holds a hash of the content, so
 *     a case that names the copy fixes the content.
 */
public record KeptFile(Path source, String copy) {
  private static final int LONGEST_STEM = 40;

  /**
   * Reads a file for its hash.
   *
   * @param folder of a run, which takes the copy
   * @param ending of the copy: three letters
   */
  public static KeptFile of(Path file, String folder, String ending) throws IOException {
    String name = String.valueOf(file.getFileName());
    String hash = transfer(file, OutputStream.nullOutputStream());
    String stem = name.replaceFirst(RunFolder.isCopy(file) ? "\\..*" : "\\.[^.]*$", "");
    return new KeptFile(
        file,
        "%s/%s.%s.%s"
            .formatted(
                folder,
                stem.substring(0, Math.min(stem.length(), LONGEST_STEM)).replaceAll("[^\\w-]", "_"),
                hash,
                ending));
  }

  /** Whether the file is itself a run's copy, and has been changed since it was made. */
  public boolean isChangedCopy() {
    return RunFolder.isCopy(source) && !source.endsWith(copy.substring(copy.indexOf('/') + 1));
  }

  /** Returns the first 16 digits of the content's SHA-256. */
  private static String transfer(Path file, OutputStream out) throws IOException {
    try (DigestInputStream in =
        new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
      in.transferTo(out);
      return HexFormat.of().formatHex(in.getMessageDigest().digest(), 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Gives a folder its copy, unless that is the very file which was read. */
  public void copyInto(Path folder) throws IOException {
    Path target = folder.resolve(copy);
    if (Files.exists(target) && Files.isSameFile(source, target)) {
      return;
    }
    Path home = target.resolveSibling("");
    Disk.writing(home, () -> Files.createDirectories(home));
    Disk.replace(
        target,
        out -> {
          if (!copy.contains(transfer(source, out))) {
            throw new IOException(source + " has changed since it was read");
          }
        });
    Disk.syncFolder(home);
  }
}
