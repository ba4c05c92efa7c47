package schwirl.io.checkpoint;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import schwirl.decomposition.parallel.Communicator;
import schwirl.decomposition.stepping.RunProgress;
import schwirl.io.InputException;
import schwirl.io.file.Disk;
import schwirl.io.file.Json;

/** The list of a checkpoint's files. It is written last, and makes the set valid. */
record Manifest(List<Checksum> checksums) {
  static final String FORMAT = "schwirl-checkpoint";
  static final int VERSION = 6;

  private static final String NAME = "manifest.json";

  /** The length and CRC-32C of a file. */
  record Checksum(long bytes, String crc32c) {
    static Checksum of(Path file) throws IOException {
      CRC32C sum = new CRC32C();
      try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
        long bytes = in.transferTo(OutputStream.nullOutputStream());
        return new Checksum(bytes, HexFormat.of().toHexDigits((int) sum.getValue()));
      }
    }
  }

  /** The manifest of the files that the ranks have written. Collective; whole on the root alone. */
  static Manifest gather(Communicator communicator, Checksum own) {
    List<double[]> lengths = communicator.gather(new double[] {(double) own.bytes});
    List<String> sums = communicator.gather(own.crc32c);
    return new Manifest(
        IntStream.range(0, sums.size())
            .mapToObj(rank -> new Checksum((long) lengths.get(rank)[0], sums.get(rank)))
            .toList());
  }

  static String fileOf(int rank) {
    return "rank-" + rank + ".h5";
  }

  void write(Path folder, RunProgress progress) throws IOException {
    List<Map<String, Object>> files =
        IntStream.range(0, checksums.size())
            .mapToObj(
                rank ->
                    Json.object(
                        "name",
                        fileOf(rank),
                        "bytes",
                        checksums.get(rank).bytes,
                        "crc32c",
                        checksums.get(rank).crc32c))
            .toList();
    Json.write(
        folder.resolve(NAME),
        Json.object(
            "format",
            FORMAT,
            "version",
            VERSION,
            "step",
            progress.steps(),
            "time",
            progress.time(),
            "files",
            files));
  }

  /**
   * Reads a checkpoint's manifest.
   *
   * @throws IOException if it cannot be read, which says nothing of its content
   * @throws InputException if a newer program wrote it
   */
  static Manifest read(Path folder) throws IOException, InputException, DamageException {
    byte[] bytes = Files.readAllBytes(present(folder, NAME));
    try {
      Map<String, String> json = Json.parse(bytes);
      String version = json.getOrDefault("/version", "");
      if (Double.parseDouble(version) > VERSION) {
        throw new InputException(
            "%s is in checkpoint format %s, and this Schwirl reads up to %s. Use a newer Schwirl."
                .formatted(folder, version, VERSION));
      }
      List<Checksum> checksums = new ArrayList<>();
      for (String file = "/files/0/";
          json.containsKey(file + "name");
          file = "/files/" + checksums.size() + "/") {
        checksums.add(
            new Checksum(
                Long.parseLong(json.getOrDefault(file + "bytes", "")),
                json.getOrDefault(file + "crc32c", "")));
      }
      if (checksums.isEmpty()
          || Integer.parseInt(version) < 1
          || !FORMAT.equals(json.get("/format"))) {
        throw new DamageException(NAME + " is not a checkpoint's manifest");
      }
      return new Manifest(checksums);
    } catch (IOException | NumberFormatException _) {
      throw new DamageException(NAME + " is cut short or garbled");
    }
  }

  /** A file is missing only if its folder is there, and the system says that the name is not. */
  private static Path present(Path folder, String name) throws IOException, DamageException {
    Path file = folder.resolve(name);
    if (Files.isDirectory(folder) && !Disk.mayExist(file)) {
      throw new DamageException(name + " is missing");
    }
    return file;
  }

  /** Fails unless a rank's file is as it was written. */
  void verify(Path folder, int rank) throws IOException, DamageException {
    Checksum written = checksums.get(rank);
    Checksum found = Checksum.of(present(folder, fileOf(rank)));
    if (found.bytes != written.bytes) {
      throw new DamageException(
          "%s has %s bytes, not %s".formatted(fileOf(rank), found.bytes, written.bytes));
    }
    if (!found.equals(written)) {
      throw new DamageException(fileOf(rank) + " fails its checksum");
    }
  }
}
