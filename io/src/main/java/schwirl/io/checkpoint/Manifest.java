package schwirl.io.checkpoint;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import schwirl.decomposition.coupling.Clock;
import schwirl.io.Disk;
import schwirl.io.InputException;
import schwirl.io.Json;

/** The list of a checkpoint's files. It is written last, and makes the set valid. */
record Manifest(List<Seal> seals) {
  static final String FORMAT = "schwirl-checkpoint";
  static final int VERSION = 2;

  private static final String NAME = "manifest.json";

  /** The length and CRC-32C of a file. */
  record Seal(long bytes, String checksum) {
    static Seal of(Path file) throws IOException {
      CRC32C sum = new CRC32C();
      try (InputStream in = new CheckedInputStream(Files.newInputStream(file), sum)) {
        long bytes = in.transferTo(OutputStream.nullOutputStream());
        return new Seal(bytes, HexFormat.of().toHexDigits((int) sum.getValue()));
      }
    }

    String encode() {
      return bytes + " " + checksum;
    }

    static Seal decode(String text) {
      int space = text.indexOf(' ');
      return new Seal(Long.parseLong(text.substring(0, space)), text.substring(space + 1));
    }
  }

  static String fileOf(int rank) {
    return "rank-" + rank + ".h5";
  }

  void write(Path folder, Clock clock) throws IOException {
    List<Map<String, Object>> files =
        IntStream.range(0, seals.size())
            .mapToObj(
                rank ->
                    Json.object(
                        "name",
                        fileOf(rank),
                        "bytes",
                        seals.get(rank).bytes,
                        "crc32c",
                        seals.get(rank).checksum))
            .toList();
    Json.write(
        folder.resolve(NAME),
        Json.object(
            "format",
            FORMAT,
            "version",
            VERSION,
            "step",
            clock.steps(),
            "time",
            clock.time(),
            "files",
            files));
  }

  /**
   * Reads a checkpoint's manifest.
   *
   * @throws IOException if it is missing or damaged
   * @throws InputException if a newer program wrote it
   */
  static Manifest read(Path folder) throws IOException, InputException {
    List<Seal> seals = new ArrayList<>();
    int version;
    Map<String, String> json;
    try {
      json = Json.read(folder.resolve(NAME));
      version = Integer.parseInt(json.getOrDefault("/version", ""));
      for (String file = "/files/0/";
          json.containsKey(file + "name");
          file = "/files/" + seals.size() + "/") {
        seals.add(
            new Seal(
                Long.parseLong(json.getOrDefault(file + "bytes", "")),
                json.getOrDefault(file + "crc32c", "")));
      }
    } catch (NoSuchFileException e) {
      throw new IOException(NAME + " is missing", e);
    } catch (IOException | NumberFormatException e) {
      throw new IOException(NAME + " cannot be read", e);
    }
    if (version > VERSION) {
      throw new InputException(
          "%s is in checkpoint format %d, and this Schwirl reads up to %d. Use a newer Schwirl."
              .formatted(folder, version, VERSION));
    }
    if (seals.isEmpty() || version < 1 || !FORMAT.equals(json.get("/format"))) {
      throw new IOException(NAME + " is not a checkpoint's manifest");
    }
    return new Manifest(seals);
  }

  /** Fails unless a rank's file is as it was written. */
  void verify(Path folder, int rank) throws IOException {
    Seal written = seals.get(rank);
    Seal found;
    try {
      found = Seal.of(folder.resolve(fileOf(rank)));
    } catch (IOException e) {
      throw new IOException("%s cannot be read (%s)".formatted(fileOf(rank), Disk.reason(e)), e);
    }
    if (found.bytes != written.bytes) {
      throw new IOException(
          "%s has %d bytes, not %d".formatted(fileOf(rank), found.bytes, written.bytes));
    }
    if (!found.equals(written)) {
      throw new IOException(fileOf(rank) + " fails its checksum");
    }
  }
}
